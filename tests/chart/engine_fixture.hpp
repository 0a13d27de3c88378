// Parsing with chosen devices.
#pragma once

#include "chart/engine.hpp"
#include "fixtures.hpp"

namespace concord::detail {

inline Forest parse_by(Engine& engine, std::string_view sentence,
                       const ParseOptions& options = {}) {
  return engine.parse(
      [&](Lexicon& lexicon, Unifier&) { return read_sentence(sentence, options, lexicon); },
      options);
}

inline Forest parse_by(const Devices& devices, const std::string& grammar,
                       std::string_view sentence) {
  Engine engine(GrammarAccess::model(Grammar::from_string(grammar)), devices);
  return parse_by(engine, sentence);
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace concord::detail
