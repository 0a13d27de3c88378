// Reads a transducer in the AT&T text format, as foma, HFST and lttoolbox write it.
#pragma once

#include <cstdint>

#include "morphology/transducer.hpp"
#include "text/source.hpp"

namespace concord::detail {

/// Which way a file runs, from its third column to its fourth.
enum class Direction : std::uint8_t {
  detect,     // The analysis is on the side that has more tags.
  analyser,   // From written words to analyses.
  generator,  // The reverse.
};

/// Several transducers in one file, parted by `--`, are read as their union. Weights are left out.
Transducer read_att(const Source& source, Direction direction, Faults& faults);

}  // namespace concord::detail
