// PEGTL rules for the characters of names, in any script.
#pragma once

#include <array>

#include <tao/pegtl.hpp>

#include "text/unicode.hpp"

namespace concord::detail {

namespace peg = tao::pegtl;

using Input = peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*>;

/// One or more letters, digits, underscores and `Others`. It is one rule with a table, since most
/// of the time that a large grammar takes to read is spent here.
template <char... Others>
struct name_characters {
  using rule_t = name_characters;
  using subs_t = peg::empty_list;

  static constexpr std::array<bool, 256> kIsAsciiMember = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < 128; ++c) {
      table[c] = (c >= '0' && c <= '9') || ((c | 32U) >= 'a' && (c | 32U) <= 'z') || c == '_' ||
                 ((c == Others) || ...);
    }
    return table;
  }();

  static bool match(Input& in) {
    const std::string_view rest(in.current(), in.size());
    std::size_t size = 0;
    while (true) {
      while (size < rest.size() && kIsAsciiMember[static_cast<unsigned char>(rest[size])]) ++size;
      if (size == rest.size() || static_cast<unsigned char>(rest[size]) < 128) break;
      const Character character = first_character(rest.substr(size));
      if (!is_letter_or_digit(character.code)) break;
      size += character.size;
    }
    in.bump_in_this_line(size);
    return size > 0;
  }
};

}  // namespace concord::detail
