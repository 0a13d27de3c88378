// libFuzzer's entry points. CONCORD_FUZZ_TARGET names the target, and the folder that
// CONCORD_FUZZ_SEEDS names, if any, is given its seeds.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "fuzz/targets.hpp"

namespace {

using concord::fuzz::Target;

const Target& find_target() {
  const char* name = std::getenv("CONCORD_FUZZ_TARGET");
  const std::span<const Target> all = concord::fuzz::targets();
  const auto found = std::ranges::find(all, name == nullptr ? "" : name, &Target::name);
  if (found != all.end()) return *found;
  for (const Target& target : all) std::cout << target.name << '\n';
  std::exit(name == nullptr ? EXIT_SUCCESS : EXIT_FAILURE);
}

const Target& chosen_target() {
  static const Target& target = find_target();
  return target;
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const Target& target = chosen_target();
  if (const char* folder = std::getenv("CONCORD_FUZZ_SEEDS")) {
    std::size_t number = 0;
    for (const std::string& seed : target.seeds()) {
      std::ofstream(std::filesystem::path(folder) / ("seed-" + std::to_string(++number))) << seed;
    }
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  concord::fuzz::try_input(chosen_target(), std::string(bytes, bytes + size));
  return 0;
}
