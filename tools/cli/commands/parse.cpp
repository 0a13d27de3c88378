#include <chrono>
#include <mutex>

#include <fmt/core.h>

#include "batch.hpp"
#include "concord/lexicon.hpp"
#include "console.hpp"
#include "guessing.hpp"
#include "presenter.hpp"
#include "settings.hpp"
#include "statistics.hpp"
#include "strategy_settings.hpp"
#include "words.hpp"

namespace concord::cli {
namespace {

// What one thread parses with.
struct Parsers {
  Parsers(const Grammar& grammar, const StrategyOptions& strategy, const ParseOptions& options)
      : chosen(grammar, strategy, options),
        plain(grammar, options),
        guesser(grammar, options),
        robust(grammar, options) {}

  StrategyParser chosen;
  Parser plain;  // For constituents.
  Guesser guesser;
  RobustParser robust;
};

// A fault of the lattice is put at its place in the input.
Forest parse_lattice(Parser& parser, const InputSentence& input) {
  try {
    return parser.parse_lattice(Lattice::from_json(input.text));
  } catch (const LimitError&) {
    throw;
  } catch (const Error& error) {
    Diagnostic fault = error.diagnostics().front();
    const bool is_in_text = fault.location.file == "<lattice>";
    if (input.location.line == 0 || !(is_in_text || fault.location.file.empty())) throw;
    fault.location = {input.location.file,
                      input.location.line + (is_in_text ? fault.location.line - 1 : 0),
                      fault.location.column};
    throw Error(fault);
  }
}

class ParseCommand : public Command {
 public:
  std::string summary() const override {
    return "Parse sentences, and show their trees or count them";
  }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    sentences_.declare(options);
    presenter_.declare(options);
    options.number("--best", best_,
                   "Show the N most probable trees with their probabilities, and the total");
    options.flag("--constituents", lists_constituents_,
                 "List every phrase that was found, in place of the trees");
    options.flag("--lattice", reads_lattices_,
                 "Read each sentence as a lattice of alternative words, in JSON");
    options.flag("--robust", is_robust_,
                 "Give a tree even where there is no parse, and say what that needed");
    guessing_.declare(options);
    strategy_settings_.declare(options);
    declare_parse_options(options, parse_options_);
    declare_jobs(options, jobs_);
    options.flag("--stats", shows_statistics_, "Report the work done, on standard error");
    options.footer(R"(Examples:
  concord parse "The dogs chase a cat."
  concord parse -g my.glp -f avm "the dogs bark"
  concord parse -g my.fcfg -f count -i sentences.txt)");
  }

  Status run() override {
    const StrategyOptions strategy = strategy_settings_.chosen();
    check_manner(strategy.strategy != Strategy::automatic);
    if (reads_lattices_) sentences_.read_json_values();
    const auto start = std::chrono::steady_clock::now();
    const Grammar grammar = grammar_settings_.load();
    statistics_.load_seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    presenter_.check(grammar);
    if (best_) presenter_.show_best(*best_);
    guessing_.begin(grammar);
    sentences_.begin(grammar);
    const Status status = run_batch(sentences_, jobs_, [&]() -> Job {
      return [this, parsers = std::make_shared<Parsers>(grammar, strategy, parse_options_)](
                 const InputSentence& sentence, Reply& reply) {
        return parse(*parsers, sentence, reply);
      };
    });
    guessing_.finish();
    presenter_.finish();
    if (shows_statistics_) write_error(describe(statistics_));
    return status;
  }

 private:
  void check_manner(bool has_strategy) const {
    const bool lists_or_guesses = guessing_.enabled() || lists_constituents_;
    if (has_strategy && lists_or_guesses)
      throw Error("--guess, --learn and --constituents need --strategy auto");
    if ((reads_lattices_ || is_robust_) && (has_strategy || lists_or_guesses)) {
      throw Error(
          fmt::format("{} cannot be used with --strategy, --guess, --learn or --constituents",
                      is_robust_ ? "--robust" : "--lattice"));
    }
    if (reads_lattices_ && is_robust_) throw Error("--lattice and --robust exclude each other");
  }

  Status parse_robustly(Parsers& parsers, const InputSentence& sentence, Reply& reply) {
    const RobustParse parse = parsers.robust.parse(sentence.text);
    record(parse.forest.statistics());
    parse.repaired ? presenter_.show(sentence, parse, reply)
                   : presenter_.show(sentence, parse.forest, {}, reply);
    if (parse.repaired || !parse.forest.empty()) return Status::ok;
    report_failure(parsers.plain.grammar(), sentence, parse.forest, reply);
    return Status::failed;
  }

  Status parse(Parsers& parsers, const InputSentence& sentence, Reply& reply) {
    try {
      if (is_robust_) return parse_robustly(parsers, sentence, reply);
      const auto [forest, guesses] =
          guessing_.enabled()
              ? parsers.guesser.parse(sentence.text)
              : GuessedParse{reads_lattices_ ? parse_lattice(parsers.plain, sentence)
                                             : parsers.chosen.parse(sentence.text)};
      record(forest.statistics());
      const Guesses shown = guessing_.enabled() ? Guesses(guesses) : std::nullopt;
      if (lists_constituents_) {
        const bool counts_characters =
            divides_words(parsers.plain.grammar()) && !parse_options_.exact_tokens;
        presenter_.show(sentence, forest, parsers.plain.constituents(sentence.text),
                        counts_characters ? ConstituentUnits::characters : ConstituentUnits::tokens,
                        shown, reply);
      } else {
        presenter_.show(sentence, forest, shown, reply);
      }
      guessing_.report(guesses, sentence, presenter_.format(), reply);
      if (forest.empty() && guesses.empty())
        report_failure(parsers.plain.grammar(), sentence, forest, reply);
      return forest.empty() ? Status::failed : Status::ok;
    } catch (const LimitError& error) {
      presenter_.show(sentence, error, reply);
      reply.error(describe(error) + "  in: " + excerpt(sentence.text) + '\n');
      return Status::limit;
    }
  }

  void report_failure(const Grammar& grammar, const InputSentence& sentence, const Forest& forest,
                      Reply& reply) const {
    const std::vector<std::string> unknown = forest.unknown_words();
    if (!unknown.empty()) return reply.error(describe_unknown_words(grammar, unknown, sentence));
    if (presenter_.format() != "count" && presenter_.format() != "json") {
      reply.error(describe({.message = fmt::format("no parse for \"{}\"", excerpt(sentence.text)),
                            .location = sentence.location,
                            .suggestion = "concord explain says why"}));
    }
  }

  static std::string excerpt(const std::string& text) {
    constexpr std::size_t kLongest = 200;
    const std::size_t cut = text.find(' ', kLongest);
    return cut == std::string::npos ? text : text.substr(0, cut) + " ...";
  }

  void record(const Statistics& statistics) {
    if (!shows_statistics_) return;
    const std::scoped_lock lock(mutex_);
    ++statistics_.sentences;
    statistics_.parsing += statistics;
  }

  GrammarSettings grammar_settings_;
  Sentences sentences_;
  Presenter presenter_;
  Guessing guessing_;
  StrategySettings strategy_settings_;
  ParseOptions parse_options_;
  std::optional<std::size_t> best_;
  std::size_t jobs_ = 1;
  bool lists_constituents_ = false;
  bool reads_lattices_ = false;
  bool is_robust_ = false;
  bool shows_statistics_ = false;
  std::mutex mutex_;
  RunStatistics statistics_;
};

}  // namespace

std::unique_ptr<Command> parse_command() { return std::make_unique<ParseCommand>(); }

}  // namespace concord::cli
