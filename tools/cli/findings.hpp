// The warnings of `check` as a report that a person can get through.
#pragma once

#include <span>
#include <string>

#include "concord/check.hpp"

namespace concord::cli {

/// Unless it `shows_all`, a message that keeps coming is given once with its other places, and only
/// the first messages of each kind are given. The last line counts every finding.
std::string describe_findings(std::span<const Finding> findings, bool shows_all, bool colour);

}  // namespace concord::cli
