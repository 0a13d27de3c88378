// Joins the phrases of a sentence that has no parse into one tree of dependencies.
//
// A fragment is a phrase or a word that is taken whole, and a group is a fragment with all that
// hangs on it. Of two groups side by side, either may hang on the other's head, so groups grow as
// in the CKY algorithm. Each span keeps a few heads, which makes that cubic in the length of the
// sentence. The joins are edges of the same graph as the rules, so one set of weights chooses among
// them all.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "forest/descriptions.hpp"
#include "forest/head_graph_builder.hpp"

namespace concord::detail {

/// The top of a tree of fragments.
inline constexpr std::string_view kFragmentsCategory = "fragments";

/// The vertex of a phrase, or of a token that is no phrase by itself.
struct FragmentVertex {
  std::uint32_t vertex;
  std::uint32_t start;
  std::uint32_t end;
  TermId category = kAny;
};

/// Adds the groups over a lattice of this length, and last the root. False if there is a gap.
bool add_joins(std::span<const FragmentVertex> fragments, std::uint32_t length,
               const JoinRelations& relations, Descriptions& descriptions, HeadGraphBuilder& graph);

struct JoinedFragment {
  std::uint32_t vertex;
  std::optional<std::size_t> head;  // The fragment that it hangs on.
  const Label* relation = nullptr;
};

/// Those of the best tree of a graph with joins, from left to right.
std::vector<JoinedFragment> best_fragments(const HeadGraph& graph);

}  // namespace concord::detail
