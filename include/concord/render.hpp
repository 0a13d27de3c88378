// Trees and terms as text, JSON and pictures. docs/formats.md describes each format.
//
// Nothing here recurses on a tree, and the output is linear in its size. A value too large to write
// out throws LimitError.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/forest.hpp"

namespace concord {

struct RenderOptions {
  /// The paths of each category to show, such as `agr:num`. The empty path is the whole category,
  /// and with no paths only names are shown. If this is not set, all is shown, except that
  /// `to_drawing` leaves out features that would crowd it.
  std::optional<std::vector<std::string>> features;

  /// Whether to give the probability of a tree.
  bool probability = false;

  /// For text that goes to a terminal: the columns that it has, and whether to use ANSI colours.
  std::size_t width = 100;
  bool colour = false;
};

/// One line, such as `(s (np kim) (vp sleeps))`, without a newline.
std::string to_brackets(const Tree& tree, const RenderOptions& options = {});

/// One line of JSON, without a newline.
std::string to_json(const Tree& tree, const RenderOptions& options = {});
std::string to_json(const Term& term);
std::string to_json(const Diagnostic& diagnostic);
std::string to_json(std::string_view text);

/// A number up to 2^53, which every reader of JSON keeps exact. Beyond that a string, of digits or
/// `inf`.
std::string to_json(const Count& count);

}  // namespace concord
