// The public Prefix: keeps a chart in step with a text, and lists the words that its predictions
// admit.
#include <algorithm>

#include "concord/next.hpp"
#include "prefix/prefix_chart.hpp"
#include "prefix/vocabulary.hpp"
#include "terms/access.hpp"
#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

// Of the words that look-up gives: how many are tried when no letters narrow them down, and how
// many more for the letters.
constexpr std::size_t kFrequentWords = 1000;
constexpr std::size_t kMaxCompletions = 5000;

constexpr std::size_t kMaxCollocationTokens = 16;

}  // namespace

class PrefixSession {
 public:
  PrefixSession(const GrammarModel& model, const ParseOptions& options)
      : options_(options), table_(model), vocabulary_(table_) {}

  void read(std::string_view text) {
    Watch watch(options_, [this] { return memory(); });
    const KnowsWord knows = [&](std::string_view word) { return table_.lexicon().knows(word); };
    std::vector<Token> tokens =
        options_.exact_tokens ? tokenize_exactly(text, knows) : tokenize(text, knows);
    const auto is_same = [](const Token& a, const Token& b) {
      return a.text == b.text && a.spellings == b.spellings;
    };
    const auto kept = static_cast<std::size_t>(std::ranges::mismatch(tokens_, tokens, is_same).in1 -
                                               tokens_.begin());
    tokens_ = std::move(tokens);
    entry_starts_.resize(kept);
    if (!chart_) chart_.emplace(table_, watch);
    while (chart_->size() > kept) chart_->pop();
    while (chart_->size() < tokens_.size()) read_token(*chart_, watch);
  }

  Continuations next(const NextOptions& options) {
    Watch watch(options_, [this] { return memory(); });
    if (!chart_) chart_.emplace(table_, watch);
    Continuations result = status_of(*chart_);
    if (!chart_->is_viable(chart_->size())) return result;
    if (!words_) words_ = known_words(watch);
    Exporter exporter(table_.store(), table_.model().notation);
    for (const SymbolId prediction : lexical_predictions(*chart_, *words_, watch)) {
      result.categories.push_back(exporter(table_[prediction].term));
    }
    std::ranges::sort(result.categories, {}, [](const Term& term) { return to_string(term); });
    list_words(*chart_, *words_, options, result, watch);
    return result;
  }

  std::size_t memory() const { return table_.memory() + (chart_ ? chart_->memory() : 0); }

 private:
  struct KnownWords {
    std::vector<Word> words;
    std::map<Name, std::vector<SymbolId>> categories;
  };

  void read_token(PrefixChart& chart, Watch& watch) {
    const auto start = static_cast<std::uint32_t>(chart.size());
    std::vector<PrefixChart::Leaf> leaves;
    for (const SymbolId symbol : vocabulary_.symbols(tokens_[start]))
      leaves.push_back({symbol, start});
    entry_starts_.push_back(start + (tokens_[start].known ? 0 : 1));
    const auto first =
        static_cast<std::uint32_t>(start - std::min<std::size_t>(start, kMaxCollocationTokens));
    const auto window = std::span(tokens_).subspan(first, start + 1 - first);
    for (const LexicalEdge& edge : table_.lexicon().edges(window)) {
      if (edge.end != window.size() || edge.end - edge.start == 1) continue;
      leaves.push_back({table_.category(edge.entry.category), first + edge.start});
      entry_starts_.back() = std::min(entry_starts_.back(), first + edge.start);
    }
    chart.push(leaves, watch);
  }

  Continuations status_of(const PrefixChart& chart) const {
    Continuations result{.is_sentence = chart.is_sentence()};
    std::size_t covered_from = tokens_.size();
    for (std::size_t i = tokens_.size(); i-- > 0;) {
      covered_from = std::min<std::size_t>(covered_from, entry_starts_[i]);
      if (i < covered_from) result.unknown_words.push_back(tokens_[i].text);
      if (result.viable_tokens == 0 && chart.is_viable(i + 1)) result.viable_tokens = i + 1;
    }
    std::ranges::reverse(result.unknown_words);
    for (const Token& token : tokens_) result.tokens.push_back(token.text);
    return result;
  }

