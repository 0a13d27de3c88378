// What each device is worth: the large public suites, from cold caches, with one device left out.
#include <cstdlib>
#include <filesystem>

#include <benchmark/benchmark.h>

#include "chart/engine.hpp"
#include "concord/text.hpp"

namespace concord::detail {
namespace {

std::vector<std::string> suite_sentences(const std::filesystem::path& grammar) {
  std::vector<std::string> sentences;
  LineReader lines(grammar.parent_path() / (grammar.stem().string() + "_sentences.txt"));
  while (const std::optional<std::string> line = lines.next()) {
    const std::size_t colon = line->find(':');
    if (!line->starts_with('#') && colon != std::string::npos)
      sentences.push_back(line->substr(colon + 1));
  }
  return sentences;
}

void parse_suite(benchmark::State& state, const char* file, const Devices& devices) {
  const char* data = std::getenv("CONCORD_TEST_DATA");
  const auto path =
      std::filesystem::path(data != nullptr ? data : "../shared/data") / "large" / file;
  const Grammar grammar = Grammar::load(path);
  const std::vector<std::string> sentences = suite_sentences(path);
  const ParseOptions options;
  Statistics work;
  for ([[maybe_unused]] const auto turn : state) {
    Engine engine(GrammarAccess::model(grammar), devices);
    work = {};
    for (const std::string& sentence : sentences) {
      const auto read = [&](Lexicon& lexicon, Unifier&) {
        return read_sentence(sentence, options, lexicon);
      };
      work += engine.parse(read, options).statistics();
    }
  }
  state.counters["items"] = static_cast<double>(work.items);
  state.counters["unifications"] = static_cast<double>(work.unifications);
}

[[maybe_unused]] const bool kAreRegistered = [] {
  const std::vector<std::pair<std::string, Devices>> choices{
      {"all", {}},
      {"no_kept_automaton", {.cache = false}},
      {"no_quick_check", {.quick_check = false}},
      {"no_prediction", {.prediction = false}},
      {"no_features_in_goals", {.restrictor = std::vector<Path>{}}},
      {"no_subsumption", {.subsumption = false}},
      {"no_look_ahead", {.look_ahead = false}},
      {"no_leo", {.leo = false}}};
  for (const char* file : {"alvey.fcfg", "atis.cfg", "commandtalk.cfg"}) {
    for (const auto& [name, devices] : choices) {
      benchmark::RegisterBenchmark((std::string(file) + "/" + name).c_str(), parse_suite, file,
                                   devices)
          ->Unit(benchmark::kMillisecond);
    }
  }
  return true;
}();

}  // namespace
}  // namespace concord::detail
