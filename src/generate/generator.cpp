// The public Generator: gathers the words, and holds either way of generating to its limits.
#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "concord/generate.hpp"
#include "generate/enumerator.hpp"
#include "generate/sampler.hpp"
#include "generate/writer.hpp"

namespace concord {
namespace detail {
namespace {

// Random phrases are built by recursion, as deep as the sentence may be long.
constexpr std::size_t kMaxRandomLength = 1000;

constexpr std::size_t kMaxRejections = 1000;

// How much a run of random sentences remembers before it begins afresh.
constexpr std::size_t kMaxRemembered = 4'000'000;

}  // namespace

class GenerationSession {
 public:
  /// The writer is null unless the grammar divides words.
  GenerationSession(const GrammarModel& model, const GenerateOptions& options,
                    const SentenceWriter* writer)
      : options_(options), table_(model) {
    Vocabulary vocabulary(table_);
    std::vector<std::string> spellings = vocabulary.spellings(options.vocabulary);
    if (writer != nullptr && !writer->morphemes().empty()) {
      filter_ = [writer](std::span<const std::string> words) { return writer->may_begin(words); };
      std::set<std::string> seen(spellings.begin(), spellings.end());
      std::ranges::copy_if(writer->morphemes(), std::back_inserter(spellings),
                           [&](const std::string& each) { return seen.insert(each).second; });
    }
    for (const std::string& spelling : spellings) {
      // A collocation could be a second way to the same tokens.
      if (spelling.find(' ') == std::string::npos) {
        words_.push_back(vocabulary.word(spelling));
      } else {
        lacks_words_ = true;
      }
    }
    if (vocabulary.uses_wordnet() || !vocabulary.unlisted_categories().empty()) lacks_words_ = true;
  }

  bool lacks_words() const { return lacks_words_; }

  std::optional<std::vector<std::string>> next_shortest(Watch& watch) {
    if (!enumerator_)
      enumerator_.emplace(table_, words_, options_.min_length, options_.max_length, watch, filter_);
    return enumerator_->next(watch);
  }

  std::optional<std::vector<std::string>> next_random(std::mt19937_64& random, Watch& watch) {
    if (!sampler_)
      sampler_.emplace(table_, words_, options_.min_length, options_.max_length, random, watch);
    std::optional<std::vector<std::string>> tokens = sampler_->next(watch);
    if (tokens) return tokens;
    // Luck cannot show that there is no sentence, but a search of every prefix can.
    enumerator_.reset();
    if (!next_shortest(watch)) return std::nullopt;
    throw LimitError(Limit::steps,
                     Diagnostic{.message = "stopped at the limit of attempts at a random sentence",
                                .suggestion = "there are some: list them shortest first"});
  }

  bool is_full() const { return sampler_ && table_.size() + sampler_->size() > kMaxRemembered; }

  std::size_t memory() const {
    return table_.memory() + (enumerator_ ? enumerator_->memory() : 0) +
           (sampler_ ? sampler_->memory() : 0);
  }

 private:
  const GenerateOptions& options_;
  PredictionTable table_;
  std::vector<Word> words_;
  bool lacks_words_ = false;
  Enumerator::Filter filter_;
  std::optional<Enumerator> enumerator_;
  std::optional<Sampler> sampler_;
};

}  // namespace detail

class Generator::State {
 public:
  State(Grammar grammar, GenerateOptions options)
      : grammar_(std::move(grammar)),
        options_(std::move(options)),
        random_(options_.seed.value_or(0)) {
    if (options_.min_length > options_.max_length) {
      throw Error(fmt::format("the least length, {}, is above the greatest, {}",
                              options_.min_length, options_.max_length));
    }
    if (options_.seed && options_.max_length > detail::kMaxRandomLength) {
      throw LimitError(Limit::size, fmt::format("random sentences have a limit of {} tokens",
                                                detail::kMaxRandomLength));
    }
    if (const auto& orthography = detail::GrammarAccess::model(grammar_)->orthography)
      writer_ = std::make_unique<detail::SentenceWriter>(*orthography, options_.vocabulary);
  }

  std::optional<GeneratedSentence> next() {
    if (failure_) std::rethrow_exception(failure_);
    try {
      if (!session_ || session_->is_full())
        session_.emplace(*detail::GrammarAccess::model(grammar_), options_, writer_.get());
      detail::GenerationSession& session = *session_;
      lacks_words_ = session.lacks_words();
      detail::Watch watch(options_.limits,
                          [&] { return session.memory() + (writer_ ? writer_->memory() : 0); });
      return options_.seed ? next_random(session, watch) : next_shortest(session, watch);
    } catch (...) {
      failure_ = std::current_exception();
      session_.reset();
      throw;
    }
  }

  bool lacks_words() const { return lacks_words_; }

 private:
  std::optional<GeneratedSentence> next_shortest(detail::GenerationSession& session,
                                                 detail::Watch& watch) {
    for (;; watch.check()) {
      std::optional<GeneratedSentence> sentence = writer_ ? writer_->next() : std::nullopt;
      if (!sentence) {
        std::optional<std::vector<std::string>> tokens = session.next_shortest(watch);
        if (!tokens) return std::nullopt;
        writer_ ? writer_->assign(std::move(*tokens)) : void(sentence = {std::move(*tokens)});
      }
      if (sentence && parses(*sentence)) return sentence;
    }
  }

  std::optional<GeneratedSentence> next_random(detail::GenerationSession& session,
                                               detail::Watch& watch) {
    for (std::size_t tries = 0; tries < detail::kMaxRejections; ++tries, watch.check()) {
      std::optional<std::vector<std::string>> tokens = session.next_random(random_, watch);
      if (!tokens) return std::nullopt;
      std::optional<GeneratedSentence> sentence = writer_
                                                      ? writer_->draw(std::move(*tokens), random_)
                                                      : GeneratedSentence{std::move(*tokens)};
      if (sentence && parses(*sentence)) return sentence;
    }
    throw LimitError(Limit::steps, "stopped at the limit of attempts at a random sentence");
  }

  // A goal that looks at the rest of the sentence can only be judged once that is there, and so can
  // whether the words read back as they were spelled.
  bool parses(const GeneratedSentence& sentence) {
    if (!writer_ && !detail::GrammarAccess::model(grammar_)->looks_ahead()) return true;
    ParseOptions options = options_.limits;
    options.exact_tokens = false;
    Parser& parser = parser_ ? *parser_ : parser_.emplace(grammar_, options);
    try {
      return !parser.parse_tokens(sentence.tokens).empty();
    } catch (const detail::GoalError&) {
      return false;
    }
  }

  Grammar grammar_;
  GenerateOptions options_;
  std::mt19937_64 random_;
  std::unique_ptr<detail::SentenceWriter> writer_;
  std::optional<detail::GenerationSession> session_;
  std::optional<Parser> parser_;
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
