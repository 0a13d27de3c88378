// The unifier on its own.
#include <string>

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include "notation/term_reader.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {
namespace {

// f0:VALUE..f1:VALUE and so on, where each # in the value is the feature's number.
std::string wide_structure(std::int64_t size, std::string_view value) {
  std::string text;
  for (std::int64_t i = 0; i < size; ++i) {
    text += fmt::format("{}f{}:", i == 0 ? "" : "..", i);
    for (const char c : value) text += c == '#' ? std::to_string(i / 2) : std::string(1, c);
  }
  return text;
}

template <typename Operation>
void run_on_pair(benchmark::State& state, const std::string& first, const std::string& second,
                 Operation operation) {
  TermStore store;
  Unifier unifier(store);
  const TermId a = read_term(first, "", Notation::gulp, false, store);
  const TermId b = read_term(second, "", Notation::gulp, false, store);
  for ([[maybe_unused]] const auto turn : state) benchmark::DoNotOptimize(operation(unifier, a, b));
}

constexpr auto kUnify = [](Unifier& unifier, TermId a, TermId b) { return unify(unifier, a, b); };

void match_pattern(benchmark::State& state) {
  run_on_pair(state, wide_structure(state.range(), "X#"), wide_structure(state.range(), "v#"),
              unifiable);
}

void fail_at_last_feature(benchmark::State& state) {
  const std::string alike = wide_structure(state.range(), "v#");
  run_on_pair(state, alike + "..last:a", alike + "..last:b", kUnify);
}

void merge_reentrant(benchmark::State& state) {
  run_on_pair(state, wide_structure(state.range(), "(X#=num:sg)"),
              wide_structure(state.range(), "per:3"), kUnify);
}

// The time should not depend on the size of the part that is shared.
void merge_beside_large_part(benchmark::State& state) {
  run_on_pair(state, "large:(" + wide_structure(state.range(), "a:b:c") + ")..x:1", "y:2", kUnify);
}

BENCHMARK(match_pattern)->Arg(4)->Arg(32);
BENCHMARK(fail_at_last_feature)->Arg(4)->Arg(32);
BENCHMARK(merge_reentrant)->Arg(4)->Arg(32);
BENCHMARK(merge_beside_large_part)->Arg(4)->Arg(400);

}  // namespace
}  // namespace concord::detail
