// Why two terms do not unify.
#pragma once

#include <optional>
#include <string>

#include "concord/term.hpp"

namespace concord {

struct Clash {
  /// As `Term::at` takes it. It is empty if the terms clash as wholes.
  std::string path;

  /// The value of each term there, with whatever shared values have brought to it.
  Term left;
  Term right;

  /// Whether the two agree, but would make a value that contains itself.
  bool is_cycle = false;
};

/// The first clash, with features in alphabetical order. There is none if the terms unify.
std::optional<Clash> find_clash(const Term& left, const Term& right);

}  // namespace concord
