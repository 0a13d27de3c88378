// Trees as text and pictures.
#pragma once

#include <string>

#include "concord/tree.hpp"

namespace concord {

/// One line, such as `(s (np kim) (vp sleeps))`.
std::string to_brackets(const Tree& tree);

}  // namespace concord
