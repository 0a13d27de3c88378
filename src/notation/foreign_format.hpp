// Knows the look of notations that Concord does not read, so that a file in one of them gets a
// sentence in place of an error on every line. Only a file that has failed to load is judged.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "text/source.hpp"

namespace concord::detail {

/// Such as "a PC-PATR grammar".
std::optional<std::string_view> foreign_format_of(const Source& source);

/// If the file is in none of Concord's notations, puts one error in place of those after the first
/// `errors_before`, and returns true.
bool refuse_foreign_format(const Source& source, Faults& faults, std::size_t errors_before);

}  // namespace concord::detail
