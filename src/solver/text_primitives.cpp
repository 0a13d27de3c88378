// The primitives that spell, join and cut atoms. A string is an atom here.
#include <algorithm>
#include <array>
#include <string>

#include <utf8proc.h>

#include "solver/goal_error.hpp"
#include "solver/primitives.hpp"
#include "terms/numbers.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

enum class Letters : std::uint8_t { codes, chars };

TermId letter_term(Call& call, char32_t code, Letters letters) {
  return letters == Letters::codes ? call.make_integer(code)
                                   : call.store().atom(to_utf8({&code, 1}));
}

// Of a code, or of an atom of one character.
char32_t code_of(Call& call, TermId letter) {
  if (kind_of(letter) == Kind::number) {
    const auto code = static_cast<char32_t>(call.integer(letter));
    if (is_text_character(code)) return code;
  } else if (kind_of(letter) == Kind::atom) {
    const std::u32string codes = to_utf32(call.text(letter));
    if (codes.size() == 1) return codes[0];
  }
  throw type_error(call.store(), "character", letter);
}

// A list of characters, or a string.
std::string spelled_by(Call& call, TermId letters) {
  if (kind_of(letters) == Kind::atom && letters != kNil) return std::string(call.text(letters));
  std::string text;
  for (const TermId letter : call.list(letters)) append_utf8(text, code_of(call, letter));
  return text;
}

enum class Reading : std::uint8_t { atom, number, either };

template <Letters Which, Reading As>
void spell(Call& call) {
  TermStore& store = call.store();
  if (!call.is_unbound(call[0])) {
    std::vector<TermId> letters;
    for (const char32_t code : to_utf32(call.text(call[0]))) {
      letters.push_back(letter_term(call, code, Which));
    }
    return call.answer({kAny, call.make_list(letters)});
  }
  const std::string text = spelled_by(call, call[1]);
  if (As != Reading::number) {
    return call.answer({As == Reading::atom ? store.atom(text) : token_constant(store, text)});
  }
  const std::optional<TermId> number = read_number(store, trim(text));
  if (!number) {
    throw goal_error(
        store, store.compound(store.atom("syntax_error"), {store.atom("illegal_number")}),
        "this goal needs the digits of a number, but has " + excerpt(store, store.atom(text)));
  }
  call.answer({*number});
}

void char_code(Call& call) {
  if (!call.is_unbound(call[0]))
    return call.answer({kAny, call.make_integer(code_of(call, call[0]))});
  call.answer({letter_term(call, code_of(call, call[1]), Letters::chars)});
}

void atom_length(Call& call) {
  if (!call.is_unbound(call[1])) call.integer(call[1]);
  call.answer({kAny, call.make_integer(to_utf32(call.text(call[0])).size())});
}

void atom_number(Call& call) {
  if (call.is_unbound(call[0])) return call.answer({call.store().atom(call.text(call[1]))});
  if (const auto number = read_number(call.store(), call.text(call[0])))
    call.answer({kAny, *number});
}

template <utf8proc_int32_t (*Change)(utf8proc_int32_t)>
void change_case(Call& call) {
  std::string text;
  for (const char32_t code : to_utf32(call.text(call[0]))) {
    append_utf8(text, static_cast<char32_t>(Change(static_cast<utf8proc_int32_t>(code))));
  }
  call.answer({kAny, call.store().atom(text)});
}

// What unifies with an argument if that is unbound or is spelled so. A number may be the spelling.
std::optional<TermId> spelled_as(Call& call, TermId argument, std::string_view text) {
  if (!call.is_unbound(argument))
    return call.text(argument) == text ? std::optional(kAny) : std::nullopt;
  call.spend(text.size() / 4);
  return call.store().atom(text);
}

// The offset of each character, and of the end.
std::vector<std::size_t> boundaries_of(std::string_view text) {
  std::vector<std::size_t> offsets{0};
  while (offsets.back() < text.size()) {
    offsets.push_back(offsets.back() + first_character(text.substr(offsets.back())).size);
  }
  return offsets;
}

void atom_concat(Call& call) {
  if (call.is_unbound(call[2])) {
    const std::string whole = std::string(call.text(call[0])).append(call.text(call[1]));
    return call.answer({kAny, kAny, call.store().atom(whole)});
  }
  const std::string_view whole = call.text(call[2]);
  for (const std::size_t cut : boundaries_of(whole)) {
    if (!call.is_unbound(call[1]) && call.text(call[1]).size() != whole.size() - cut) continue;
    const std::optional<TermId> front = spelled_as(call, call[0], whole.substr(0, cut));
    const std::optional<TermId> back = front ? spelled_as(call, call[1], whole.substr(cut)) : front;
    if (front && back) call.answer({*front, *back});
  }
}

