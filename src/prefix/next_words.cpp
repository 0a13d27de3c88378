#include "prefix/next_words.hpp"

#include <algorithm>
#include <set>
#include <string>

#include <boost/unordered/unordered_flat_set.hpp>

#include "prefix/word_walk.hpp"
#include "terms/access.hpp"
#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Of the words that look-up gives: how many are tried when no letters narrow them down, and how
// many more for the letters.
constexpr std::size_t kFrequentWords = 1000;
constexpr std::size_t kMaxCompletions = 5000;

constexpr std::size_t kWordSteps = 64;

// A prediction knows nothing of goals, so the word has to be read.
bool passes_goals(PrefixChart& chart, const Word& word, Watch& watch) {
  std::vector<PrefixChart::Leaf> leaves;
  for (const SymbolId symbol : word.symbols())
    leaves.push_back({symbol, static_cast<std::uint32_t>(chart.size())});
  chart.push(leaves, watch);
  const bool is_viable = chart.is_viable(chart.size());
  chart.pop();
  return is_viable;
}

}  // namespace

NextWords::NextWords(PredictionTable& table, Vocabulary& vocabulary, Watch& watch)
    : table_(table),
      vocabulary_(vocabulary),
      unlisted_categories_(vocabulary.unlisted_categories()) {
  boost::unordered_flat_set<SymbolId> seen;
  const auto add_category = [&](SymbolId category) {
    if (seen.insert(category).second) categories_[table[category].name].push_back(category);
  };
  for (const std::string& spelling : vocabulary.spellings(kFrequentWords)) {
    watch.tick();
    for (const WordEntry& entry : words_.emplace_back(vocabulary.word(spelling)).entries) {
      add_category(entry.category);
    }
  }
  for (const SymbolId category : unlisted_categories_) {
    if (table[category].name != Name::open) add_category(category);
  }
}

void NextWords::list(PrefixChart& chart, const NextOptions& options, bool spells,
                     Continuations& result, Watch& watch) {
  Exporter exporter(table_.store(), table_.model().notation);
  for (const SymbolId prediction : chart.predictions()) {
    if (is_lexical(prediction, watch))
      result.categories.push_back(exporter(table_[prediction].term));
  }
  std::ranges::sort(result.categories, {}, [](const Term& term) { return to_string(term); });
  const Orthography* orthography = spells ? table_.model().orthography.get() : nullptr;
  if (orthography != nullptr && !orthography->analysers.empty())
    return list_written_words(chart, options, result, watch);
  orthography != nullptr && orthography->has_morphemes
      ? list_written_words(chart, options, result, watch)
      : list_words(chart, options, result, watch);
  const auto is_expected = [&](SymbolId category) { return chart.expects(category); };
  if (std::ranges::any_of(unlisted_categories_, is_expected)) result.has_more_words = true;
}

// Whether a single word may meet it.
bool NextWords::is_lexical(SymbolId prediction, Watch& watch) {
  bool is_met = false;
  const auto meets = [&](SymbolId category) { return table_.unifies(prediction, category); };
  for_each_matching_name(categories_, table_.model().index, table_[prediction].name,
                         [&](const auto& categories) {
                           watch.tick(categories.size());
                           is_met = is_met || std::ranges::any_of(categories, meets);
                         });
  return is_met;
}

void NextWords::list_words(PrefixChart& chart, const NextOptions& options, Continuations& result,
                           Watch& watch) {
  const std::string typed = decode(options.starting_with, "<letters>");
  const std::string letters = lower_case(typed);
  Exporter exporter(table_.store(), table_.model().notation);
  boost::unordered_flat_set<std::string> offered;
  boost::unordered_flat_map<SymbolId, bool> expected;
  const auto is_new = [&](const std::string& text) {
    return (letters.empty() || lower_case(text).starts_with(letters)) &&
           offered.insert(text).second;
  };
  // Returns whether there is room for more.
  const auto offer = [&](const Word& word) {
    watch.tick(word.entries.size() + 1);
    std::vector<TermId> fitting;
    for (const WordEntry& entry : word.entries) {
      const auto [answer, is_unasked] = expected.try_emplace(entry.category);
      if (is_unasked) answer->second = chart.expects(entry.category);
      if (answer->second && std::ranges::count(fitting, entry.whole) == 0)
        fitting.push_back(entry.whole);
    }
    if (fitting.empty() && !(word.terminal && chart.expects(*word.terminal))) return true;
    if (table_.model().has_goals && !passes_goals(chart, word, watch)) return true;
    if (result.words.size() == options.max_words) {
      result.has_more_words = true;
      return false;
    }
    NextWord& added = result.words.emplace_back(NextWord{word.text});
    for (const TermId category : fitting) {
      if (!table_.store().is_hidden(category)) added.categories.push_back(exporter(category));
    }
    return true;
  };
  for (const Word& word : words_) {
    if (is_new(word.text) && !offer(word)) return;
  }
  if (letters.empty())
    result.has_more_words = vocabulary_.uses_wordnet() && !result.categories.empty();
  if (letters.empty() || (is_new(typed) && !offer(vocabulary_.word(typed)))) return;
  std::size_t tried = 0;
  vocabulary_.complete(letters, [&](const std::string& text) {
    watch.tick(kWordSteps);
    if (!is_new(text)) return true;
    if (++tried > kMaxCompletions) result.has_more_words = true;
    return !result.has_more_words && offer(vocabulary_.word(text));
  });
}

std::vector<SymbolId> NextWords::word_beginnings() {
  const Orthography& orthography = *table_.model().orthography;
  std::set<SymbolId> symbols(unlisted_categories_.begin(), unlisted_categories_.end());
  for (const Word& word : words_) {
    if (orthography.form_of(word.text).left != Joint::none || orthography.is_tag(word.text))
      continue;
    for (const SymbolId symbol : word.symbols()) symbols.insert(symbol);
  }
  return {symbols.begin(), symbols.end()};
}

// A word has the categories of its first stem.
void NextWords::list_written_words(PrefixChart& chart, const NextOptions& options,
                                   Continuations& result, Watch& watch) {
  constexpr std::size_t kLongestWord = 40;
  constexpr std::size_t kMaxWordSteps = 50'000;
  const Orthography& orthography = *table_.model().orthography;
  const std::u32string letters = letters_of(lower_case(decode(options.starting_with, "<letters>")));
  const std::vector<SymbolId> beginnings = word_beginnings();
  Exporter exporter(table_.store(), table_.model().notation);
  boost::unordered_flat_set<std::string> offered;
  const auto visit = [&](WordWalk::Morphemes morphemes, const std::vector<std::string>& spellings) {
    const auto is_expected = [&](SymbolId symbol) { return chart.expects(symbol); };
    if (!chart.is_sentence() && std::ranges::none_of(beginnings, is_expected)) return true;
    const auto stem = std::ranges::find_if(
        morphemes, [&](const Word* word) { return !orthography.is_bound(word->text); });
    for (const std::string& text : spellings) {
      if (!letters_of(lower_case(text)).starts_with(letters) || !offered.insert(text).second)
        continue;
      if (result.words.size() == options.max_words) return false;
      NextWord& added = result.words.emplace_back(NextWord{text});
      for (const WordEntry& entry :
           (stem == morphemes.end() ? morphemes.front() : *stem)->entries) {
        if (!table_.store().is_hidden(entry.whole))
          added.categories.push_back(exporter(entry.whole));
      }
    }
    return true;
  };
  result.has_more_words = !WordWalk(orthography, chart, vocabulary_, words_, watch)
                               .run({letters, kLongestWord, kMaxWordSteps}, visit);
}

}  // namespace concord::detail
