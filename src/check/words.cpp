// Words that no token can be, since text is split at white space: the empty word, and words with
// spaces in them. Only NLTK's notation can write either. GULP's reader splits a word itself.
#include <fmt/core.h>

#include "check/inspection.hpp"
#include "lexicon/word_classes.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

std::string as_terminal(std::string_view word) {
  return fmt::format("{0}{1}{0}", word.find('\'') == std::string_view::npos ? '\'' : '"', word);
}

bool is_one_token(std::string_view word) {
  const std::vector<std::string_view> pieces = split_at_space(word);
  return pieces.size() == 1 && pieces.front() == word;
}

// The classes of unknown words have spaces so that no token is one by chance.
bool is_class_of_unknown_words(const GrammarModel& model, std::string_view word) {
  const std::string_view prefix = kAnyWord.substr(0, kAnyWord.find(' ') + 1);
  return word.starts_with(prefix) && model.store.find_atom(kAnyWord);
}

void report_dead_word(Inspection& inspection, const Rule& rule, std::string_view word) {
  Place place = inspection.place_of(fmt::format("'{}'", word), rule.place);
  if (place == rule.place) place = inspection.place_of(fmt::format("\"{}\"", word), rule.place);
  if (word.empty()) {
    return inspection.report(
        Finding::Kind::dead_word, place, "'' is not an empty rule, but a word that no token can be",
        rule.daughters.size() == 1 ? "for an empty rule, write nothing after the -> or |"
                                   : "leave it out");
  }
  std::string pieces;
  for (const std::string_view piece : split_at_space(word)) pieces += ' ' + as_terminal(piece);
  inspection.report(
      Finding::Kind::dead_word, place,
      fmt::format("{} can never match, since a sentence is split at spaces", as_terminal(word)),
      pieces.empty() ? "leave it out" : "write" + pieces);
}

}  // namespace

void check_words(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  model.rules.for_each([&](RuleId, const Rule& rule) {
    for (const TermId daughter : rule.daughters) {
      if (kind_of(daughter) != Kind::word) continue;
      const std::string_view word = model.store.text(daughter);
      if (!is_one_token(word) && !is_class_of_unknown_words(model, word))
        report_dead_word(inspection, rule, word);
    }
  });
}

}  // namespace concord::detail
