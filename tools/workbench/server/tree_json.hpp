// A tree with all its features, for the page.
//
// Most of a typed sign is shared, with other parts of it and with the signs above and below. So in
// a typed tree a value is written out only where its tag first occurs, and is `{"tag": n}` after
// that.
#pragma once

#include <string>

#include "concord/tree.hpp"

namespace concord::workbench {

std::string tree_json(const Tree& tree, bool is_typed);

}  // namespace concord::workbench
