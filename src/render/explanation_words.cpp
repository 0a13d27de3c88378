#include "render/explanation_words.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord {
namespace detail::wording {

std::string in_series(const std::vector<std::string>& items, std::string_view conjunction) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += i + 1 < items.size() ? ", " : fmt::format(" {} ", conjunction);
    text += items[i];
  }
  return text;
}

std::string shortened(std::string_view text, std::size_t most) {
  const std::u32string characters = to_utf32(text);
  return characters.size() <= most ? std::string(text)
                                   : to_utf8(characters.substr(0, most - 4)) + " ...";
}

std::string words_in(TokenSpan span, const std::vector<std::string>& tokens) {
  std::string text;
  for (std::size_t i = span.start; i < std::min(span.end, tokens.size()); ++i) {
    text += (i == span.start ? "" : " ") + tokens[i];
  }
  return text;
}

std::string joined(const std::vector<std::string>& tokens) {
  return words_in({0, tokens.size()}, tokens);
}

std::string quoted_words(TokenSpan span, const std::vector<std::string>& tokens) {
  return '"' + words_in(span, tokens) + '"';
}

std::string file_and_line(Location location) {
  location.column = 0;
  return to_string(location);
}

std::string value_and_origin(const Explanation::Side& side, const Explanation::Clash& clash,
                             const std::vector<std::string>& tokens) {
  constexpr std::size_t kMaxValueLength = 60;
  std::vector<std::string> origins;
  for (const Explanation::Origin& origin : side.origins) {
    if (origin.is_word) {
      origins.push_back(quoted_words(origin.span, tokens));
    } else if (origin.location == clash.rule && origin.span == clash.phrase) {
      origins.emplace_back(!clash.rule_text.empty()  ? "the rule"
                           : clash.rule_name.empty() ? "the start category"
                                                     : "the root");
    } else if (!origin.name.empty()) {
      origins.push_back("the rule " + origin.name);
    } else if (!origin.type.empty()) {
      origins.push_back("the type " + origin.type);
    } else {
      origins.push_back("the rule at " + file_and_line(origin.location));
    }
  }
  origins.erase(std::unique(origins.begin(), origins.end()), origins.end());
  return shortened(side.text, kMaxValueLength) +
         (origins.empty() ? "" : " from " + in_series(origins, "and"));
}

bool is_of_signs(const Explanation::Clash& clash) {
  return clash.daughter.category.notation() == Notation::tdl;
}

std::string definitions_of(const Explanation::Origin& origin) {
  const std::string own = fmt::format("{}, {}", origin.name, file_and_line(origin.location));
  const std::string type =
      fmt::format("the type {}, {}", origin.type, file_and_line(origin.type_location));
  return origin.type.empty() ? own : origin.name.empty() ? type : own + ", by " + type;
}

}  // namespace detail::wording

std::string to_string(const Explanation::Clash& clash, const std::vector<std::string>& tokens) {
  using detail::wording::value_and_origin;
  const bool is_argument = clash.path.find_first_not_of("0123456789:.") == std::string::npos;
  const char* noun = clash.path.empty() ? "the type" : is_argument ? "argument " : "";
  return fmt::format("{}{} is {}, but {}", noun, clash.path,
                     value_and_origin(clash.expected, clash, tokens),
                     value_and_origin(clash.found, clash, tokens));
}

}  // namespace concord
