#include "explain/reordering.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "correct/plain_edits.hpp"
#include "correct/rewriting.hpp"
#include "lexicon/signs.hpp"

namespace concord::detail {
namespace {

std::string rule_text(const GrammarModel& model, Place place) {
  const Location location = model.sources.locate(place);
  return model.tdl ? instance_name(model, place)
                   : fmt::format("at {}:{}", location.file, location.line);
}

}  // namespace

CorrectedText reordered(const GrammarModel& model, std::string_view text, const Sentence& sentence,
                        std::span<const Swap> swaps) {
  std::vector<std::string> words = sentence.written_words();
  Findings findings{sentence.text};
  for (const Characters place : find_pieces(sentence.text->decoded(), words)) {
    const std::string& word = words[findings.words.size()];
    findings.words.push_back({word, word, place});
  }
  const MistakeKind kind{std::string(kWrongOrder)};
  Edit edit{sentence.length(), 0, {}, &kind};
  std::string message;
  for (const auto& [rule, start, middle, end] : swaps) {
    const auto at = words.begin();
    message +=
        fmt::format("{}the rule {} takes {} before {}", message.empty() ? "" : ", and ",
                    rule_text(model, model.rules[rule].place), in_quotes({at + middle, at + end}),
                    in_quotes({at + start, at + middle}));
    std::rotate(at + start, at + middle, at + end);
    edit.first = std::min(edit.first, start);
    edit.end = std::max(edit.end, end);
  }
  edit.words.assign(words.begin() + edit.first, words.begin() + edit.end);
  findings.edits.push_back({edit, {message}});
  const std::vector<Correction> corrections = corrections_for(findings, text, model);
  return {std::string(text), with_corrections(text, corrections), corrections};
}

}  // namespace concord::detail
