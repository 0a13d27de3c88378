#include "text/penn_spelling.hpp"

#include <array>
#include <utility>

namespace concord::detail {

std::string penn_escape(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    if (character == '(' || character == ')') {
      escaped += penn_spellings({&character, 1}).front();
    } else {
      escaped += character == ' ' || (character >= '\t' && character <= '\r') ? '_' : character;
    }
  }
  return escaped;
}

std::vector<std::string> penn_spellings(std::string_view token) {
  // clang-format off
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kSpellings{{
      {"(", "-LRB-"}, {")", "-RRB-"}, {"[", "-LSB-"}, {"]", "-RSB-"}, {"{", "-LCB-"}, {"}", "-RCB-"},
      {"\"", "``"}, {"\"", "''"}, {"“", "``"}, {"”", "''"}}};
  // clang-format on
  std::vector<std::string> spellings;
  for (const auto& [written, spelling] : kSpellings) {
    if (written == token) spellings.emplace_back(spelling);
  }
  return spellings;
}

}  // namespace concord::detail
