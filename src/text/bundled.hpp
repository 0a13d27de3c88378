// The files of grammars/ and lexicons/, which the build compiles into the library.
#pragma once

#include <span>
#include <string_view>
#include <utility>

namespace concord::detail {

/// What the path of a bundled file begins with.
inline constexpr std::string_view kBundledRoot = "bundled:/";

/// Pairs of a path, without kBundledRoot, and its text.
std::span<const std::pair<std::string_view, std::string_view>> bundled_files();

}  // namespace concord::detail
