// Reads an [incr tsdb()] profile as a suite.
//
// An item must have the readings and the meanings of its last run. One that was never run, as in a
// skeleton, must parse or not as its `i-wf` says.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "concord/suite.hpp"

namespace concord::detail {

/// The path itself if it is a folder, or the profile that it is a table of.
std::optional<std::filesystem::path> profile_at(const std::filesystem::path& path);

/// Throws Error with every bad row.
std::vector<SuiteItem> read_profile(const std::filesystem::path& folder, const Encoding& encoding);

}  // namespace concord::detail
