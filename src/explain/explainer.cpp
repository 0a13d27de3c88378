// Decides what kind of answer a sentence needs, and holds the work to its limits.
#include <set>

#include "concord/explain.hpp"
#include "concord/lexicon.hpp"
#include "explain/blame.hpp"
#include "explain/dead_end.hpp"
#include "explain/forks.hpp"

namespace concord {
namespace detail {
namespace {

// The work on one sentence that has no parse, with the terms that it makes.
class Inquiry {
 public:
  Inquiry(std::shared_ptr<const GrammarModel> model, const ParseOptions& options)
      : model_(std::move(model)), options_(options), watch_(options, [this] { return memory(); }) {
    unifier_.set_pulse([this] { watch_.check(); });
  }

  Watch& watch() { return watch_; }

  void read(std::string_view text) { sentence_ = read_sentence(text, options_, lexicon_); }

  void seek_clashes(std::size_t max_clashes, Explanation& explanation) {
    if (max_clashes == 0 || (model_->notation == Notation::nltk && !model_->has_nltk_features)) {
      return;
    }
    const Backbone& backbone = backbone_.emplace(*model_, sentence_, unifier_, watch_);
    explanation.complete = Outlook::is_affordable(backbone);
    if (!explanation.complete) return;
    Outlook& outlook = outlook_.emplace(backbone);
    outlook.fill(watch_);
    ClashSearch& search = search_.emplace(*model_, backbone, outlook, unifier_, matcher_, watch_);
    const ClashSearch::Answer answer = search.run(max_clashes);
    explanation.complete = answer.is_least;
    if (!answer.nodes.empty()) blame(model_, answer.nodes, unifier_, matcher_, explanation);
    if (explanation.clashes.size() == 1) seek_alternatives(search, explanation);
    search_.reset();
    outlook_.reset();
  }

  Explanation::DeadEnd dead_end(Engine& engine, std::string_view text) {
    Explanation::DeadEnd result = find_dead_end(*model_, sentence_, unifier_, watch_);
    // The engine starts a clock of its own, so it is made to look at this one too.
    ParseOptions options = options_;
    options.interrupted = [this] {
      watch_.check();
      return false;
    };
    const auto read = [&](Lexicon& lexicon, Unifier&) {
      return read_sentence(text, options, lexicon);
    };
    result.cover = fewest_covering(engine.constituents(read, options), sentence_.tokens.size());
    return result;
  }

 private:
  void seek_alternatives(ClashSearch& search, Explanation& explanation) {
    constexpr std::size_t kMaxAlternatives = 2;
    constexpr std::size_t kMaxTries = 6;
    // Many rules may bring the same two values together, and that is one finding.
    const auto gist = [](const Explanation::Clash& clash) {
      return std::set{clash.expected.text, clash.found.text};
    };
    std::set<std::set<std::string>> seen;
    seen.insert(gist(explanation.clashes.front()));
    for (std::size_t i = 0; i < kMaxTries && seen.size() <= kMaxAlternatives; ++i) {
      const std::vector<RelaxedNode> nodes = search.next_best();
      if (nodes.empty()) break;
      Explanation other{.tokens = explanation.tokens};
      blame(model_, nodes, unifier_, matcher_, other);
      if (other.clashes.size() == 1 && seen.insert(gist(other.clashes.front())).second) {
        explanation.alternatives.push_back(std::move(other.clashes.front()));
      }
    }
  }

  std::size_t memory() const {
    return store_.memory() + matcher_.memory() + (outlook_ ? outlook_->memory() : 0) +
           (search_ ? search_->memory() : 0);
  }

  std::shared_ptr<const GrammarModel> model_;
  const ParseOptions& options_;
  Watch watch_;
  TermStore store_{&model_->store};
  Unifier unifier_{store_};
  Lexicon lexicon_{*model_, unifier_};
  Matcher matcher_{model_->rules, unifier_};
  Sentence sentence_;
  std::optional<Backbone> backbone_;
  std::optional<Outlook> outlook_;
  std::optional<ClashSearch> search_;
};

}  // namespace
}  // namespace detail

class Explainer::State {
 public:
  State(Grammar grammar, ParseOptions options)
      : grammar_(std::move(grammar)),
        options_(std::move(options)),
        engine_(detail::GrammarAccess::model(grammar_)) {}

  Explanation explain(std::string_view text, std::size_t max_clashes) {
    using Verdict = Explanation::Verdict;
    constexpr std::size_t kTooManyToTell = 3;
    detail::Inquiry inquiry(detail::GrammarAccess::model(grammar_), options_);
    const auto read = [&](detail::Lexicon& lexicon, detail::Unifier&) {
      return detail::read_sentence(text, options_, lexicon);
    };
    const Forest forest = engine_.parse(read, options_);
    const detail::ForestData& data = detail::ForestAccess::data(forest);
    Explanation result{.tokens = forest.tokens(),
                       .count = forest.count(),
                       .unknown_words = unknown_words(data.tokens, inquiry.watch())};
    if (!result.unknown_words.empty()) {
      result.verdict = Verdict::unknown_words;
    } else if (forest.empty()) {
      inquiry.read(text);
      inquiry.seek_clashes(max_clashes, result);
      result.verdict = result.clashes.empty() ? Verdict::dead_end : Verdict::clashes;
      if (result.clashes.empty() || result.clashes.size() >= kTooManyToTell) {
        result.dead_end = inquiry.dead_end(engine_, text);
      } else if (!std::ranges::all_of(result.clashes, is_between_words)) {
        Explanation::DeadEnd end = inquiry.dead_end(engine_, text);
        if (is_one_phrase(end, result.tokens.size())) result.dead_end = std::move(end);
      }
    } else if (result.count != 1) {
      result.verdict = Verdict::ambiguous;
      find_forks(data, inquiry.watch(), result);
    }
    return result;
  }

 private:
  static bool is_between_words(const Explanation::Clash& clash) {
    return std::ranges::any_of(clash.expected.origins, &Explanation::Origin::is_word) &&
           std::ranges::any_of(clash.found.origins, &Explanation::Origin::is_word);
  }

  static bool is_one_phrase(const Explanation::DeadEnd& end, std::size_t tokens) {
    return end.position == tokens && end.cover.size() == 1 &&
           end.cover[0].end - end.cover[0].start == tokens;
  }

  std::vector<Explanation::UnknownWord> unknown_words(std::span<const detail::Token> tokens,
                                                      detail::Watch& watch) const {
    constexpr std::size_t kWordsWithSuggestions = 10;
    std::vector<Explanation::UnknownWord> words;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (tokens[i].known) continue;
      words.push_back({tokens[i].text, i});
      if (words.size() > kWordsWithSuggestions) continue;
      watch.check();
      words.back().suggestions = suggest_words(grammar_, tokens[i].text);
    }
    return words;
  }

  Grammar grammar_;
  ParseOptions options_;
  detail::Engine engine_;
};

Explainer::Explainer(Grammar grammar, ParseOptions options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}

Explainer::Explainer(Explainer&&) noexcept = default;
Explainer& Explainer::operator=(Explainer&&) noexcept = default;
Explainer::~Explainer() = default;

Explanation Explainer::explain(std::string_view sentence, std::size_t max_clashes) {
  return state_->explain(sentence, max_clashes);
}

}  // namespace concord
