// Reads a file of weights: headings that name templates, each above the features that it has.
#pragma once

#include "grammar/weights.hpp"
#include "text/source.hpp"

namespace concord::detail {

Weights read_weights(const Source& source, Faults& faults);

/// Throws Error with every fault.
Weights read_weights(std::string name, std::string bytes);

}  // namespace concord::detail
