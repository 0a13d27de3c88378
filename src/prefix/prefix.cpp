// The public Prefix: keeps a chart in step with a text.
#include <algorithm>

#include "concord/next.hpp"
#include "lexicon/capitals.hpp"
#include "lexicon/sentence.hpp"
#include "prefix/next_words.hpp"
#include "prefix/prefix_chart.hpp"
#include "prefix/sign_prefix.hpp"
#include "prefix/vocabulary.hpp"
#include "text/decode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::size_t kMaxCollocationTokens = 16;

}  // namespace

class PrefixSession {
 public:
  PrefixSession(const GrammarModel& model, const ParseOptions& options)
      : options_(options), table_(model), vocabulary_(table_) {}

  void read(std::string_view text) {
    Watch watch(options_, [this] { return memory(); });
    if (table_.model().orthography && !options_.exact_tokens) return read_divided(text, watch);
    const KnowsWord knows = table_.lexicon().knower();
    std::vector<Token> tokens =
        options_.exact_tokens ? tokenize_exactly(text, knows) : tokenize(text, knows);
    if (!options_.exact_tokens) try_lower_case_after_marks(tokens, table_.lexicon());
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
    Continuations result = divided_ ? status_of(*chart_, *divided_) : status_of(*chart_);
    if (!chart_->is_viable(chart_->size())) return result;
    if (!next_words_) next_words_.emplace(table_, vocabulary_, watch);
    const auto prefix = divided_ ? std::nullopt : std::optional<std::span<const Token>>(tokens_);
    next_words_->list(*chart_, prefix, options, result, watch);
    return result;
  }

  std::size_t memory() const { return table_.memory() + (chart_ ? chart_->memory() : 0); }

 private:
  using Leaves = std::vector<PrefixChart::Leaf>;

  // The chart has a column for each position of the lattice.
  void read_divided(std::string_view text, Watch& watch) {
    Sentence& sentence = divided_.emplace(read_sentence(text, options_, table_.lexicon()));
    sentence.mark_tokens_of_entries();
    std::vector<Leaves> ending(sentence.length());
    for (const Token& token : sentence.tokens) {
      for (const SymbolId symbol :
           token.known ? vocabulary_.symbols(token) : std::vector<SymbolId>())
        ending[token.end - 1].push_back({symbol, token.start});
    }
    for (const LexicalEdge& edge : sentence.entries) {
      if (edge.size > 1)
        ending[edge.end - 1].push_back({table_.category(edge.entry.category), edge.start});
    }
    const auto kept =
        static_cast<std::size_t>(std::ranges::mismatch(columns_, ending).in1 - columns_.begin());
    columns_ = std::move(ending);
    PrefixChart& chart = chart_ ? *chart_ : chart_.emplace(table_, watch);
    while (chart.size() > kept) chart.pop();
    while (chart.size() < columns_.size()) chart.push(columns_[chart.size()], watch);
  }

  static Continuations status_of(const PrefixChart& chart, const Sentence& sentence) {
    Continuations result{.tokens = sentence.written_words(), .is_sentence = chart.is_sentence()};
    for (const Token& token : sentence.tokens) {
      if (!token.known) result.unknown_words.push_back(token.text);
    }
    for (std::size_t i = 0; i < sentence.words.size(); ++i) {
      if (chart.is_viable(sentence.words[i].end)) result.viable_tokens = i + 1;
    }
    return result;
  }

  void read_token(PrefixChart& chart, Watch& watch) {
    const auto start = static_cast<std::uint32_t>(chart.size());
    std::vector<PrefixChart::Leaf> leaves;
    for (const SymbolId symbol : vocabulary_.symbols(tokens_[start]))
      leaves.push_back({symbol, start});
    entry_starts_.push_back(start +
                            (tokens_[start].known || table_.model().reads_any_token ? 0 : 1));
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

  const ParseOptions& options_;
  PredictionTable table_;
  Vocabulary vocabulary_;
  std::optional<PrefixChart> chart_;
  std::optional<NextWords> next_words_;
  std::vector<Token> tokens_;
  // By token: where the longest word or collocation that ends with it begins. That is past the
  // token if there is none.
  std::vector<std::uint32_t> entry_starts_;

  // In place of those two, if words are divided.
  std::optional<Sentence> divided_;
  std::vector<Leaves> columns_;
};

}  // namespace detail

class Prefix::State {
 public:
  State(Grammar grammar, ParseOptions options)
      : grammar_(std::move(grammar)), options_(std::move(options)) {
    if (is_grammar_of_signs(*detail::GrammarAccess::model(grammar_)))
      signs_.emplace(grammar_, options_);
  }

  const std::string& text() const { return text_; }

  void assign(std::string text) {
    text_ = std::move(text);
    if (signs_) return;
    constexpr std::size_t kBudget = std::size_t{512} << 20U;
    if (session_ && session_->memory() > std::min(kBudget, options_.max_memory / 2))
      session_.reset();
    session_ = take_session(true);
  }

  Continuations next(const NextOptions& options) {
    if (signs_) return signs_->next(text_, options);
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
  std::optional<detail::SignPrefix> signs_;  // In its place, for some typed grammars.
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
