// Reads SimpleMRS, as ACE, the LKB, PET and PyDelphin write it.
#pragma once

#include <string_view>

#include "concord/mrs.hpp"

namespace concord::detail {

/// Throws Mismatch, with a position in the text.
Mrs read_simple_mrs(std::string_view text);

}  // namespace concord::detail
