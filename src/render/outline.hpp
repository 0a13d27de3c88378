// What a picture shows, apart from how it is drawn: a tree as a list of nodes, and each category as
// nested matrices with their tags. The terminal, SVG and LaTeX formats all draw from this.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "concord/render.hpp"

namespace concord::detail {

/// A value. It nests only a few dozen deep, since what is deeper becomes text, so code may recurse
/// on it. All of its text is printable.
struct Shape {
  enum class Form {
    text,
    matrix,  // Its parts are rows, and its text is its name, if it has one.
    row,     // Its parts stand side by side, between its text and its closer.
  };

  Form form = Form::text;
  std::string text;
  std::string separator;
  std::string closer;
  std::vector<Shape> parts;
  std::string type;     // Of a matrix, which has it as its first row.
  std::string feature;  // Of a part of a matrix.
  std::size_t tag = 0;  // From 1. A value that has been shown already is empty text with its tag.
};

struct OutlineNode {
  enum class Role { phrase, word, gap };  // A gap is the one daughter of an empty phrase.

  Role role = Role::phrase;
  std::string name;
  std::optional<Shape> body;  // What a category says besides its name.
  std::size_t mother = 0;
  std::size_t depth = 0;
  std::vector<std::size_t> daughters;
};

/// A mother comes before her daughters, and a node's descendants before its next sister.
using Outline = std::vector<OutlineNode>;

enum class Sharing { tagged, repeated };

Outline outline_of(const Tree& tree, const RenderOptions& options, Sharing sharing);
Shape shape_of(const Term& term, const RenderOptions& options);

/// Whether the first word belongs at the right.
bool runs_right_to_left(const Outline& outline);

/// Where nodes stand in a picture that is drawn from the top down.
struct Columns {
  std::vector<std::size_t> centres;
  std::size_t width = 0;
};

/// A mother is midway between her outer daughters. Sisters' subtrees are `gap` apart and never
/// overhang each other, so each word can drop to a common line.
Columns place_columns(const Outline& outline, const std::vector<std::size_t>& widths,
                      std::size_t gap);

}  // namespace concord::detail
