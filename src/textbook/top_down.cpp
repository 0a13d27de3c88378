// Top-down parsing with backtracking, as in Indiana University's "Parsing with CFGs".
//
// A search state is a list of goals and a place in the input. If the first goal is a word, it is
// consumed, or the state fails. If it is a category, it is expanded by each of its rules. The new
// states go to the front of the agenda for a depth-first search, or to the back for a breadth-first
// one. Nothing is remembered between states, so the time is exponential at worst.
//
// The goals are kept as a stack of dotted rules, which the states share.
#include <deque>

#include "textbook/algorithms.hpp"

namespace concord::detail::textbook {
namespace {

// A rule that waits at `position` for its next daughter.
struct OpenRule {
  DottedRule dotted;
  TermId goal;
  Position position;
  StateId daughters;
  const OpenRule* above;   // The rule that waits for this one's mother.
  const OpenRule* before;  // This rule before its last daughter.
};

struct SearchState {
  const OpenRule* goals = nullptr;
  Position position = 0;
  StepNumber previous = 0;
  const Preterminal* entry = nullptr;  // If the first goal has been expanded to an entry's words.
};

class TopDown {
 public:
  explicit TopDown(Run& run) : run_(run), stepper_(run.stepper()) {}

  void parse() {
    go_on(stepper_.open(run_.tables().start_rule()), {.daughters = Derivations::beginning(0)});
    for (schedule(0); !agenda_.empty();) {
      const SearchState state = agenda_.front();
      agenda_.pop_front();
      const Operation operation = take_step(state);
      const StepNumber step = run_.record([&] { return describe(state, operation); });
      previous_.push_back(state.previous);
      if (operation == Operation::succeed) run_.mark_path_useful(step, previous_);
      schedule(step);
    }
    run_.conclude();
  }

 private:
  Operation take_step(const SearchState& state) {
    const auto [goals, position, previous, entry] = state;
    if (goals == nullptr) return position == run_.length() ? Operation::succeed : Operation::fail;
    Derivations& derivations = run_.derivations();
    if (entry != nullptr) {
      hand_up(derivations.finish(derivations.words(entry->start, entry->end), entry->reason),
              goals);
    } else if (kind_of(goals->goal) != Kind::word) {
      expand(*goals);
      return successors_.empty() ? Operation::fail : Operation::expand;
    } else if (run_.has_word_at(position, goals->goal)) {
      hand_up(Derivations::word(position), goals);
    } else {
      return Operation::fail;
    }
    move_dots();
    return Operation::consume;
  }

  void expand(const OpenRule& parent) {
    check_left_recursion(parent);
    ++run_.statistics().predictions;
    for (const RuleId rule : run_.tables().rules_for(run_.name_of(parent.goal))) {
      run_.tick();
      go_on(stepper_.open(rule, parent.goal), {.position = parent.position,
                                               .daughters = Derivations::beginning(parent.position),
                                               .above = &parent});
      move_dots();
    }
    for (const Preterminal& entry : run_.entries(parent.position)) {
      if (stepper_.suits(entry.reason.mother, parent.goal))
        successors_.push_back({&parent, parent.position, 0, &entry});
    }
  }

  // Makes a state for each dotted rule that has goals left, and hands the others' mothers up.
  void go_on(const std::vector<DottedRule>& rules, OpenRule open) {
    for (const DottedRule& dotted : rules) {
      if (!dotted.is_finished()) {
        open.dotted = dotted;
        open.goal = stepper_.goal(dotted);
        check_repeats(open);
        successors_.push_back({&open_rules_.emplace_back(open), open.position});
      } else if (open.above == nullptr) {
        successors_.push_back({nullptr, open.position});
      } else {
        hand_up(run_.derivations().finish(open.daughters, run_.reason_for(dotted)), open.above);
      }
    }
  }

  void hand_up(PhraseId phrase, const OpenRule* to) { found_.emplace_back(phrase, to); }

