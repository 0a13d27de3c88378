// Decides what kind of answer a sentence needs, and holds the work to its limits.
#include <algorithm>
#include <memory>

#include "concord/explain.hpp"
#include "concord/lexicon.hpp"
#include "correct/rewriting.hpp"
#include "explain/blame.hpp"
#include "explain/clash_finder.hpp"
#include "explain/cover.hpp"
#include "explain/dead_end.hpp"
#include "explain/divisions.hpp"
#include "explain/forks.hpp"
#include "explain/reordering.hpp"
#include "explain/start_category.hpp"
#include "forest/divisions.hpp"
#include "prefix/approximation.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

// The work on one sentence that has no parse.
class Diagnosis {
 public:
  Diagnosis(std::shared_ptr<const GrammarModel> model, const ParseOptions& options)
      : model_(std::move(model)), options_(options), watch_(options, [this] { return memory(); }) {}

  Watch& watch() { return watch_; }

  ClashFinder& clashes() { return clashes_; }

  /// The path of the lattice that has the fewest clashes, or else that can be read furthest.
  TokenPath nearest_division(std::size_t max_clashes) {
    const TokenPath path = clashes_.nearest_path(max_clashes, Effort::full);
    return path.empty() ? DeadEndFinder(*model_).furthest_path(clashes_.sentence(), watch_) : path;
  }

  void seek_goals_against_words(Explanation& explanation) {
    constexpr std::size_t kMaxGoals = 10;
    for (const Explanation::UnknownWord& unknown : explanation.unknown_words) {
      for (const TermId goal : clashes_.lexicon().failed_goals(unknown.word)) {
        if (explanation.failed_goals.size() == kMaxGoals) return;
        explanation.failed_goals.push_back(failed_goal(*model_, clashes_.unifier().store(), goal,
                                                       {unknown.position, unknown.position + 1}));
      }
    }
  }

  void warn_of_start(Explanation& explanation) {
    if (model_->tdl) return;
    const auto is_with_start = [](const Explanation::Clash& clash) {
      return clash.rule_text.empty();
    };
    std::optional<Diagnostic> warning = warn_of_pending_start(*model_);
    if (!warning && std::ranges::any_of(explanation.clashes, is_with_start)) {
      warning = warn_of_narrow_start(*model_, clashes_.unifier());
    }
    if (warning) explanation.warnings.push_back(std::move(*warning));
  }

  std::vector<Constituent> cover(Engine& engine, const ReadSentence& read_chain) {
    // The engine starts a clock of its own, so it is made to look at this one too.
    ParseOptions options = options_;
    options.interrupted = [this] {
      watch_.check();
      return false;
    };
    const auto read_as_tokens = [&](Lexicon& lexicon, Unifier& unifier) {
      Sentence chain = read_chain(lexicon, unifier);
      chain.is_divided = false;  // So that its phrases count tokens, and not characters.
      return chain;
    };
    return fewest_covering(engine.constituents(read_as_tokens, options),
                           clashes_.sentence().tokens.size());
  }

  /// All but the cover. The finder goes back into its slot only if the work ends well.
  Explanation::DeadEnd dead_end(std::unique_ptr<DeadEndFinder>& slot,
                                const ReadSentence& read_chain) {
    finder_ = slot ? std::move(slot) : std::make_unique<DeadEndFinder>(*model_);
    Explanation::DeadEnd end = finder_->find(read_chain, watch_);
    if (finder_->memory() <= std::min(kCacheBudget, options_.max_memory / 4))
      slot = std::move(finder_);
    return end;
  }

 private:
  std::size_t memory() const { return clashes_.memory() + (finder_ ? finder_->memory() : 0); }

  std::shared_ptr<const GrammarModel> model_;
  const ParseOptions& options_;
  Watch watch_;
  ClashFinder clashes_{model_, watch_};
  std::unique_ptr<DeadEndFinder> finder_;
};

}  // namespace
}  // namespace detail

class Explainer::State {
 public:
  State(Grammar grammar, ParseOptions options)
      : grammar_(std::move(grammar)), options_(std::move(options)) {}

