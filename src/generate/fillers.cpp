#include "generate/fillers.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "concord/lexicon.hpp"
#include "concord/paradigm.hpp"
#include "generate/writer.hpp"
#include "lexicon/lexicon_session.hpp"
#include "lexicon/sentence.hpp"
#include "prefix/vocabulary.hpp"
#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxWrittenFillers = 5000;

Token known_token(const std::string& text) { return {text, {text}, true}; }

Filler divided_filler(const Grammar& grammar, const std::string& word) {
  Filler filler{{word}};
  for (const std::vector<std::string>& morphemes : divide(grammar, word))
    std::ranges::transform(morphemes, std::back_inserter(filler.readings.emplace_back()),
                           known_token);
  return filler;
}

[[noreturn]] void refuse_pattern_word(const Grammar& grammar, const std::string& word) {
  const std::vector<std::string> near = suggest_words(grammar, word);
  throw Error(Diagnostic{.message = fmt::format("unknown word \"{}\" in the pattern", word),
                         .suggestion = near.empty()
                                           ? "a blank is a _ between spaces"
                                           : fmt::format("did you mean \"{}\"?", near.front())});
}

// Adds the words between two blanks.
void add_fixed_words(const Grammar& grammar, std::string_view text, SentenceEnds ends,
                     Pattern& pattern) {
  if (divides_words(grammar)) {
    for (const std::string_view word : split_at_space(text)) {
      Filler filler = divided_filler(grammar, std::string(word));
      if (filler.readings.empty() && ends.last && is_all_punctuation(word)) continue;
      if (filler.readings.empty()) refuse_pattern_word(grammar, filler.words.front());
      pattern.emplace_back(std::move(filler));
    }
    return;
  }
  LexiconSession session(grammar);
  Sentence sentence{{tokenize(text, session.lexicon.knower(), ends)}};
  make_chain(sentence.tokens);
  sentence.look_up(session.lexicon);
  sentence.mark_tokens_of_entries();
  for (const Token& token : sentence.tokens) {
    if (!token.known) refuse_pattern_word(grammar, token.text);
    pattern.emplace_back(Filler{{token.text}, {{token}}});
  }
}

bool is_blank(std::string_view piece) {
  return piece.starts_with('_') && (piece.size() == 1 || is_all_punctuation(piece.substr(1)));
}

// Words are alike if their entries have the same categories and weights.
auto likeness_of(const Word& word) {
  std::multiset<std::pair<SymbolId, double>> entries;
  for (const WordEntry& entry : word.entries) entries.emplace(entry.category, entry.weight);
  return std::pair(word.terminal, std::move(entries));
}

}  // namespace

bool has_bound_forms(const GrammarModel& model) {
  return model.orthography &&
         (model.orthography->has_morphemes || !model.orthography->analysers.empty());
}

Pattern read_pattern(const Grammar& grammar, std::string_view text) {
  const std::string decoded = decode(std::string(text), "<pattern>");
  Pattern pattern;
  std::string fixed;
  for (const std::string_view piece : split_at_space(decoded)) {
    if (!is_blank(piece)) {
      fixed.append(" ").append(piece);
      continue;
    }
    add_fixed_words(grammar, fixed, {.first = pattern.empty(), .last = false}, pattern);
    pattern.emplace_back();
    fixed = piece.substr(std::min(piece.find_first_not_of('_'), piece.size()));
  }
  add_fixed_words(grammar, fixed, {.first = pattern.empty(), .last = true}, pattern);
  return pattern;
}

Fillers token_fillers(const Grammar& grammar, std::size_t vocabulary) {
  const GrammarModel& model = *GrammarAccess::model(grammar);
  PredictionTable table(model);
  std::optional<SentenceWriter> writer;
  if (model.orthography) writer.emplace(*model.orthography, vocabulary);
  const ListedWords listed =
      Vocabulary(table).list(vocabulary, writer ? writer->morphemes() : std::vector<std::string>());
  Fillers fillers{.lack_words = listed.lack_others};
  std::map<decltype(likeness_of({})), std::size_t> places;
  for (const Word& word : listed.words) {
    const auto [place, is_new] = places.try_emplace(likeness_of(word), fillers.all.size());
    if (is_new) fillers.all.push_back({.readings = {{known_token(word.text)}}});
    fillers.all[place->second].words.push_back(word.text);
  }
  return fillers;
}

Fillers word_fillers(const Grammar& grammar, std::size_t vocabulary) {
  const GrammarModel& model = *GrammarAccess::model(grammar);
  Fillers morphemes = token_fillers(grammar, vocabulary);
  if (!has_bound_forms(model)) return morphemes;
  Fillers fillers{.lack_words = morphemes.lack_words};
  std::set<std::string> seen;
  const auto add = [&](const std::string& word) {
    if (seen.insert(word).second) fillers.all.push_back(divided_filler(grammar, word));
  };
  for (const Filler& alike : morphemes.all) {
    for (const std::string& stem : alike.words) {
      if (seen.size() >= kMaxWrittenFillers) return {std::move(fillers.all), true};
      if (model.orthography->is_bound(stem)) continue;
      const Paradigm found = paradigm(grammar, stem);
      fillers.lack_words |= !found.complete || !found.other_categories.empty();
      for (const Paradigm::Form& form : found.forms) add(form.word);
      add(stem);
    }
  }
  return fillers;
}

}  // namespace concord::detail
