#include "prefix/sign_list.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "lexicon/sentence.hpp"
#include "lexicon/signs.hpp"
#include "lexicon/word_builder.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

struct Ration {
  std::size_t entries;
  std::size_t words;           // Which the entries share.
  bool is_of_letters = false;  // Whether forms with digits or punctuation are left out.
};

// Under the rules of a broad grammar, a few hundred words make all the phrases that there is time
// for.
Ration ration_for(const GrammarModel& model, std::size_t max_entries) {
  constexpr std::size_t kManyRules = 100;
  constexpr Ration kSmall{30, 1800};
  constexpr std::size_t kUsualWords = 100'000;
  std::size_t phrasal = 0;
  model.rules.for_each(
      [&](RuleId, const Rule& rule) { phrasal += is_word_sign(model.store, rule.mother) ? 0 : 1; });
  if (phrasal < kManyRules) return {max_entries, kUsualWords};
  return {std::min(max_entries, kSmall.entries), kSmall.words, true};
}

bool is_of_letters(std::string_view text) {
  return std::ranges::all_of(to_utf32(text), [](char32_t code) {
    return is_letter_or_digit(code) && !is_ascii_digit(code);
  });
}

// The first of each type, the largest types first, and then the second, so that no class is lost.
std::vector<const TdlGrammar::Stem*> stems_of_all_types(const GrammarModel& model, Ration ration) {
  std::map<Type, std::vector<const TdlGrammar::Stem*>> by_type;
  for (const TdlGrammar::Stem& stem : model.tdl->stems) {
    if (!ration.is_of_letters || is_of_letters(stem.text))
      by_type[lexical_type(model, stem.entry)].push_back(&stem);
  }
  std::vector<std::tuple<std::size_t, std::ptrdiff_t, const TdlGrammar::Stem*>> ranked;
  for (const auto& [type, own] : by_type) {
    for (std::size_t i = 0; i < own.size(); ++i) ranked.emplace_back(i, -std::ssize(own), own[i]);
  }
  std::ranges::sort(ranked);
  std::vector<const TdlGrammar::Stem*> stems(std::min(ration.entries, ranked.size()));
  for (std::size_t i = 0; i < stems.size(); ++i) stems[i] = std::get<2>(ranked[i]);
  std::ranges::sort(stems, {}, [](const TdlGrammar::Stem* stem) { return stem->entry.place; });
  return stems;
}

// The tokenizer may cut a word in two, or drop a letter of it.
bool can_be_typed(const std::string& form, Lexicon& lexicon) {
  if (is_of_letters(form)) return true;
  const auto is_same = [](const Token& token, std::string_view word) {
    return lower_case(token.text) == word;
  };
  return std::ranges::equal(read_sentence(form, {}, lexicon).tokens, split_at_space(form), is_same);
}

// The runs of the tokens that have entries.
std::set<std::string> words_among(std::span<const std::string> tokens, Lexicon& lexicon) {
  std::set<std::string> words;
  for (const LexicalEdge& edge : read_tokens(tokens, {}, lexicon).entries) {
    std::string text;
    for (const std::string& token : tokens.subspan(edge.start, edge.size))
      text.append(text.empty() ? "" : " ").append(token);
    words.insert(std::move(text));
  }
  return words;
}

SignList list_built_words(Lexicon& lexicon, const ApproximationOptions& options) {
  const GrammarModel& model = lexicon.model();
  const Ration ration = ration_for(model, options.max_entries);
  const std::vector<const TdlGrammar::Stem*> stems = stems_of_all_types(model, ration);
  SignList list{.is_complete = !ration.is_of_letters && stems.size() == model.tdl->stems.size()};
  const auto add = [&](const BuiltWord& word) {
    list.signs.push_back({word.form, word.category, lexical_type(model, word.stem->entry)});
  };
  WordBuilder builder(lexicon, WordBuilder::Detail::survey);
  std::map<std::string, bool> are_typable;
  for (const TdlGrammar::Stem* stem : stems) {
    lexicon.pulse();
    const WordBuilder::Forms forms = builder.inflect(*stem, ration.words / stems.size());
    list.is_complete = list.is_complete && forms.is_complete;
    for (const BuiltWord& word : forms.words) {
      if (ration.is_of_letters && !is_of_letters(word.form)) continue;
      const auto [known, is_new] = are_typable.try_emplace(word.form);
      if (is_new) known->second = can_be_typed(word.form, lexicon);
      if (known->second) add(word);
    }
  }
  for (const std::string& word : words_among(options.tokens, lexicon))
    std::ranges::for_each(builder.analyse(word).words, add);
  return list;
}

SignList list_entries(Lexicon& lexicon, const TermStore& store,
                      const ApproximationOptions& options) {
  SignList list;
  const auto add = [&](const std::string& form, TermId category) {
    list.signs.push_back({form, category, store.types()->type_of(store, category)});
  };
  lexicon.model().rules.for_each([&](RuleId, const Rule& rule) {
    if (!rule.is_lexical()) return;
    std::string form;
    for (const TermId word : rule.daughters)
      form.append(form.empty() ? "" : " ").append(store.text(word));
    add(form, rule.mother);
  });
  std::vector<SampledWord> words = lexicon.sample(options.max_entries);
  list.is_complete = words.size() < options.max_entries;
  for (const std::string& word : words_among(options.tokens, lexicon)) {
    const std::span<const Entry> entries = lexicon.entries(word);
    words.push_back({word, {entries.begin(), entries.end()}});
  }
  for (const auto& [form, entries] : words) {
    for (const Entry& entry : entries) add(form, entry.category);
  }
  return list;
}

}  // namespace

SignList list_signs(Lexicon& lexicon, Unifier& unifier, const ApproximationOptions& options) {
  return lexicon.model().tdl ? list_built_words(lexicon, options)
                             : list_entries(lexicon, unifier.store(), options);
}

}  // namespace concord::detail
