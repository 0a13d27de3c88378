// A PEGTL rule that must match, and says in words what was wanted if it does not.
#pragma once

#include <algorithm>

#include "notation/characters.hpp"

namespace concord::detail {

/// What the reader wanted, and where.
struct Mismatch {
  const char* position;
  const char* expected;
};

template <std::size_t Size>
struct Wanted {
  constexpr Wanted(const char (&text)[Size]) { std::copy_n(text, Size, characters); }
  char characters[Size]{};
};

template <Wanted Expected>
struct mismatch {
  using rule_t = mismatch;
  using subs_t = peg::empty_list;

  [[noreturn]] static bool match(Input& in) { throw Mismatch{in.current(), Expected.characters}; }
};

template <typename Rule, Wanted Expected>
using expect = peg::sor<Rule, mismatch<Expected>>;

}  // namespace concord::detail