  Explanation explain(std::string_view text, std::size_t max_clashes) {
    detail::Diagnosis diagnosis(model_, options_);
    if (is_of_signs_ && !edit_search().has_own_kinds())
      return explain_signs(diagnosis, text, max_clashes);
    const detail::Findings findings = seek_edits(text, max_clashes);
    diagnosis.clashes().prefer(findings.phrases);
    Explanation result =
        diagnose(diagnosis, text, findings.parses ? Fix(findings.edits) : Fix(), max_clashes);
    if (findings.edits.empty()) return result;
    std::vector<Correction> corrections = corrections_for(findings, text, *model_);
    result.correction = {std::string(text), with_corrections(text, corrections), corrections,
                         findings.parses, findings.complete};
    return result;
  }

 private:
  using Verdict = Explanation::Verdict;
  using Fix = std::span<const detail::Findings::AdvisedEdit>;  // After which the sentence parses.

  Explanation explain_signs(detail::Diagnosis& diagnosis, std::string_view text,
                            std::size_t max_clashes) {
    Explanation result = diagnose(diagnosis, text, {}, max_clashes);
    const detail::ClashFinder& finder = diagnosis.clashes();
    if (finder.swaps().empty()) return result;
    CorrectedText correction = reordered(*model_, text, finder.sentence(), finder.swaps());
    const auto read = [&](detail::Lexicon& lexicon, detail::Unifier&) {
      return detail::read_sentence(correction.corrected, options_, lexicon);
    };
    if (!engine_.parse(read, options_).empty()) result.correction = std::move(correction);
    return result;
  }

  detail::EditSearch& edit_search() {
    return edit_search_ ? *edit_search_ : edit_search_.emplace(model_, engine_, options_);
  }

  // Without a table of mistakes the edits are guesses, and serve only to rank the clashes.
  detail::Findings seek_edits(std::string_view text, std::size_t max_clashes) {
    if (edit_search().has_own_kinds()) return edit_search().search(text, detail::Caution::low);
    if (max_clashes == 0 || model_->orthography || !has_features()) return {};
    return {.phrases = edit_search().search(text, detail::Caution::low).phrases};
  }

  bool has_features() const {
    return model_->notation != Notation::nltk || model_->has_nltk_features;
  }

  Explanation diagnose(detail::Diagnosis& diagnosis, std::string_view text, Fix fix,
                       std::size_t max_clashes) {
    const auto read = [&](detail::Lexicon& lexicon, detail::Unifier&) {
      return detail::read_sentence(text, options_, lexicon);
    };
    const Forest forest = engine_.parse(read, options_);
    const detail::ForestData& data = detail::ForestAccess::data(forest);
    if (!forest.unknown_words().empty()) return explain_unknown_words(diagnosis, data);
    if (!data.is_divided) return explain_chain(diagnosis, read, forest, fix, max_clashes);

    // One division is explained as if it had been typed.
    detail::TokenPath path = detail::first_division(data);
    if (forest.empty() && !is_chain(data.tokens)) {
      diagnosis.clashes().read(read);
      path = diagnosis.nearest_division(max_clashes);
    }
    const auto read_chain = [&](detail::Lexicon& lexicon, detail::Unifier& unifier) {
      return read(lexicon, unifier).along(path);
    };
    Explanation result =
        explain_chain(diagnosis, read_chain, engine_.parse(read_chain, options_), {}, max_clashes);
    result.written = detail::trim(data.text->decoded());
    result.count = forest.count();
    find_divisions(data, result);
    if (!result.divisions.empty()) result.verdict = Verdict::ambiguous;
    return result;
  }

  Explanation explain_unknown_words(detail::Diagnosis& diagnosis, const detail::ForestData& data) {
    // Of text that is divided, the words that are known are shown as they were written.
    std::vector<detail::Token> words;
    std::size_t next = 0;
    for (const detail::WrittenWord& word : data.words) {
      const std::size_t first = next;
      while (next < data.tokens.size() && data.tokens[next].start < word.end) ++next;
      const auto own = std::span(data.tokens).subspan(first, next - first);
      if (std::ranges::all_of(own, &detail::Token::known)) {
        words.push_back({.text = word.text, .known = true});
      } else {
        words.insert(words.end(), own.begin(), own.end());
      }
    }
    const std::vector<detail::Token>& tokens = data.is_divided ? words : data.tokens;
    Explanation result{.verdict = Verdict::unknown_words,
                       .unknown_words = unknown_words(tokens, diagnosis.watch())};
    for (const detail::Token& token : tokens) result.tokens.push_back(token.text);
    diagnosis.seek_goals_against_words(result);
    if (!data.is_divided) return result;
    result.written = detail::trim(data.text->decoded());
    find_beginnings(diagnosis.clashes().lexicon(), result);
    return result;
  }

