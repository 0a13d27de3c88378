#include "treebank/symbols.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>

#include <fmt/core.h>
#include <utf8proc.h>

#include "text/unicode.hpp"
#include "treebank/labels.hpp"

namespace concord::detail {
namespace {

struct CharacterName {
  char32_t code;
  std::string_view name;
};

// clang-format off
constexpr std::array<CharacterName, 16> kCharacterNames{{
    {',', "comma"}, {'.', "period"}, {':', "colon"}, {';', "semicolon"}, {'$', "dollar"},
    {'#', "hash"}, {'`', "backquote"}, {'\'', "quote"}, {'-', "dash"}, {'*', "star"},
    {'|', "bar"}, {'+', "plus"}, {'=', "equals"}, {'?', "question"}, {'/', "slash"},
    {'_', "underscore"}}};
// clang-format on

// Combining marks are left out, since they are no part of a name for NLTK.
bool stands_for_itself(char32_t code) {
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
  return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) ||
         category == UTF8PROC_CATEGORY_ND;
}

std::string spell_out(std::string_view label) {
  const std::u32string codes = to_utf32(label);
  std::string spelled;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    // NLTK's names cannot begin with a hyphen, and a last one could make an arrow with a `>`.
    const bool is_inner_hyphen = codes[i] == U'-' && i > 0 && i + 1 < codes.size();
    const auto* named = std::ranges::find(kCharacterNames, codes[i], &CharacterName::code);
    if (is_inner_hyphen || stands_for_itself(codes[i])) {
      append_utf8(spelled, codes[i]);
    } else if (named != kCharacterNames.end()) {
      spelled += fmt::format("_{}_", named->name);
    } else {
      spelled += fmt::format("_u{:04X}_", static_cast<std::uint32_t>(codes[i]));
    }
  }
  return spelled;
}

std::optional<char32_t> character_named(std::string_view name) {
  const auto* named = std::ranges::find(kCharacterNames, name, &CharacterName::name);
  if (named != kCharacterNames.end()) return named->code;
  if (!name.starts_with('u') || name.size() < 5) return std::nullopt;
  utf8proc_int32_t code = 0;
  const char* const end = name.data() + name.size();
  const bool is_code = std::from_chars(name.data() + 1, end, code, 16).ptr == end && code > 0 &&
                       utf8proc_codepoint_valid(code);
  return is_code ? std::optional(static_cast<char32_t>(code)) : std::nullopt;
}

// An underscore that spells nothing stays, as in the names of a grammar that was not induced.
std::string read_spelled(std::string_view spelled) {
  std::string label;
  for (std::size_t i = 0; i < spelled.size(); ++i) {
    const std::size_t end = spelled[i] == '_' ? spelled.find('_', i + 1) : std::string_view::npos;
    const std::optional<char32_t> code = end == std::string_view::npos
                                             ? std::nullopt
                                             : character_named(spelled.substr(i + 1, end - i - 1));
    if (code) {
      append_utf8(label, *code);
      i = end;
    } else {
      label += spelled[i];
    }
  }
  return label;
}

}  // namespace

std::string phrase_symbol(std::string_view label, std::span<const std::string_view> ancestors) {
  std::string symbol = spell_out(label);
  for (std::size_t i = ancestors.size(); i-- > 0;) symbol += '^' + spell_out(ancestors[i]);
  return symbol;
}

std::string rest_symbol(std::string_view phrase_symbol, std::span<const std::string_view> sisters) {
  std::string history;
  for (const std::string_view sister : sisters) {
    history += (history.empty() ? "" : "/") + spell_out(sister);
  }
  return fmt::format("{}<{}>", phrase_symbol, history);
}

std::string empty_symbol(std::string_view kind) {
  return spell_out(kEmptyTag) + '/' + spell_out(kind);
}

SymbolMeaning meaning_of_symbol(std::string_view symbol) {
  if (const std::string prefix = empty_symbol(""); symbol.starts_with(prefix)) {
    return {.label = std::string(kEmptyTag),
            .empty_kind = read_spelled(symbol.substr(prefix.size()))};
  }
  return {.label = read_spelled(symbol.substr(0, symbol.find_first_of("^<", 1))),
          .is_rest = symbol.ends_with('>') && symbol.find('<', 1) != std::string_view::npos};
}

}  // namespace concord::detail
