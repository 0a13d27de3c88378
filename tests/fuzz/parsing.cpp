// The target that loads a grammar and then runs the engine and its tools on it.
#include <algorithm>
#include <cmath>

#include "concord/dependencies.hpp"
#include "concord/explain.hpp"
#include "concord/generate.hpp"
#include "concord/guess.hpp"
#include "concord/next.hpp"
#include "concord/probability.hpp"
#include "concord/render.hpp"
#include "concord/robust.hpp"
#include "concord/strategy.hpp"
#include "concord/trace.hpp"
#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"

namespace concord::fuzz {
namespace {

void show_trees(const Forest& forest) {
  constexpr std::uint64_t kMost = 3;
  std::uint64_t shown = 0;
  for (const Tree& tree : forest.trees()) {
    promise_json(to_json(tree));
    if (shown == 0) to_drawing(tree) + to_avm(tree) + to_svg(tree) + to_latex(tree);
    if (++shown == kMost) break;
  }
  promise(shown == std::min(kMost, forest.count().value().value_or(kMost)),
          "there are as many trees as the count says");
  to_dot(forest);
  promise(!std::isnan(log_probability(forest)), "a probability is a number");
}

void compare_with(Strategy strategy, const Grammar& grammar, std::string_view sentence,
                  const Count& count) {
  const StrategyOptions options{.strategy = strategy, .max_steps = 2000};
  const Trace trace = StrategyParser(grammar, options, tight_limits()).trace(sentence);
  promise(!trace.forest || trace.forest->count() == count, "every strategy gives the same count",
          to_string(strategy));
  promise_json(to_json(trace));
  to_text(trace);
}

// Each input tries one tool, since all of them together would make too few runs.
void use_tool(std::size_t choice, const Grammar& grammar, const std::string& sentence,
              const Forest& forest) {
  constexpr std::size_t kTools = 6;
  switch (choice % kTools) {
    case 0: {
      const Explanation explanation = Explainer(grammar, tight_limits()).explain(sentence);
      promise_json(to_json(explanation));
      to_string(explanation);
      return;
    }
    case 1: {
      Prefix prefix(grammar, tight_limits());
      prefix.feed(sentence);
      return promise_json(to_json(prefix.next({.max_words = 10})));
    }
    case 2: {
      Learner learner(grammar);
      const GuessedParse guessed = Guesser(grammar, tight_limits()).parse(sentence + " wug");
      for (const Guess& guess : guessed.guesses) learner.add(guess);
      learner.table();
      return;
    }
    case 3: {
      const auto seed =
          choice / kTools % 2 == 0 ? std::optional<std::uint64_t>(choice) : std::nullopt;
      const auto made =
          Generator(grammar,
                    {.seed = seed, .max_length = 6, .vocabulary = 5, .limits = tight_limits()})
              .next();
      return promise(!made || !Parser(grammar, tight_limits()).parse_tokens(made->tokens).empty(),
                     "a generated sentence parses");
    }
    case 4: {
      const RobustParse parse = RobustParser(grammar, tight_limits()).parse("wug " + sentence);
      promise(parse.tree().has_value(), "robust parsing gives a tree");
      return promise_json(to_json(parse));
    }
    default:
      compare_with(kStrategies[1 + choice / kTools % (kStrategies.size() - 1)], grammar, sentence,
                   forest.count());
  }
}

void parse_first_line(const std::string& file_name, const std::string& input) {
  const std::size_t end = std::min(input.find('\n'), input.size());
  const std::string sentence = input.substr(0, end);
  const Grammar grammar = load_as(file_name, input.substr(end));
  parse_and_use(grammar, sentence, input.size());
}

}  // namespace

ParseOptions tight_limits() {
  return {.timeout = std::chrono::milliseconds(100), .max_memory = std::size_t{32} << 20U};
}

void parse_and_use(const Grammar& grammar, const std::string& sentence, std::size_t choice) {
  const Forest forest = Parser(grammar, tight_limits()).parse(sentence);
  show_trees(forest);
  if (marks_heads(grammar) && !forest.empty()) {
    const DependencyTree tree = dependencies(*forest.trees().next());
    promise_no_refusal("dependencies make a tree", [&] { conllu_from_string(to_conllu(tree)); });
  }
  use_tool(choice, grammar, sentence, forest);
}

void load_and_parse(const std::string& input) { parse_first_line("input", input); }

void load_program_and_parse(const std::string& input) { parse_first_line("input.pl", input); }

void run_goal(const std::string& input) {
  const Grammar grammar = load_as(
      "input.pl", "s(X, L) --> t(X), { catch((" + input + "\n), _, true) }.\nt(_) --> [a].");
  show_trees(Parser(grammar, tight_limits()).parse("a"));
}

}  // namespace concord::fuzz
