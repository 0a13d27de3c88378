// One sentence under one strategy: its words, what is found, the record of steps, and the limits.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "chart/engine.hpp"
#include "concord/trace.hpp"
#include "textbook/derivations.hpp"
#include "textbook/stepper.hpp"
#include "textbook/tables.hpp"

namespace concord::detail::textbook {

/// The number of a step, from 1. 0 is no step.
using StepNumber = std::uint32_t;

/// A category that some words have by themselves.
struct Preterminal {
  Position start;
  Position end;
  Reason reason;
};

/// What is asked of every run of a parser.
struct Setting {
  std::shared_ptr<const GrammarModel> model;
  StrategyOptions switches;
  ParseOptions options;
};

class Run {
 public:
  /// The sentence is a chain. The steps are described in `trace`, if there is one.
  Run(const Setting& setting, Tables& tables, const ReadSentence& read, Trace* trace);

  const GrammarModel& model() const { return *setting_.model; }
  const StrategyOptions& switches() const { return setting_.switches; }
  Tables& tables() { return tables_; }
  Unifier& unifier() { return unifier_; }
  Stepper& stepper() { return stepper_; }
  Derivations& derivations() { return derivations_; }
  Statistics& statistics() { return statistics_; }

  // The sentence.

  Position length() const { return static_cast<Position>(sentence_.tokens.size()); }
  bool knows_every_word() const;
  const std::string& token(Position position) const { return sentence_.tokens[position].text; }
  bool has_word_at(Position position, TermId word) const;

  /// What the grammar's `word/2` clauses give, by the position at which it starts.
  const std::vector<Preterminal>& entries(Position start) const { return entries_[start]; }
  /// The same, and what its rules of one word give.
  std::vector<Preterminal> preterminals(Position start);

  // Phrases.

  Name name_of(TermId term) const { return model().index.name_of(unifier_.store(), term); }
  /// A token has a name for each of its spellings.
  boost::container::small_vector<Name, 2> names_of(PhraseId phrase) const;

  std::vector<DottedRule> advance(const DottedRule& from, PhraseId daughter);
  /// The rules that may begin with the phrase, with the dot after it.
  std::vector<DottedRule> begin_with(PhraseId daughter);
  Reason reason_for(const DottedRule& finished) const;

  /// How many parses have the phrase as their top. Only goals can make it more than one.
  std::size_t parses_with_top(PhraseId phrase);

  // Steps.

  /// Counts a step. `describe()` gives a TraceStep, and is called only if there is a trace.
  template <typename Describe>
  StepNumber record(Describe describe) {
    const StepNumber number = count_step();
    if (trace_ != nullptr) add_to_trace(describe());
    return number;
  }
  void mark_useful(StepNumber step);
  /// Marks a move and those that led to it, given the move before each.
  void mark_path_useful(StepNumber last, const std::vector<StepNumber>& previous);
  std::size_t useless_steps() const;

  std::string text_of(TermId term) const;
  std::string text_of(PhraseId phrase) const;
  /// Values in the unifier, with one naming of variables between them.
  std::vector<std::string> texts_of(std::span<const Value> values);
  /// Appends the daughters after the dot, but for the first `skip`. Of a rule that is no plain
  /// sequence only the next is certain; the result is whether others may follow it.
  bool append_ahead(const DottedRule& dotted, Frame frame, std::size_t skip,
                    std::vector<Value>& values) const;

  // Limits.

  void tick(std::size_t steps = 1) { watch_.tick(steps); }
  /// Says how many bytes the strategy's own data now takes.
  void use_memory(std::size_t bytes) { strategy_memory_ = bytes; }

  /// The rule is the last of `count` in a row that have built phrases over the same words.
  void check_growth(RuleId rule, std::uint32_t count);
  /// The rule has come round `count` times with no word read. `advice` may say why.
  void check_recursion(RuleId rule, std::uint32_t count, const std::string& advice = {});
  /// The limit, located at the rule that was growing if it has no place of its own.
  LimitError located(const LimitError& error) const;

  // The result.

  /// Makes the forest from the derivations, which then know what is useful.
  void conclude();
  Forest take_forest();

 private:
  StepNumber count_step();
  void add_to_trace(TraceStep step);
  void suspect(RuleId rule, double share_of_limit);
  std::size_t memory() const;

  const Setting& setting_;
  Tables& tables_;
  Trace* trace_;
  Statistics statistics_;
  std::shared_ptr<Workspace> workspace_{std::make_shared<Workspace>(setting_.model)};
  Unifier unifier_{workspace_->store};
  Lexicon lexicon_{model(), unifier_};
  Stepper stepper_{model().index, tables_.rules(), unifier_, lexicon_.goal_runner(), statistics_};
  Watch watch_{setting_.options, [this] { return memory(); }};
  Sentence sentence_;
  Derivations derivations_{length()};
  std::vector<std::vector<TermId>> spellings_;
  std::vector<std::vector<Preterminal>> entries_;
  std::vector<TermId> rests_;  // By position, once a rule has looked ahead.
  std::vector<bool> useful_;
  std::size_t strategy_memory_ = 0;
  std::size_t trace_memory_ = 0;
  std::optional<RuleId> suspect_;
  double suspicion_ = 0;
  PackedForest packed_;
};

/// Says that the strategy cannot take the rule, because of `what` it is.
Error refusal(const GrammarModel& model, Strategy strategy, RuleId rule, std::string_view what);

/// The pieces with a space between each two.
std::string spaced(std::span<const std::string> pieces);

}  // namespace concord::detail::textbook
