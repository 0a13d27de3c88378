// The library's own name for the public writer.
#pragma once

#include "concord/json.hpp"

namespace concord::detail {

using concord::JsonWriter;

}  // namespace concord::detail
