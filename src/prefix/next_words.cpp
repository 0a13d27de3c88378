#include "prefix/next_words.hpp"

#include <algorithm>
#include <numeric>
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

// Whether the corpus has an entry of this name, or no rule builds such a phrase from others.
bool is_name_of_entries(PredictionTable& table, const WordCounts& counts, SymbolId prediction) {
  const TermId name = name_atom(table.store(), table[prediction].term);
  if (name == kAny || table.is_word(prediction)) return false;
  const GrammarModel& model = table.model();
  const auto is_entry = [&](RuleId id) { return is_single_entry(model.rules[id]); };
  return counts.entries().contains(std::string(table.store().text(name))) ||
         std::ranges::all_of(model.index.rules_for(table[prediction].name), is_entry);
}

// The places of the weights, the greatest first.
std::vector<std::uint32_t> heaviest_first(std::span<const double> weights) {
  std::vector<std::uint32_t> order(weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::uint32_t i) { return weights[i]; });
  return order;
}

}  // namespace

// Adds to the result each word that it is offered, once, if the word can come next.
class NextWords::Offers {
 public:
  Offers(PredictionTable& table, PrefixChart& chart, const NextOptions& options,
         Continuations& result, Watch& watch)
      : table_(table),
        chart_(chart),
        typed_(decode(options.starting_with, "<letters>")),
        max_words_(options.max_words),
        result_(result),
        watch_(watch) {}

  const std::string& typed() const { return typed_; }
  const std::string& letters() const { return letters_; }

  /// Whether it has the letters, and has not been asked about before.
  bool is_new(const std::string& text) {
    return (letters_.empty() || lower_case(text).starts_with(letters_)) &&
           offered_.insert(text).second;
  }

  bool expects(SymbolId symbol) {
    const auto [answer, is_unasked] = expected_.try_emplace(symbol);
    if (is_unasked) answer->second = chart_.expects(symbol);
    return answer->second;
  }

  /// Returns whether there is room for more.
  bool offer(const Word& word, std::optional<double> probability = {}) {
    watch_.tick(word.entries.size() + 1);
    std::vector<TermId> fitting;
    for (const WordEntry& entry : word.entries) {
      if (expects(entry.category) && std::ranges::count(fitting, entry.whole) == 0)
        fitting.push_back(entry.whole);
    }
    if (fitting.empty() && !(word.terminal && expects(*word.terminal))) return true;
    if (table_.model().has_goals && !passes_goals(chart_, word, watch_)) return true;
    if (result_.words.size() == max_words_) {
      result_.has_more_words = true;
      return false;
    }
    NextWord& added = result_.words.emplace_back(NextWord{word.text, {}, probability});
    for (const TermId category : fitting) {
      if (!table_.store().is_hidden(category)) added.categories.push_back(exporter_(category));
    }
    return true;
  }

 private:
  PredictionTable& table_;
  PrefixChart& chart_;
  std::string typed_;
  std::string letters_ = lower_case(typed_);
  std::size_t max_words_;
  Continuations& result_;
  Watch& watch_;
  Exporter exporter_{table_.store(), table_.model().notation};
  boost::unordered_flat_set<std::string> offered_;
  boost::unordered_flat_map<SymbolId, bool> expected_;
};

