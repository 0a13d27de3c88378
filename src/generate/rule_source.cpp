#include "generate/rule_source.hpp"

#include "generate/enumerator.hpp"
#include "generate/sampler.hpp"

namespace concord::detail {
namespace {

// How much a run of random sentences remembers before it begins afresh.
constexpr std::size_t kMaxRemembered = 4'000'000;

}  // namespace

class RuleSource::Session {
 public:
  Session(const GrammarModel& model, const GenerateOptions& options, const SentenceWriter* writer)
      : options_(options), table_(model) {
    const Tokens morphemes = writer != nullptr ? writer->morphemes() : Tokens();
    if (!morphemes.empty())
      filter_ = [writer](std::span<const std::string> words) { return writer->may_begin(words); };
    listed_ = Vocabulary(table_).list(options.vocabulary, morphemes);
  }

  bool lacks_words() const { return listed_.lack_others; }

  std::optional<Tokens> next_shortest(Watch& watch) {
    if (!enumerator_)
      enumerator_.emplace(table_, listed_.words, options_.min_length, options_.max_length, watch,
                          filter_);
    return enumerator_->next(watch);
  }

  std::optional<Tokens> next_random(std::mt19937_64& random, Watch& watch) {
    if (!sampler_)
      sampler_.emplace(table_, listed_.words, options_.min_length, options_.max_length, random,
                       watch);
    std::optional<Tokens> tokens = sampler_->next(watch);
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
  ListedWords listed_;
  Enumerator::Filter filter_;
  std::optional<Enumerator> enumerator_;
  std::optional<Sampler> sampler_;
};

RuleSource::RuleSource(const GrammarModel& model, const GenerateOptions& options,
                       const SentenceWriter* writer, std::mt19937_64& random)
    : model_(model),
      options_(options),
      writer_(writer),
      random_(random),
      session_(std::make_unique<Session>(model, options, writer)) {}

RuleSource::~RuleSource() = default;

std::optional<Tokens> RuleSource::next(Watch& watch) {
  if (session_->is_full()) session_ = std::make_unique<Session>(model_, options_, writer_);
  return options_.seed ? session_->next_random(random_, watch) : session_->next_shortest(watch);
}

bool RuleSource::lacks_words() const { return session_->lacks_words(); }

std::size_t RuleSource::memory() const { return session_->memory(); }

}  // namespace concord::detail
