// What every format says of a node: its name, its chosen features, and its probability.
#pragma once

#include <string>

#include "concord/render.hpp"

namespace concord::detail {

/// Whether the options leave nothing of a category out.
bool shows_everything(const RenderOptions& options);

/// Such as `np` or `VP/NP`. A structure without a name goes by its feature `cat`, if it has one.
std::string category_name(const Term& category);

/// The category in its own notation, with only the features that the options choose.
std::string category_text(const Term& category, const RenderOptions& options);

/// Six digits of the tree's probability, even if it is too small for a double.
std::string probability_text(const Tree& tree);

}  // namespace concord::detail
