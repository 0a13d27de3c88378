// What the page can ask about a grammar. Each answer is a JSON object, made of the objects that the
// commands print; page/types.js describes them.
#pragma once

#include <string>
#include <string_view>

#include "concord/parser.hpp"
#include "protocol.hpp"

namespace concord::workbench {

using Question = std::string (*)(const Grammar&, const Query&, const ParseOptions&);

/// Null if there is none of that name.
Question find_question(std::string_view name);

}  // namespace concord::workbench
