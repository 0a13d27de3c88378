// Where two values of a unifier clash. The public form of this is in concord/clash.hpp.
#pragma once

#include <string>

#include "terms/unifier.hpp"

namespace concord::detail {

struct ValueClash {
  std::string path;
  Value left;
  Value right;
  bool is_cycle = false;
};

/// The two must not unify. What was unified on the way to the clash is left in the unifier.
ValueClash locate_clash(Unifier& unifier, Value left, Value right, char separator);

}  // namespace concord::detail
