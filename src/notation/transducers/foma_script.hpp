// Reads the statements of a script for foma or xfst. Their regular expressions are left to libfoma.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "text/source.hpp"

namespace concord::detail {

/// `define Name Expression;`, or with no name `regex Expression;`.
struct FomaStatement {
  Place place;  // Of the expression.
  std::string name;
  std::size_t parameters = 0;  // Of a function. The expression has them as libfoma names them.
  std::string expression;      // Without its comments or its semicolon.
};

/// If there are no errors, exactly one of the statements is a `regex`.
std::vector<FomaStatement> read_foma_script(const Source& source, Faults& faults);

}  // namespace concord::detail
