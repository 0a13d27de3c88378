// How a reader gives up on one clause or line, to go on with the next.
#pragma once

#include <string>

#include "text/source.hpp"

namespace concord::detail {

/// How deeply the terms, structures and expressions in a file may nest.
inline constexpr std::size_t kMaxNesting = 1000;

struct Fault {
  Place place;
  std::string message;
  std::string suggestion;
};

inline Fault nesting_fault(Place place) {
  return {place, "this nests past the limit of " + std::to_string(kMaxNesting) + " levels"};
}

/// Runs `read`, and records what it throws. Errors without a place are put at `place`.
template <typename Read>
bool attempt(Faults& faults, Place place, Read read) {
  try {
    read();
    return true;
  } catch (Fault& fault) {
    faults.error(fault.place, std::move(fault.message), std::move(fault.suggestion));
  } catch (const Error& error) {
    faults.add(error, place);
  }
  return false;
}

/// What to write instead of a character that a word processor puts in, or nothing.
inline std::string advice_on_character(char32_t code, const char* arrow) {
  if (std::u32string_view(U"‘’“”„«»´").find(code) != std::u32string_view::npos) {
    return "this is a typographic quote; write ' instead";
  }
  if (std::u32string_view(U"→⟶⇒–—").find(code) != std::u32string_view::npos) {
    return std::string("write the arrow as ") + arrow;
  }
  return {};
}

}  // namespace concord::detail
