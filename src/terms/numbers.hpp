// The spelling of numbers. They are compared by it, so each is written in one way only.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "terms/store.hpp"

namespace concord::detail {

/// The shortest text that Prolog reads as this number, and not as an integer.
std::string canonical_real(double value);

/// An integer in decimal without leading zeros, whose digits may follow a minus sign.
std::string canonical_integer(std::string_view digits);

/// The number that the text writes in decimal, with or without a sign, if it does.
std::optional<TermId> read_number(TermStore& store, std::string_view text);

/// A token as a goal sees it: a number if it is spelled as one, and otherwise an atom.
TermId token_constant(TermStore& store, std::string_view text);

inline bool is_integer(const TermStore& store, TermId term) {
  return kind_of(term) == Kind::number && store.text(term).find('.') == std::string_view::npos;
}

}  // namespace concord::detail
