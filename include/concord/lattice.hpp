// Several readings of one input, as a speech recogniser or OCR gives them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace concord {

/// Each path from the lowest node to the highest is a sentence.
struct Lattice {
  struct Arc {
    /// Nodes, such as times or offsets. `from` is below `to`.
    std::size_t from = 0;
    std::size_t to = 0;

    /// It is split as text is. An empty one lets a path skip this stretch.
    std::string word;

    /// From 0 to 1. It ranks the trees as the weight of a rule does.
    double weight = 1;
  };

  std::vector<Arc> arcs;

  /// From a list of arcs such as `{"from": 0, "to": 1, "word": "the", "weight": 0.9}`, or an object
  /// that has one as `arcs`. Throws Error, located in the text, if it is neither.
  static Lattice from_json(std::string_view text);
};

}  // namespace concord
