#include "concord/trace.hpp"

#include <algorithm>

#include "concord/suite.hpp"
#include "console.hpp"
#include "settings.hpp"
#include "strategy_settings.hpp"
#include "words.hpp"

namespace concord::cli {
namespace {

class TraceCommand : public Command {
 public:
  std::string summary() const override {
    return "Show each step of a parsing algorithm, or compare the algorithms";
  }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    sentences_.declare(options);
    options.texts("--suite", "FILE", suites_,
                  "A test suite, whose sentences are used in place of any others");
    options.choice("-f,--format", {"text", "json", "latex"}, format_, "How to show the result");
    options.flag("--compare", compares_, "Tabulate the work of every strategy");
    strategy_settings_.declare(options, Strategy::earley);
    declare_parse_options(options, parse_options_);
  }

  Status run() override {
    if (compares_ && strategy_settings_.is_named())
      throw Error("--compare runs every strategy, so it takes no --strategy");
    for (const std::string& file : suites_) {
      for (const SuiteItem& item : load_suite(file, *grammar_settings_.encoding)) {
        suite_sentences_.push_back({item.sentence, 0, item.location});
        if (item.bad_sentence) suite_sentences_.push_back({*item.bad_sentence, 0, item.location});
      }
    }
    return compares_ ? compare() : trace();
  }

 private:
  std::optional<InputSentence> next_sentence() {
    if (suites_.empty()) return sentences_.next();
    if (taken_ == suite_sentences_.size()) return std::nullopt;
    suite_sentences_[taken_].number = taken_;
    return suite_sentences_[taken_++];
  }

  // That a strategy stops or refuses the grammar is a finding of the table, and no failure.
  Status compare() {
    const Grammar grammar = grammar_settings_.load();
    sentences_.begin(grammar);
    std::vector<std::string> texts;
    while (const auto sentence = next_sentence()) texts.push_back(sentence->text);
    const Comparison comparison =
        compare_strategies(grammar, texts, strategy_settings_.switches(), parse_options_);
    write_output(format_ == "json"    ? to_json(comparison) + '\n'
                 : format_ == "latex" ? to_latex(comparison)
                                      : to_text(comparison));
    return Status::ok;
  }

  Status trace() {
    constexpr std::size_t kLongestTrace = 100'000;
    StrategyOptions strategy = strategy_settings_.chosen();
    if (!strategy_settings_.has_max_steps()) strategy.max_steps = kLongestTrace;
    const Grammar grammar = grammar_settings_.load();
    sentences_.begin(grammar);
    StrategyParser parser(grammar, strategy, parse_options_);
    Status status = Status::ok;
    std::vector<Trace> document;
    for (bool is_first = true; const auto sentence = next_sentence(); is_first = false) {
      Trace trace = parser.trace(sentence->text);
      if (format_ == "json") write_output(with_offsets(*sentence, to_json(trace)) + '\n');
      if (format_ == "text") write_output((is_first ? "" : "\n") + to_text(trace));
      status = std::max(status, report(grammar, *sentence, trace));
      flush_output();
      if (format_ == "latex") document.push_back(std::move(trace));
    }
    if (format_ == "latex") write_output(to_latex(document));
    return status;
  }

  static Status report(const Grammar& grammar, const InputSentence& sentence, const Trace& trace) {
    write_error(describe_unknown_words(grammar, trace.unknown_words, sentence));
    if (trace.error) write_error(describe(*trace.error));
    if (trace.forest) return trace.forest->empty() ? Status::failed : Status::ok;
    return trace.limit ? Status::limit : Status::bad_input;
  }

  GrammarSettings grammar_settings_;
  Sentences sentences_;
  StrategySettings strategy_settings_;
  ParseOptions parse_options_;
  std::vector<std::string> suites_;
  std::string format_ = "text";
  bool compares_ = false;
  std::vector<InputSentence> suite_sentences_;
  std::size_t taken_ = 0;
};

}  // namespace

std::unique_ptr<Command> trace_command() { return std::make_unique<TraceCommand>(); }

}  // namespace concord::cli
