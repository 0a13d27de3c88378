// The files of tools/workbench/page/, which the build compiles into the server.
#pragma once

#include <span>
#include <string_view>
#include <utility>

namespace concord::workbench {

/// Pairs of a path and its text.
std::span<const std::pair<std::string_view, std::string_view>> page_files();

}  // namespace concord::workbench
