#include "textbook/driver.hpp"

#include <algorithm>
#include <new>

#include "forest/divisions.hpp"
#include "textbook/algorithms.hpp"

namespace concord::detail::textbook {
namespace {

void apply(Strategy strategy, Run& run) {
  switch (strategy) {
    case Strategy::automatic:
    case Strategy::earley:
      return parse_earley(run);
    case Strategy::kilbury:
      return parse_kilbury(run);
    case Strategy::left_corner:
      return parse_left_corner(run);
    case Strategy::cyk:
      return parse_cyk(run);
    case Strategy::top_down:
      return parse_top_down(run);
    case Strategy::shift_reduce:
      return parse_shift_reduce(run);
  }
}

// The fast engine's items and phrases are nodes, and a forest keeps those that are useful.
Driver::Result measured(const Forest& forest) {
  const std::uint64_t items = forest.statistics().items + forest.statistics().constituents;
  const PackedForest& packed = ForestAccess::data(forest).packed;
  std::uint64_t useful = 0;
  for (std::uint32_t i = 1; i + 1 < packed.size(); ++i) {
    if (packed[NodeId{i}].role != NodeRole::word) ++useful;
  }
  return {forest, items, items - std::min(items, useful)};
}

// The papers' algorithms read a string of words, so the fast engine finds which division that is.
TokenPath only_division(const Setting& setting, std::string_view sentence) {
  const Forest forest = Parser(GrammarAccess::wrap(setting.model), setting.options).parse(sentence);
  const ForestData& data = ForestAccess::data(forest);
  TokenPath path = first_division(data);
  if (tokens_read(data).size() <= path.size()) return path;
  throw Error(
      Diagnostic{.message = "this sentence parses in several divisions, and " +
                            to_string(setting.switches.strategy) + " can read only one",
                 .suggestion = "write the morphemes of one apart, and give --exact-tokens"});
}

}  // namespace

Driver::Driver(Grammar grammar, const StrategyOptions& switches, ParseOptions options)
    : setting_{GrammarAccess::model(grammar), switches, std::move(options)} {
  const Strategy strategy = switches.strategy;
  if (strategy == Strategy::automatic) {
    fast_ = std::make_unique<Parser>(std::move(grammar), setting_.options);
    return;
  }
  const GrammarModel& model = *setting_.model;
  if (model.tdl) {
    throw Error(Diagnostic{
        .message = to_string(strategy) + " needs categories with names, and a TDL grammar has none",
        .suggestion = "concord parse --constituents lists its phrases"});
  }
  const bool needs_daughters = strategy == Strategy::kilbury || strategy == Strategy::shift_reduce;
  if (needs_daughters && !model.index.empty_rules().empty())
    throw refusal(model, strategy, model.index.empty_rules().front(), "it may be empty");
  tables_ = std::make_unique<Tables>(model);
}

Forest Driver::parse(std::string_view sentence) {
  return fast_ ? fast_->parse(sentence) : run(sentence, nullptr).forest;
}

Driver::Result Driver::measure(std::string_view sentence) {
  return fast_ ? measured(fast_->parse(sentence)) : run(sentence, nullptr);
}

Trace Driver::trace(std::string_view sentence) {
  if (fast_) {
    throw Error(Diagnostic{.message = "the fast engine has no steps to show",
                           .suggestion = "choose a strategy other than auto"});
  }
  Trace trace{setting_.switches.strategy};
  try {
    trace.forest = run(sentence, &trace).forest;
  } catch (const LimitError& error) {
    trace.error = error.diagnostics().front();
    trace.limit = error.limit();
  } catch (const Error& error) {
    if (trace.steps.empty()) throw;
    trace.error = error.diagnostics().front();
  }
  return trace;
}

Driver::Result Driver::run(std::string_view sentence, Trace* trace) {
  const auto read = [&](Lexicon& lexicon, Unifier&) {
    Sentence whole = read_sentence(sentence, setting_.options, lexicon);
    return is_chain(whole.tokens) ? whole : whole.along(only_division(setting_, sentence));
  };
  Run run(setting_, *tables_, read, trace);
  try {
    // A trace goes as far as it can, to show where an unknown word stops it.
    if (trace != nullptr || run.knows_every_word()) apply(setting_.switches.strategy, run);
  } catch (const LimitError& error) {
    throw run.located(error);
  } catch (const std::bad_alloc&) {
    throw LimitError(Limit::memory, "stopped at the memory limit of the system");
  }
  const Forest forest = run.take_forest();
  return {forest, forest.statistics().items, run.useless_steps()};
}

}  // namespace concord::detail::textbook