  Explanation explain_chain(detail::Diagnosis& diagnosis, const detail::ReadSentence& read,
                            const Forest& forest, Fix fix, std::size_t max_clashes) {
    const detail::ForestData& data = detail::ForestAccess::data(forest);
    Explanation result{.count = forest.count()};
    for (const detail::Token& token : data.tokens) result.tokens.push_back(token.text);
    if (forest.empty()) {
      diagnosis.clashes().read(read);
      diagnosis.clashes().explain(max_clashes, detail::Effort::full, result);
      if (!fix.empty()) keep_clashes_of(fix, result);
      result.verdict = !result.clashes.empty()       ? Verdict::clashes
                       : result.failed_goals.empty() ? Verdict::dead_end
                                                     : Verdict::failed_goals;
      if (is_of_signs_ && result.clashes.empty()) result.cover = diagnosis.cover(engine_, read);
      if (!is_of_signs_ && result.failed_goals.empty())
        result.dead_end = dead_end_if_telling(diagnosis, read, result);
      diagnosis.warn_of_start(result);
    } else if (result.count != 1) {
      result.verdict = Verdict::ambiguous;
      find_forks(data, diagnosis.watch(), result);
    }
    return result;
  }

  // If a word is missing or out of place, a clash only shows how the words might be misread.
  static void keep_clashes_of(Fix fix, Explanation& explanation) {
    const auto is_replaced = [&](const Explanation::Origin& origin) {
      return origin.is_word && std::ranges::any_of(fix, [&](const auto& each) {
               const detail::Edit& edit = each.edit;
               return edit.first == origin.span.start && edit.end == edit.first + 1 &&
                      edit.words.size() == 1;
             });
    };
    const auto is_fixed = [&](const Explanation::Clash& clash) {
      return std::ranges::any_of(clash.expected.origins, is_replaced) ||
             std::ranges::any_of(clash.found.origins, is_replaced);
    };
    explanation.alternatives.clear();
    if (std::ranges::all_of(explanation.clashes, is_fixed)) return;
    explanation.clashes.clear();
    explanation.failed_goals.clear();
    explanation.analysis.reset();
  }

  static bool is_between_words(const Explanation::Clash& clash) {
    return std::ranges::any_of(clash.expected.origins, &Explanation::Origin::is_word) &&
           std::ranges::any_of(clash.found.origins, &Explanation::Origin::is_word);
  }

  // Beside a few clashes, it is telling only if the words are one phrase that a sentence can begin
  // with, and a clash is with a rule.
  std::optional<Explanation::DeadEnd> dead_end_if_telling(detail::Diagnosis& diagnosis,
                                                          const detail::ReadSentence& read,
                                                          const Explanation& explanation) {
    constexpr std::size_t kManyClashes = 3;
    const std::vector<Explanation::Clash>& clashes = explanation.clashes;
    const std::size_t length = explanation.tokens.size();
    const bool has_few = !clashes.empty() && clashes.size() < kManyClashes;
    if (has_few && std::ranges::all_of(clashes, is_between_words)) return std::nullopt;
    std::vector<Constituent> cover = diagnosis.cover(engine_, read);
    const bool is_one_phrase = cover.size() == 1 && cover[0].end - cover[0].start == length;
    if (has_few && !is_one_phrase) return std::nullopt;
    Explanation::DeadEnd end = diagnosis.dead_end(dead_end_finder_, read);
    if (has_few && end.position < length) return std::nullopt;
    end.cover = std::move(cover);
    return end;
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
  std::shared_ptr<const detail::GrammarModel> model_ = detail::GrammarAccess::model(grammar_);
  bool is_of_signs_ = detail::is_grammar_of_signs(*model_);
  detail::Engine engine_{model_};
  std::optional<detail::EditSearch> edit_search_;
  std::unique_ptr<detail::DeadEndFinder> dead_end_finder_;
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
