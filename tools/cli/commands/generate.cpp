#include "concord/generate.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

class GenerateCommand : public Command {
 public:
  std::string summary() const override {
    return "Make sentences: shortest first, at random, or to fit a pattern";
  }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.number("--max-length", max_length_, "The most tokens in a sentence (default 12)");
    options.number("--min-length", settings_.min_length, "The fewest tokens");
    options.number("--random", random_, "Make this many sentences at random");
    options.number("--seed", seed_, "The seed for --random (default 0)");
    options.choice(
        "--draw", {"counts", "rules", "exact"}, draw_,
        "How --random draws: by a corpus's counts if the grammar has any, evenly by rule, "
        "or exactly by the weights");
    options.text("--pattern", "TEXT", pattern_, "Words, with a _ for each word to fill in");
    options.number("-n,--max-sentences", most_, "Stop after this many sentences");
    options.number("--vocabulary", settings_.vocabulary,
                   "How many of WordNet's most frequent lemmas to use");
    options.choice("-f,--format", {"text", "prose", "json"}, format_, "How to show each sentence");
    declare_parse_options(options, settings_.limits);
  }

  Status run() override {
    if (seed_ && !random_) throw Error("--seed needs --random");
    if (draw_ == "exact" && !random_) throw Error("--draw exact needs --random");
    const Grammar grammar = grammar_settings_.load();
    settle_options(grammar);
    // The generator asks this now and then while it searches, when nothing should wait in a buffer.
    settings_.limits.interrupted = [this] {
      flush_if_due();
      return false;
    };
    Generator generator(grammar, settings_);
    const std::size_t wanted = std::min(random_.value_or(SIZE_MAX), most_.value_or(SIZE_MAX));
    std::size_t made = 0;
    for (; made < wanted; ++made) {
      const std::optional<GeneratedSentence> sentence = generator.next();
      if (!sentence) break;
      write_output(line_for(*sentence) + '\n');
      flush_if_due();
    }
    if (made == wanted) return Status::ok;
    if (made == 0) return report_no_sentence(generator.may_lack_words());
    if (generator.may_lack_words()) {
      flush_output();
      write_error(fmt::format("there may be other sentences: {}\n", kUnlistedWords));
    }
    return Status::ok;
  }

 private:
  static constexpr const char* kUnlistedWords = "look-up accepts words that were not tried";

  void settle_options(const Grammar& grammar) {
    constexpr std::size_t kLongestRandomSentence = 1000;
    if (random_) settings_.seed = seed_.value_or(0);
    settings_.draw = draw_ == "exact" ? Draw::exact : draw_ == "rules" ? Draw::rules : Draw::counts;
    settings_.pattern = text_of_argument(pattern_, *grammar_settings_.encoding);
    // A bound on the length would change the distribution.
    if (settings_.draw == Draw::exact && is_probabilistic(grammar))
      settings_.max_length = kLongestRandomSentence;
    settings_.max_length =
        max_length_.value_or(std::max(settings_.max_length, settings_.min_length));
  }

  std::string line_for(const GeneratedSentence& sentence) const {
    if (format_ == "json") return to_json(sentence);
    return format_ == "prose" && !sentence.prose.empty() ? sentence.prose : to_string(sentence);
  }

  Status report_no_sentence(bool may_lack_words) const {
    const std::string lengths =
        !pattern_.empty()
            ? "that fits the pattern"
            : fmt::format("of {} to {} tokens", settings_.min_length, settings_.max_length);
    write_error(describe(may_lack_words ? Diagnostic{.message = "found no sentence " + lengths,
                                                     .suggestion = fmt::format(
                                                         "there may be some: {}", kUnlistedWords)}
                                        : Diagnostic{"the grammar has no sentence " + lengths}));
    return Status::failed;
  }

  void flush_if_due() {
    const auto now = std::chrono::steady_clock::now();
    if (now - last_flush_ > std::chrono::milliseconds(50)) {
      flush_output();
      last_flush_ = now;
    }
  }

  GrammarSettings grammar_settings_;
  GenerateOptions settings_;
  std::optional<std::size_t> max_length_;
  std::optional<std::size_t> random_;
  std::optional<std::size_t> seed_;
  std::optional<std::size_t> most_;
  std::string draw_ = "counts";
  std::string pattern_;
  std::string format_ = "text";
  std::chrono::steady_clock::time_point last_flush_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace concord::cli
