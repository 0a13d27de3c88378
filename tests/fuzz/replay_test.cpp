// Runs the fuzz targets without a fuzzer, so that they are built and checked with every change.
#include <algorithm>

#include <gtest/gtest.h>

#include "fuzz/targets.hpp"

namespace concord::fuzz {
namespace {

class Fuzzing : public ::testing::TestWithParam<Target> {};

TEST_P(Fuzzing, BeginsFromSeedsThatAreAccepted) {
  const std::vector<std::string> seeds = GetParam().seeds();
  const auto is_accepted = [](const std::string& seed) { return try_input(GetParam(), seed); };
  EXPECT_GT(std::ranges::count_if(seeds, is_accepted), 0);
}

TEST_P(Fuzzing, KeepsItsPromisesOnSeedsThatAreCutShort) {
  constexpr std::size_t kMaxSeeds = 12;
  std::vector<std::string> seeds = GetParam().seeds();
  seeds.resize(std::min(seeds.size(), kMaxSeeds));
  for (const std::string& seed : seeds) {
    for (std::size_t size = 0; size < std::min<std::size_t>(seed.size(), 1000);
         size += 1 + size / 2) {
      EXPECT_NO_THROW(try_input(GetParam(), seed.substr(0, size))) << seed.substr(0, size);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, Fuzzing, ::testing::ValuesIn(targets().begin(), targets().end()),
                         [](const auto& each) { return std::string(each.param.name); });

}  // namespace
}  // namespace concord::fuzz
