#include "terms/numbers.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

namespace concord::detail {

std::string canonical_real(double value) {
  std::string text = fmt::format("{}", value);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

std::string canonical_integer(std::string_view digits) {
  const bool negative = digits.starts_with('-');
  const std::size_t first = digits.find_first_not_of("-0");
  if (first == std::string_view::npos) return "0";
  return std::string(negative ? "-" : "").append(digits.substr(first));
}

std::optional<TermId> read_number(TermStore& store, std::string_view text) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  const std::string_view digits = text.substr(text.find_first_of("+-") == 0 ? 1 : 0);
  if (digits.empty() || !is_digit(digits.front()) || !is_digit(digits.back())) return std::nullopt;
  if (text.starts_with('+')) text = digits;
  if (std::ranges::all_of(digits, is_digit)) return store.number(canonical_integer(text));
  const std::size_t point = digits.find('.');
  if (point != std::string_view::npos && !is_digit(digits[point + 1])) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc{} || end != text.end()) return std::nullopt;
  return store.number(canonical_real(value));
}

TermId token_constant(TermStore& store, std::string_view text) {
  return read_number(store, text).value_or(store.atom(text));
}

}  // namespace concord::detail
