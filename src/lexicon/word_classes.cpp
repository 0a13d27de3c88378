#include "lexicon/word_classes.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "text/penn_spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

bool is_class_letter(char32_t code) { return is_letter_or_digit(code) && !is_ascii_digit(code); }

std::string_view class_shape(std::u32string_view word, bool begins_sentence) {
  const auto letters = std::ranges::count_if(word, is_class_letter);
  if (std::ranges::any_of(word, is_ascii_digit)) return letters == 0 ? "number" : "alphanumeric";
  if (letters == 0) return "symbol";
  if (word.find(U'-') != std::u32string_view::npos) return "hyphenated";
  if (std::ranges::count_if(word, is_upper) == letters) return "upper";
  if (!is_upper(word.front())) return "lower";
  return begins_sentence ? "first" : "capital";
}

void add_parts(std::u32string_view word, const KnowsWord& knows, std::vector<Token>& tokens) {
  const auto token_for = [&](std::u32string_view part) {
    return exact_token(to_utf8(part), knows);
  };
  if (word.size() > 1 && !is_letter_or_digit(word[0]) && !is_punctuation(word[0]) &&
      knows(to_utf8(word.substr(0, 1)))) {
    tokens.push_back(token_for(word.substr(0, 1)));
    word.remove_prefix(1);
  }
  const std::size_t apostrophe = word.find_last_of(U"'’");
  if (apostrophe != std::u32string_view::npos && apostrophe > 0) {
    if (const std::string clitic = '\'' + to_utf8(word.substr(apostrophe + 1)); knows(clitic)) {
      tokens.push_back(token_for(word.substr(0, apostrophe)));
      tokens.push_back({to_utf8(word.substr(apostrophe)), {clitic}, true});
      return;
    }
  }
  tokens.push_back(token_for(word));
}

}  // namespace

std::vector<std::string> word_classes(std::string_view word, bool begins_sentence) {
  const std::string_view shape = class_shape(to_utf32(word), begins_sentence);
  const std::u32string lower = to_utf32(lower_case(word));
  std::vector<std::string> classes{fmt::format("<unknown {}>", shape)};
  for (std::size_t size = 1; size <= kLongestClassSuffix && size < lower.size(); ++size) {
    const std::u32string_view suffix = std::u32string_view(lower).substr(lower.size() - size);
    if (!is_class_letter(suffix.front())) break;
    classes.push_back(fmt::format("<unknown {} -{}>", shape, to_utf8(suffix)));
  }
  return classes;
}

std::string narrowest_class(std::string_view word, bool begins_sentence, const KnowsWord& knows) {
  const std::vector<std::string> classes = word_classes(word, begins_sentence);
  const auto found = std::find_if(classes.rbegin(), classes.rend(), knows);
  return found == classes.rend() ? std::string(kAnyWord) : *found;
}

void split_unknown_words(std::vector<Token>& tokens, const KnowsWord& knows) {
  if (std::ranges::all_of(tokens, &Token::known) || !knows(kAnyWord)) return;
  for (Token& token : std::exchange(tokens, {})) {
    token.known ? tokens.push_back(std::move(token))
                : add_parts(to_utf32(token.text), knows, tokens);
  }
}

void assign_word_classes(std::span<Token> tokens, const KnowsWord& knows) {
  const auto is_known_as_written = [](const Token& token) {
    return token.known && token.spellings.front() == token.text;
  };
  if (std::ranges::all_of(tokens, is_known_as_written) || !knows(kAnyWord)) return;
  for (Token& token : tokens) {
    const bool is_first = token.start == 0;
    if (token.known) {
      // Within a sentence, "Apple" may be a new name as well as the known "apple".
      if (!is_first && !is_known_as_written(token) && lower_case(token.text) != token.text) {
        token.spellings = {token.spellings.front(), narrowest_class(token.text, false, knows)};
      }
      continue;
    }
    token.known = true;
    token.spellings = penn_spellings(token.text);
    std::erase_if(token.spellings, [&](const std::string& each) { return !knows(each); });
    if (token.spellings.empty()) token.spellings = {narrowest_class(token.text, is_first, knows)};
  }
}

}  // namespace concord::detail
