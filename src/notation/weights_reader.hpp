// Reads a file of weights: headings that name templates, each above the features that it has.
#pragma once

#include <filesystem>

#include "grammar/weights.hpp"
#include "text/source.hpp"

namespace concord::detail {

Weights read_weights(const Source& source, Faults& faults);

/// These are known to be sound, and need no decoding, which would take longer than all the rest.
Weights read_bundled_weights(const std::filesystem::path& path);

/// Throws Error with every fault.
Weights read_weights(std::string name, std::string bytes);

}  // namespace concord::detail
