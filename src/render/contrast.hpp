// Tells long categories apart in few words.
#pragma once

#include <span>
#include <string>

#include "concord/term.hpp"

namespace concord::detail {

/// The category itself if it is short. Otherwise its name, with the values in which it differs from
/// some of its rivals: `v with form:fin, tag:aux:did`.
std::string contrasted(const Term& category, std::span<const Term> rivals);

}  // namespace concord::detail