// sub_atom(Atom, Before, Length, After, Part).
void sub_atom(Call& call) {
  const std::string_view whole = call.text(call[0]);
  const std::vector<std::size_t> offsets = boundaries_of(whole);
  const std::int64_t size = std::ssize(offsets) - 1;
  const auto given = [&](std::size_t i) {
    return call.is_unbound(call[i]) ? std::nullopt : std::optional(call.integer(call[i]));
  };
  const std::optional<std::int64_t> before = given(1);
  const std::optional<std::int64_t> after = given(3);
  const std::optional<std::int64_t> length =
      call.is_unbound(call[4]) ? given(2) : std::ssize(to_utf32(call.text(call[4])));
  for (std::int64_t from = std::max<std::int64_t>(before.value_or(0), 0);
       from <= std::min(before.value_or(size), size); ++from) {
    const std::int64_t end = length ? from + *length : size - after.value_or(0);
    for (std::int64_t to = length || after ? std::max(end, from) : from; to <= std::min(end, size);
         ++to) {
      if (after && to != size - *after) continue;
      const auto first = static_cast<std::size_t>(from);
      const auto last = static_cast<std::size_t>(to);
      const std::optional<TermId> part =
          spelled_as(call, call[4], whole.substr(offsets[first], offsets[last] - offsets[first]));
      if (!part) continue;
      call.answer({kAny, call.make_integer(first), call.make_integer(last - first),
                   call.make_integer(offsets.size() - 1 - last), *part});
    }
  }
}

// atomic_list_concat(Parts, Separator, Whole), which splits if the parts are not all known.
void atomic_list_concat(Call& call) {
  TermStore& store = call.store();
  const std::string_view separator = call.text(call[1]);
  if (store.is_closed(call[0]) || separator.empty()) {
    std::string whole;
    std::string_view before;
    for (const TermId part : call.list(call[0])) {
      whole.append(std::exchange(before, separator)).append(call.text(part));
    }
    return call.answer({kAny, kAny, store.atom(whole)});
  }
  std::vector<TermId> parts;
  std::string_view rest = call.text(call[2]);
  for (std::size_t end = 0; end != std::string_view::npos;) {
    end = rest.find(separator);
    parts.push_back(store.atom(rest.substr(0, end)));
    if (end != std::string_view::npos) rest.remove_prefix(end + separator.size());
  }
  call.answer({call.make_list(parts)});
}

// split_string(Text, Separators, Padding, Parts).
void split_string(Call& call) {
  const std::u32string separators = to_utf32(call.text(call[1]));
  const std::u32string padding = to_utf32(call.text(call[2]));
  const auto stripped = [&](std::u32string_view piece) {
    piece.remove_prefix(std::min(piece.find_first_not_of(padding), piece.size()));
    return piece.substr(0, piece.find_last_not_of(padding) + 1);
  };
  const std::u32string whole = to_utf32(call.text(call[0]));
  std::vector<TermId> parts;
  std::u32string_view rest = stripped(whole);
  for (std::size_t end = 0; end != std::u32string_view::npos;) {
    rest = stripped(rest);
    end = rest.find_first_of(separators);
    parts.push_back(call.store().atom(to_utf8(stripped(rest.substr(0, end)))));
    if (end != std::u32string_view::npos) rest.remove_prefix(end + 1);
  }
  call.answer({kAny, kAny, kAny, call.make_list(parts)});
}

// '$character'(Code, Class, Lower, Upper), on which the library builds char_type/2.
void classify_character(Call& call) {
  const auto code = static_cast<utf8proc_int32_t>(call.integer(call[0]));
  const auto letter = static_cast<char32_t>(code);
  const utf8proc_category_t category = utf8proc_category(code);
  const char* name = code >= '0' && code <= '9'         ? "digit"
                     : is_upper(letter)                 ? "upper"
                     : category == UTF8PROC_CATEGORY_LL ? "lower"
                     : is_letter_or_digit(letter)       ? "letter"
                     : is_space(letter)                 ? "space"
                     : category == UTF8PROC_CATEGORY_CC ? "control"
                                                        : "punct";
  call.answer({kAny, call.store().atom(name),
               call.make_integer(static_cast<std::size_t>(utf8proc_tolower(code))),
               call.make_integer(static_cast<std::size_t>(utf8proc_toupper(code)))});
}

}  // namespace

std::span<const Primitive> text_primitives() {
  static constexpr auto kTable = std::to_array<Primitive>({
      {"atom_codes", 2, spell<Letters::codes, Reading::atom>},
      {"atom_chars", 2, spell<Letters::chars, Reading::atom>},
      {"number_codes", 2, spell<Letters::codes, Reading::number>},
      {"number_chars", 2, spell<Letters::chars, Reading::number>},
      {"name", 2, spell<Letters::codes, Reading::either>},
      {"char_code", 2, char_code},
      {"atom_length", 2, atom_length},
      {"atom_number", 2, atom_number},
      {"upcase_atom", 2, change_case<utf8proc_toupper>},
      {"downcase_atom", 2, change_case<utf8proc_tolower>},
      {"atom_concat", 3, atom_concat},
      {"sub_atom", 5, sub_atom},
      {"atomic_list_concat", 3, atomic_list_concat},
      {"split_string", 4, split_string},
      {"$character", 4, classify_character},
  });
  return kTable;
}

}  // namespace concord::detail