  KnownWords known_words(Watch& watch) {
    KnownWords known;
    boost::unordered_flat_set<SymbolId> seen;
    for (const std::string& spelling : vocabulary_.spellings(kFrequentWords)) {
      watch.tick();
      for (const WordEntry& entry : known.words.emplace_back(vocabulary_.word(spelling)).entries) {
        if (!seen.insert(entry.category).second) continue;
        known.categories[table_[entry.category].name].push_back(entry.category);
      }
    }
    return known;
  }

  // The predictions that a single word may meet.
  std::vector<SymbolId> lexical_predictions(const PrefixChart& chart, const KnownWords& known,
                                            Watch& watch) {
    std::vector<SymbolId> predictions = chart.predictions();
    std::erase_if(predictions, [&](SymbolId prediction) {
      bool is_met = false;
      const auto meets = [&](SymbolId category) { return table_.unifies(prediction, category); };
      for_each_matching_name(known.categories, table_.model().index, table_[prediction].name,
                             [&](const auto& categories) {
                               watch.tick(categories.size());
                               is_met = is_met || std::ranges::any_of(categories, meets);
                             });
      return !is_met;
    });
    return predictions;
  }

  void list_words(PrefixChart& chart, const KnownWords& known, const NextOptions& options,
                  Continuations& result, Watch& watch) {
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
      if (result.words.size() == options.max_words) {
        result.has_more_words = true;
        return false;
      }
      NextWord& added = result.words.emplace_back(NextWord{word.text});
      for (const TermId category : fitting) added.categories.push_back(exporter(category));
      return true;
    };
    for (const Word& word : known.words) {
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

  static constexpr std::size_t kWordSteps = 64;

  const ParseOptions& options_;
  PredictionTable table_;
  Vocabulary vocabulary_;
  std::optional<PrefixChart> chart_;
  std::optional<KnownWords> words_;
  std::vector<Token> tokens_;
  // By token: where the longest word or collocation that ends with it begins. That is past the
  // token if there is none.
  std::vector<std::uint32_t> entry_starts_;
};

}  // namespace detail

class Prefix::State {
 public:
  State(Grammar grammar, ParseOptions options)
      : grammar_(std::move(grammar)), options_(std::move(options)) {}

  const std::string& text() const { return text_; }

  void assign(std::string text) {
    text_ = std::move(text);
    constexpr std::size_t kBudget = std::size_t{512} << 20U;
    if (session_ && session_->memory() > std::min(kBudget, options_.max_memory / 2))
      session_.reset();
    session_ = take_session(true);
  }

  Continuations next(const NextOptions& options) {
    std::unique_ptr<detail::PrefixSession> session = take_session(false);
    Continuations result = session->next(options);
    session_ = std::move(session);
    return result;
  }

 private:
  // A session that throws is half updated, so it is kept only if its work ends well.
  std::unique_ptr<detail::PrefixSession> take_session(bool text_has_changed) {
    std::unique_ptr<detail::PrefixSession> session = std::move(session_);
    if (session && !text_has_changed) return session;
    if (!session) {
      session = std::make_unique<detail::PrefixSession>(*detail::GrammarAccess::model(grammar_),
                                                        options_);
    }
    session->read(text_);
    return session;
  }

  Grammar grammar_;
  ParseOptions options_;
  std::string text_;
  std::unique_ptr<detail::PrefixSession> session_;
};

Prefix::Prefix(Grammar grammar, ParseOptions options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}

Prefix::Prefix(Prefix&&) noexcept = default;
Prefix& Prefix::operator=(Prefix&&) noexcept = default;
Prefix::~Prefix() = default;

void Prefix::feed(std::string_view text) {
  state_->assign(state_->text() + ' ' + detail::decode(std::string(text), "<prefix>"));
}

void Prefix::assign(std::string_view text) {
  state_->assign(detail::decode(std::string(text), "<prefix>"));
}

Continuations Prefix::next(const NextOptions& options) { return state_->next(options); }

}  // namespace concord