NextWords::NextWords(PredictionTable& table, Vocabulary& vocabulary, Watch& watch)
    : table_(table),
      vocabulary_(vocabulary),
      unlisted_categories_(vocabulary.unlisted_categories()) {
  const GrammarModel& model = table.model();
  if (const auto file = model.orthography ? std::nullopt : CountsFile::of(model))
    counts_.emplace(*file);
  if (!counts_ && !model.orthography && has_weighted_rules(model)) forward_.emplace(table);
  if (counts_ && vocabulary.uses_wordnet()) return;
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

void NextWords::list(PrefixChart& chart, std::optional<std::span<const Token>> prefix,
                     const NextOptions& options, Continuations& result, Watch& watch) {
  Exporter exporter(table_.store(), table_.model().notation);
  for (const SymbolId prediction : chart.predictions()) {
    if (is_lexical(prediction, watch))
      result.categories.push_back(exporter(table_[prediction].term));
  }
  std::ranges::sort(result.categories, {}, [](const Term& term) { return to_string(term); });
  const Orthography* orthography = prefix ? nullptr : table_.model().orthography.get();
  if (orthography != nullptr && !orthography->analysers.empty())
    return list_written_words(chart, options, result, watch);
  orthography != nullptr && orthography->has_morphemes
      ? list_written_words(chart, options, result, watch)
      : list_words(chart, prefix.value_or(std::span<const Token>()), options, result, watch);
  const auto is_expected = [&](SymbolId category) { return chart.expects(category); };
  if (std::ranges::any_of(unlisted_categories_, is_expected)) result.has_more_words = true;
}

// Whether a single word may meet it.
bool NextWords::is_lexical(SymbolId prediction, Watch& watch) {
  if (counts_ && words_.empty()) return is_name_of_entries(table_, *counts_, prediction);
  bool is_met = false;
  const auto meets = [&](SymbolId category) { return table_.unifies(prediction, category); };
  for_each_matching_name(categories_, table_.model().index, table_[prediction].name,
                         [&](const auto& categories) {
                           watch.tick(categories.size());
                           is_met = is_met || std::ranges::any_of(categories, meets);
                         });
  return is_met;
}

void NextWords::list_words(PrefixChart& chart, std::span<const Token> prefix,
                           const NextOptions& options, Continuations& result, Watch& watch) {
  Offers offers(table_, chart, options, result, watch);
  if (counts_ && !offer_by_counts(*counts_, prefix, offers)) return;
  if (forward_ && !offer_by_weights(*forward_, prefix, offers, watch)) return;
  for (const Word& word : words_) {
    if (offers.is_new(word.text) && !offers.offer(word)) return;
  }
  if (words_.empty()) {
    for (const std::string& text : vocabulary_.spellings(kFrequentWords, offers.letters())) {
      if (offers.is_new(text) && !offers.offer(vocabulary_.word(text))) return;
    }
  }
  if (!offers.letters().empty()) return offer_completions(offers, result, watch);
  result.has_more_words = vocabulary_.uses_wordnet() && !result.categories.empty();
}

bool NextWords::offer_by_counts(const WordCounts& counts, std::span<const Token> prefix,
                                Offers& offers) {
  std::vector<WordId> before;
  for (const Token& token : prefix) before.push_back(counts.find(token));
  const std::vector<double> probabilities = counts.probabilities(before);
  return std::ranges::all_of(heaviest_first(probabilities), [&](std::uint32_t word) {
    const std::string& text = counts.text(WordId{word});
    return WordId{word} <= WordId::uncounted || !offers.is_new(text) ||
           offers.offer(vocabulary_.word(text), probabilities[word]);
  });
}

bool NextWords::offer_by_weights(ForwardWeights& forward, std::span<const Token> prefix,
                                 Offers& offers, Watch& watch) {
  std::vector<std::vector<Word>> readings;
  for (const Token& token : prefix) {
    std::ranges::transform(token.spellings, std::back_inserter(readings.emplace_back()),
                           [&](const std::string& spelling) { return vocabulary_.word(spelling); });
  }
  forward.read(readings, watch);
  const auto weight_of = [&](SymbolId symbol) {
    return offers.expects(symbol) ? forward.of(symbol) : 0;
  };
  std::vector<double> weights;
  for (const Word& word : words_) {
    double& weight = weights.emplace_back(word.terminal ? weight_of(*word.terminal) : 0);
    for (const WordEntry& entry : word.entries) weight += weight_of(entry.category) * entry.weight;
  }
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  return total == 0 || std::ranges::all_of(heaviest_first(weights), [&](std::uint32_t i) {
           return !offers.is_new(words_[i].text) || offers.offer(words_[i], weights[i] / total);
         });
}

void NextWords::offer_completions(Offers& offers, Continuations& result, Watch& watch) {
  if (offers.is_new(offers.typed()) && !offers.offer(vocabulary_.word(offers.typed()))) return;
  std::size_t tried = 0;
  vocabulary_.complete(offers.letters(), [&](const std::string& text) {
    watch.tick(kWordSteps);
    if (!offers.is_new(text)) return true;
    if (++tried > kMaxCompletions) result.has_more_words = true;
    return !result.has_more_words && offers.offer(vocabulary_.word(text));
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
