// The public Generator: chooses a way of generating, and spells and checks what that gives.
#include <fmt/core.h>

#include "concord/generate.hpp"
#include "generate/lattice_sources.hpp"
#include "generate/pattern_guesser.hpp"
#include "generate/pcfg_sampler.hpp"
#include "generate/phrase_sampler.hpp"
#include "generate/rule_source.hpp"
#include "generate/sign_source.hpp"
#include "generate/writer.hpp"

namespace concord {
namespace detail {
namespace {

// Random phrases are built by recursion, as deep as the sentence may be long.
constexpr std::size_t kMaxRandomLength = 1000;

constexpr std::size_t kMaxRejections = 1000;

void check_options(const GenerateOptions& options) {
  if (options.min_length > options.max_length) {
    throw Error(fmt::format("the least length, {}, is above the greatest, {}", options.min_length,
                            options.max_length));
  }
  if (options.seed && options.max_length > kMaxRandomLength) {
    throw LimitError(Limit::size,
                     fmt::format("random sentences have a limit of {} tokens", kMaxRandomLength));
  }
  if (options.draw == Draw::exact && !options.seed) throw Error("an exact sample needs a seed");
}

}  // namespace

class GenerationSession {
 public:
  GenerationSession(Grammar grammar, GenerateOptions options)
      : grammar_(std::move(grammar)),
        options_(std::move(options)),
        random_(options_.seed.value_or(0)) {
    check_options(options_);
    if (model_.tdl) {
      source_ = std::make_unique<SignSource>(grammar_, options_);
      is_source_sure_ = true;
      return;
    }
    if (!options_.pattern.empty()) pattern_ = read_pattern(grammar_, options_.pattern);
    // A pattern has written words, which need no spelling, but of which the counts know nothing.
    if (model_.orthography && !pattern_) writer_.emplace(*model_.orthography, options_.vocabulary);
    if (options_.draw == Draw::counts &&
        (pattern_ ? !model_.orthography : options_.seed.has_value()))
      counts_file_ = CountsFile::of(model_);
    if (counts_file_) word_counts_.emplace(*counts_file_);
    source_ = quick_source();
  }

  std::optional<GeneratedSentence> next() {
    Watch watch(options_.limits, [this] {
      return (source_ ? source_->memory() : 0) + (writer_ ? writer_->memory() : 0);
    });
    if (!source_) take_sure_source();
    std::optional<GeneratedSentence> sentence = next_of_source(watch);
    if (!sentence && may_fall_back()) {
      take_sure_source();
      sentence = next_of_source(watch);
    }
    if (sentence && word_counts_ && !writer_)
      sentence->prose = word_counts_->prose(sentence->tokens);
    has_given_ = true;
    return sentence;
  }

  bool lacks_words() const { return source_ && source_->lacks_words(); }

 private:
  // A list must not begin again, and to try all of WordNet in a pattern would take minutes.
  bool may_fall_back() const {
    const bool is_vast = pattern_ && model_.lexical_resources->vocabulary().uses_wordnet;
    return !is_source_sure_ && !is_vast && (options_.seed || !has_given_);
  }

  // One that may give up while there are still sentences. Null if none suits the grammar.
  std::unique_ptr<SentenceSource> quick_source() {
    if (counts_file_ && word_counts_ && pattern_)
      return std::make_unique<PatternGuesser>(*pattern_, *counts_file_, *word_counts_, parser(),
                                              random_);
    if (counts_file_ && word_counts_)
      return std::make_unique<PhraseSampler>(model_, *counts_file_, *word_counts_, options_,
                                             random_);
    if (options_.draw == Draw::exact && !pattern_ && is_pcfg(model_))
      return std::make_unique<PcfgSampler>(model_, options_.min_length, options_.max_length,
                                           random_);
    return nullptr;
  }

  void take_sure_source() {
    if (pattern_) {
      source_ = std::make_unique<PatternFiller>(grammar_, *pattern_, options_, random_);
    } else if (options_.draw == Draw::exact) {
      source_ = std::make_unique<ExactSampler>(grammar_, options_, random_);
    } else {
      source_ =
          std::make_unique<RuleSource>(model_, options_, writer_ ? &*writer_ : nullptr, random_);
    }
    is_source_sure_ = true;
  }

