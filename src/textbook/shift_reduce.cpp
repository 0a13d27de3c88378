// Shift-reduce parsing with backtracking, as in Indiana University's "Parsing with CFGs".
//
// A configuration is a stack of phrases and a place in the input. The parser reduces the top of the
// stack by each rule that fits, then shifts the next word, and goes back when neither is left. It
// succeeds where the input is used up and the stack is the start category alone. Nothing is
// remembered between paths, so the time is exponential.
//
// Each entry of the stack keeps the rules that match up to it, so a push finds its own reductions.
#include <algorithm>
#include <deque>

#include "textbook/algorithms.hpp"

namespace concord::detail::textbook {
namespace {

struct Configuration;

// A rule that matches the stack from just above `base`.
struct Handle {
  DottedRule dotted;
  const Configuration* base;
};

struct Reduction {
  Reason reason;
  const Configuration* base;
};

// The top of a stack. What is under it was the top of an earlier configuration on the same path.
struct Configuration {
  const Configuration* under = nullptr;  // Null for the empty stack.
  PhraseId top{};
  Position position = 0;
  StepNumber previous = 0;
  std::uint32_t unary_reductions = 0;  // Those in a row that led here.
  std::vector<Handle> handles;
  std::vector<Reduction> reductions;
  std::size_t moves_made = 0;
};

class ShiftReduce {
 public:
  explicit ShiftReduce(Run& run) : run_(run), derivations_(run.derivations()) {}

  void parse() {
    enter({});
    while (!path_.empty()) {
      Configuration& here = path_.back();
      const std::size_t move = here.moves_made++;
      if (move < here.reductions.size()) {
        reduce(here, here.reductions[move]);
      } else if (move == here.reductions.size() && here.position < run_.length()) {
        shift(here);
      } else {
        handles_ -= here.handles.size();
        path_.pop_back();
      }
    }
    run_.conclude();
  }

 private:
  void shift(const Configuration& here) {
    const StepNumber step =
        record(here, Operation::shift, [&] { return "shift " + run_.token(here.position); });
    enter({&here, Derivations::word(here.position), here.position + 1, step});
  }

  void reduce(const Configuration& here, const Reduction& reduction) {
    const auto& [reason, base] = reduction;
    const StepNumber step = record(here, Operation::reduce, [&] {
      return "reduce " + text_of(here, reduction.base) + " to " +
             run_.text_of(reduction.reason.mother);
    });
    StateId daughters = Derivations::beginning(base->position);
    for (const PhraseId daughter : phrases_above(base, here))
      daughters = derivations_.extend(daughters, daughter);
    const PhraseId mother = derivations_.finish(daughters, reason);
    const std::uint32_t unary = here.under == base ? here.unary_reductions + 1 : 0;
    check_for_cycle(mother, reason.rule, unary);
    enter({base, mother, here.position, step, unary});
  }

  void enter(Configuration next) {
    if (next.under != nullptr) match_rules(next);
    handles_ += next.handles.size();
    const Configuration& here = path_.emplace_back(std::move(next));
    run_.use_memory(path_.size() * sizeof here + handles_ * sizeof(Handle) +
                    previous_.capacity() * sizeof(StepNumber));
    if (here.position < run_.length()) return;
    if (here.under == &path_.front() && run_.parses_with_top(here.top) > 0) {
      run_.mark_path_useful(record(here, Operation::succeed, [] { return "succeed"; }), previous_);
    } else if (here.reductions.empty()) {
      record(here, Operation::fail, [] { return "fail"; });
    }
  }

  void match_rules(Configuration& next) {
    const auto add = [&](const std::vector<DottedRule>& rules, const Configuration* base) {
      for (const DottedRule& dotted : rules) {
        if (dotted.is_finished()) {
          next.reductions.push_back({run_.reason_for(dotted), base});
        } else if (!is_listed(next.handles, dotted, base)) {
          next.handles.push_back({dotted, base});
        }
      }
    };
    for (const auto& [dotted, base] : next.under->handles) {
      if (may_take(dotted, next.top)) add(run_.advance(dotted, next.top), base);
    }
    add(run_.begin_with(next.top), next.under);
    for (const Configuration* each = &next; each->under != nullptr; each = each->under) {
      run_.tick();
      if (derivations_[each->top].role != NodeRole::word) break;
      for (const Preterminal& entry : run_.entries(each->under->position)) {
        if (entry.end == next.position) next.reductions.push_back({entry.reason, each->under});
      }
    }
  }

  bool may_take(const DottedRule& dotted, PhraseId phrase) const {
    const Name wanted = run_.name_of(run_.stepper().next(dotted).daughter);
    return std::ranges::any_of(run_.names_of(phrase), [&](Name name) {
      return name == wanted || name == Name::open || wanted == Name::open;
    });
  }

  // Only a rule that is no plain sequence can come to one dot by two ways.
  bool is_listed(const std::vector<Handle>& handles, const DottedRule& dotted,
                 const Configuration* base) const {
    return run_.model().rules[dotted.rule].order != nullptr &&
           std::ranges::any_of(handles, [&](const Handle& other) {
             return other.base == base && other.dotted.partial == dotted.partial;
           });
  }

  // Unary reductions that come back to a phrase would go round for ever.
  void check_for_cycle(PhraseId mother, RuleId rule, std::uint32_t unary) {
    if (rule == Reason::kEntry) return;
    for (std::size_t back = 1; back <= unary; ++back) {
      if (path_[path_.size() - back].top == mother)
        throw refusal(run_.model(), Strategy::shift_reduce, rule, "it closes a cycle");
    }
    if (is_node(derivations_[mother].category)) run_.check_growth(rule, unary);
  }

  template <typename Action>
  StepNumber record(const Configuration& here, Operation operation, Action action) {
    previous_.push_back(here.previous);
    return run_.record([&] {
      return TraceStep{.end = here.position,
                       .text = text_of(here, &path_.front()),
                       .finished = operation == Operation::succeed,
                       .operation = operation,
                       .from = {here.previous},
                       .action = action()};
    });
  }

  static std::vector<PhraseId> phrases_above(const Configuration* base, const Configuration& top) {
    std::vector<PhraseId> phrases;
    for (const Configuration* each = &top; each != base; each = each->under)
      phrases.push_back(each->top);
    std::ranges::reverse(phrases);
    return phrases;
  }

  std::string text_of(const Configuration& top, const Configuration* base) const {
    std::vector<std::string> texts;
    for (const PhraseId phrase : phrases_above(base, top)) texts.push_back(run_.text_of(phrase));
    return spaced(texts);
  }

  Run& run_;
  Derivations& derivations_;
  std::deque<Configuration> path_;
  std::size_t handles_ = 0;
  std::vector<StepNumber> previous_;
};

}  // namespace

void parse_shift_reduce(Run& run) { ShiftReduce(run).parse(); }

}  // namespace concord::detail::textbook
