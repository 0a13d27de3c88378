#include "morphology/transducer.hpp"

#include <algorithm>
#include <numeric>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Set on the value of a feature that is anything but that value.
constexpr char32_t kNegated = 1U << 31U;

}  // namespace

Transducer Transducer::identity() {
  Transducer copier;
  copier.set_arcs({{State::start, State::start, Symbol::identity, Symbol::identity}}, {true});
  return copier;
}

Transducer::Symbol Transducer::symbol(std::string_view text) {
  if (text.empty()) return Symbol::epsilon;
  const auto number = static_cast<std::uint32_t>(symbols_.size());
  const auto [entry, is_new] = alphabet_.try_emplace(std::string(text), Symbol{number});
  if (!is_new) return entry->second;
  SymbolInfo added{.text = std::string(text), .flag = read_flag(text)};
  if (!added.flag) {
    const std::u32string characters = to_utf32(text);
    added.letters = letters_of(text);
    added.code = characters.size() == 1 ? characters.front() : kFirstLongCode + number;
    const auto is_in_words = [](char32_t code) {
      return is_letter_or_digit(code) || is_invisible(code);
    };
    added.is_tag = characters.size() > 1 && !std::ranges::all_of(characters, is_in_words);
    longest_symbol_ = std::max(longest_symbol_, text.size());
  }
  symbols_.push_back(std::move(added));
  return entry->second;
}

std::optional<Transducer::Flag> Transducer::read_flag(std::string_view text) {
  const bool is_flag = text.size() > 4 && text[0] == '@' && text[2] == '.' && text.back() == '@' &&
                       std::string_view("PNRDCUE").find(text[1]) != std::string_view::npos;
  if (!is_flag) return std::nullopt;
  const auto feature_named = [this](std::string_view name) {
    return features_.try_emplace(std::string(name), features_.size()).first->second;
  };
  std::string_view value = text.substr(3, text.size() - 4);
  Flag flag{text[1], feature_named(take_until(value, '.')), 0};
  if (flag.operation == 'E') {
    flag.value = feature_named(value);
  } else if (!value.empty()) {
    flag.value = values_.try_emplace(std::string(value), values_.size() + 1).first->second;
  }
  return flag;
}

bool Transducer::obey(const Flag& flag, std::u32string& flags) {
  const auto value_of = [&](std::size_t feature) {
    return feature < flags.size() ? flags[feature] : U'\0';
  };
  const auto set = [&](char32_t value) {
    if (flags.size() <= flag.feature) flags.resize(flag.feature + 1);
    flags[flag.feature] = value;
    flags.erase(flags.find_last_not_of(U'\0') + 1);  // So that equal settings are equal strings.
    return true;
  };
  const char32_t now = value_of(flag.feature);
  const bool allows_value = (now & kNegated) != 0 && now != (flag.value | kNegated);
  switch (flag.operation) {
    case 'P':
      return set(flag.value);
    case 'N':
      return set(flag.value | kNegated);
    case 'C':
      return set(0);
    case 'R':
      return flag.value == 0 ? now != 0 : now == flag.value;
    case 'D':
      return flag.value == 0 ? now == 0 : now != flag.value && !allows_value;
    case 'E':
      return now == value_of(flag.value);
    default:
      return (now == 0 || now == flag.value || allows_value) && set(flag.value);
  }
}

void Transducer::set_arcs(std::vector<Arc> arcs, std::vector<bool> is_final) {
  arcs_ = std::move(arcs);
  is_final_ = std::move(is_final);
  std::ranges::stable_sort(arcs_, {}, &Arc::source);
  first_arcs_.assign(is_final_.size() + 1, 0);
  for (const Arc& arc : arcs_) ++first_arcs_[static_cast<std::size_t>(arc.source) + 1];
  std::partial_sum(first_arcs_.begin(), first_arcs_.end(), first_arcs_.begin());
}

std::optional<Transducer::Point> Transducer::follow(const Point& from, const Arc& arc) const {
  Point to{arc.target, from.flags};
  for (const Symbol symbol : {arc.lexical, arc.surface}) {
    const std::optional<Flag>& flag = info(symbol).flag;
    if (flag && !obey(*flag, to.flags)) return std::nullopt;
  }
  return to;
}

std::optional<Transducer::Symbol> Transducer::find(std::string_view text) const {
  if (alphabet_.empty()) return std::nullopt;
  const auto found = alphabet_.find(std::string(text));
  return found == alphabet_.end() ? std::nullopt : std::optional(found->second);
}

bool Transducer::has_tag(std::string_view text) const {
  const std::optional<Symbol> found = find(text);
  return found && is_tag(*found);
}

std::vector<std::string_view> Transducer::tags() const {
  std::vector<std::string_view> found;
  for (const SymbolInfo& each : symbols_) {
    if (each.is_tag) found.emplace_back(each.text);
  }
  return found;
}

bool Transducer::has_character(char32_t code) const {
  return find(to_utf8({&code, 1})).has_value();
}

std::u32string Transducer::letters_of_code(char32_t code) const {
  return code < kFirstLongCode ? letters_of(to_utf8({&code, 1}))
                               : symbols_[code - kFirstLongCode].letters;
}

std::optional<std::uint32_t> Transducer::match(Symbol symbol, const Letters& text,
                                               std::uint32_t offset) const {
  if (!is_wildcard(symbol)) {
    const std::u32string_view wanted = letters(symbol);
    if (!text.from(offset).starts_with(wanted)) return std::nullopt;
    return offset + static_cast<std::uint32_t>(wanted.size());
  }
  if (offset == text.size() || !text.is_between_characters(offset)) return std::nullopt;
  const auto [code, end] = text.readings(offset).back();
  return has_character(code) ? std::nullopt : std::optional(end);
}

std::u32string Transducer::encode(std::string_view text) const {
  std::u32string codes;
  while (!text.empty()) {
    Character next = first_character(text);
    for (std::size_t size = std::min(longest_symbol_, text.size()); size > next.size; --size) {
      const std::optional<Symbol> found = find(text.substr(0, size));
      if (found && !is_silent(*found)) next = {code_of(*found), size, true};
    }
    codes += next.code;
    text.remove_prefix(next.size);
  }
  return codes;
}

}  // namespace concord::detail
