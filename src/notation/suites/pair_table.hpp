// Minimal pairs in a table of CSV or TSV, with the columns that BLiMP's objects have as fields.
#pragma once

#include <optional>
#include <vector>

#include "concord/suite.hpp"
#include "text/source.hpp"

namespace concord::detail {

/// Nothing if the file is no table, and so has a sentence or an object on each line.
std::optional<std::vector<SuiteItem>> read_pair_table(const Source& source, Faults& faults);

}  // namespace concord::detail