  std::optional<GeneratedSentence> next_of_source(Watch& watch) {
    return options_.seed ? next_random(watch) : next_listed(watch);
  }

  std::optional<GeneratedSentence> next_listed(Watch& watch) {
    for (;; watch.check()) {
      std::optional<GeneratedSentence> sentence = writer_ ? writer_->next() : std::nullopt;
      if (!sentence) {
        std::optional<Tokens> tokens = source_->next(watch);
        if (!tokens) return std::nullopt;
        writer_ ? writer_->assign(std::move(*tokens))
                : void(sentence = unspelled(std::move(*tokens)));
      }
      if (sentence && parses(*sentence)) return sentence;
    }
  }

  std::optional<GeneratedSentence> next_random(Watch& watch) {
    for (std::size_t tries = 0; tries < kMaxRejections; ++tries, watch.check()) {
      std::optional<Tokens> tokens = source_->next(watch);
      if (!tokens) return std::nullopt;
      std::optional<GeneratedSentence> sentence =
          writer_ ? writer_->draw(std::move(*tokens), random_) : unspelled(std::move(*tokens));
      if (sentence && parses(*sentence)) return sentence;
    }
    if (!is_source_sure_) return std::nullopt;
    throw LimitError(Limit::steps, "stopped at the limit of attempts at a random sentence");
  }

  GeneratedSentence unspelled(Tokens tokens) const {
    return {std::move(tokens), {}, model_.orthography && model_.orthography->is_unspaced};
  }

  // A goal that looks at the rest of the sentence can only be judged once that is there, and so can
  // whether the words read back as they were spelled. Counts may be older than the grammar.
  bool parses(const GeneratedSentence& sentence) {
    const bool is_by_counts = word_counts_ && !is_source_sure_;
    if (!writer_ && !is_by_counts && !pattern_ && !model_.looks_ahead()) return true;
    try {
      // A pattern may have a capital that only text can explain.
      return !(pattern_ ? parser().parse(to_string(sentence))
                        : parser().parse_tokens(sentence.tokens))
                  .empty();
    } catch (const GoalError&) {
      return false;
    }
  }

  Parser& parser() {
    ParseOptions options = options_.limits;
    options.exact_tokens = false;
    return parser_ ? *parser_ : parser_.emplace(grammar_, options);
  }

  Grammar grammar_;
  const GrammarModel& model_ = *GrammarAccess::model(grammar_);
  GenerateOptions options_;
  std::mt19937_64 random_;
  std::optional<Pattern> pattern_;
  std::optional<SentenceWriter> writer_;
  std::optional<CountsFile> counts_file_;
  std::optional<WordCounts> word_counts_;
  std::optional<Parser> parser_;
  std::unique_ptr<SentenceSource> source_;
  bool is_source_sure_ = false;
  bool has_given_ = false;
};

}  // namespace detail

bool is_probabilistic(const Grammar& grammar) {
  return detail::is_pcfg(*detail::GrammarAccess::model(grammar));
}

// A session that throws is half updated, so it is dropped.
class Generator::State {
 public:
  State(Grammar grammar, GenerateOptions options)
      : session_(
            std::make_unique<detail::GenerationSession>(std::move(grammar), std::move(options))) {}

  std::optional<GeneratedSentence> next() {
    if (failure_) std::rethrow_exception(failure_);
    try {
      std::optional<GeneratedSentence> sentence = session_->next();
      lacks_words_ = session_->lacks_words();
      return sentence;
    } catch (...) {
      failure_ = std::current_exception();
      session_.reset();
      throw;
    }
  }

  bool lacks_words() const { return lacks_words_; }

 private:
  std::unique_ptr<detail::GenerationSession> session_;
  std::exception_ptr failure_;
  bool lacks_words_ = false;
};

Generator::Generator(Grammar grammar, GenerateOptions options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}

Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

std::optional<GeneratedSentence> Generator::next() { return state_->next(); }

bool Generator::may_lack_words() const { return state_->lacks_words(); }

}  // namespace concord
