// The devices that make the engine fast. None changes a result; tests and benchmarks switch them
// off to show that, and to measure what each is worth.
#pragma once

#include <optional>
#include <vector>

#include "terms/restrictor.hpp"

namespace concord::detail {

struct Devices {
  bool cache = true;  // Keep the automaton from one sentence to the next.
  bool quick_check = true;
  bool prediction = true;
  bool subsumption = true;
  bool look_ahead = true;
  bool leo = true;
  bool deferral = true;
  /// In place of the grammar's own restrictor, or the one chosen for it.
  std::optional<std::vector<Path>> restrictor;
  bool demand = false;  // See demand.hpp.
};

}  // namespace concord::detail