  void move_dots() {
    while (!found_.empty()) {
      const auto [phrase, rule] = found_.back();
      found_.pop_back();
      go_on(run_.advance(rule->dotted, phrase),
            {.position = run_.derivations()[phrase].end,
             .daughters = run_.derivations().extend(rule->daughters, phrase),
             .above = rule->above,
             .before = rule});
    }
  }

  void schedule(StepNumber step) {
    for (SearchState& state : successors_) state.previous = step;
    agenda_.insert(run_.switches().breadth_first ? agenda_.end() : agenda_.begin(),
                   successors_.begin(), successors_.end());
    successors_.clear();
    run_.use_memory(open_rules_.size() * sizeof(OpenRule) + agenda_.size() * sizeof(SearchState));
  }

  // A goal that leads to itself with no word read would do so for ever.
  void check_left_recursion(const OpenRule& open) {
    std::uint32_t rounds = 1;
    for (const OpenRule* up = open.above; up && up->position == open.position; up = up->above) {
      run_.tick();
      if (up->goal == open.goal)
        throw refusal(run_.model(), Strategy::top_down, open.dotted.rule, "it is left-recursive");
      if (up->dotted.rule == open.dotted.rule) ++rounds;
    }
    run_.check_recursion(open.dotted.rule, rounds, "top-down cannot take left recursion");
  }

  // So would a repeated daughter that is empty.
  void check_repeats(const OpenRule& open) {
    std::uint32_t rounds = 1;
    for (const OpenRule* back = open.before; back && back->position == open.position;
         back = back->before) {
      if (back->dotted.partial == open.dotted.partial) {
        throw refusal(run_.model(), Strategy::top_down, open.dotted.rule,
                      "it repeats an empty daughter, which is a cycle");
      }
      if (stepper_.next(back->dotted).dot == stepper_.next(open.dotted).dot) ++rounds;
    }
    run_.check_recursion(open.dotted.rule, rounds);
  }

  TraceStep describe(const SearchState& state, Operation operation) {
    const std::vector<std::string> goals = goal_texts(state);
    std::string action = to_string(operation);
    if (operation == Operation::fail) action += goals.empty() ? " with input left" : " with";
    return {.end = state.position,
            .text = spaced(goals),
            .finished = operation == Operation::succeed,
            .operation = operation,
            .from = {state.previous},
            .action = goals.empty() ? action : action + ' ' + goals.front()};
  }

  // The goals from left to right, with what each rule shares with the one above it.
  std::vector<std::string> goal_texts(const SearchState& state) {
    Unifier& unifier = run_.unifier();
    unifier.clear();
    std::vector<Value> values;
    std::vector<std::ptrdiff_t> open_ends;
    std::optional<Value> below;
    if (state.entry != nullptr) {
      std::vector<std::string> words;
      for (Position i = state.entry->start; i < state.entry->end; ++i)
        words.push_back(run_.token(i));
      values.push_back({unifier.store().word(spaced(words))});
      below = unifier.instantiate(state.entry->reason.mother);
    }
    for (const OpenRule* open = state.goals; open != nullptr; open = open->above) {
      const Frame frame = stepper_.load(open->dotted);
      if (below) stepper_.join_if_possible(*below, {stepper_.next(open->dotted).daughter, frame});
      if (run_.append_ahead(open->dotted, frame, below ? 1 : 0, values))
        open_ends.push_back(std::ssize(values));
      below = {stepper_.without_pending(run_.tables().rules()[open->dotted.rule].mother), frame};
    }
    std::vector<std::string> texts = run_.texts_of(values);
    std::ptrdiff_t inserted = 0;
    for (const std::ptrdiff_t end : open_ends) texts.insert(texts.begin() + end + inserted++, "…");
    return texts;
  }

  Run& run_;
  Stepper& stepper_;
  std::deque<OpenRule> open_rules_;
  std::deque<SearchState> agenda_;
  std::vector<SearchState> successors_;
  std::vector<std::pair<PhraseId, const OpenRule*>> found_;
  std::vector<StepNumber> previous_;
};

}  // namespace

void parse_top_down(Run& run) { TopDown(run).parse(); }

}  // namespace concord::detail::textbook
