// Tracing the values that clash to the words and rules that wrote them.
//
// The analysis is unified again from the leaves up, with every value in a cell of its own. Cells
// that are unified become one, through any number of rules, so the origins of a clash are the
// written values whose cells have become the cell where it happened.
#pragma once

#include <memory>
#include <span>

#include "concord/explain.hpp"
#include "explain/search.hpp"

namespace concord::detail {

struct RelaxedTree {
  std::span<const RelaxedNode> nodes;
  TermId start;  // What its top is taken as: the start category, or a root.
};

/// Sets the clashes and the analysis of an explanation that has its tokens.
void blame(const std::shared_ptr<const GrammarModel>& model, const Sentence& sentence,
           RelaxedTree analysis, Unifier& unifier, const Matcher& matcher,
           Explanation& explanation);

Explanation::FailedGoal failed_goal(const GrammarModel& model, const TermStore& store, TermId goal,
                                    Explanation::Span phrase);

}  // namespace concord::detail
