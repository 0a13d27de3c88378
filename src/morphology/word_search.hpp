// The searches for the written words that begin at an offset of a text. Each adds the morphemes
// that it finds to a graph, and belongs to one thread and one text.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "morphology/division_graph.hpp"
#include "text/letters.hpp"

namespace concord::detail {

/// What the searches over one text share.
struct SearchGround {
  const Letters& text;
  DivisionGraph& graph;

  /// Says that a written word may end at a vertex, and at this offset.
  std::function<void(DivisionGraph::Vertex, std::uint32_t)> end_word;

  DivisionGraph::Vertex add_vertex(std::uint32_t offset) const {
    return graph.add_vertex(text.characters_before(offset));
  }
};

}  // namespace concord::detail
