// The text of library.pl, which the build compiles into the library.
#pragma once

#include <span>
#include <string_view>
#include <utility>

namespace concord::detail {

/// Pairs of a path and its text.
std::span<const std::pair<std::string_view, std::string_view>> prolog_library_files();

}  // namespace concord::detail
