#include "treebank/spacing.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

/// Some words that are written as one.
struct WrittenPiece {
  std::string text;
  std::size_t words;
  bool space_after;
};

bool has_letter(std::string_view text) {
  return std::ranges::any_of(to_utf32(text), [](char32_t code) {
    return is_letter_or_digit(code) && !is_ascii_digit(code);
  });
}

bool has_space(std::string_view text) {
  return text.find_first_of(" \t\n") != std::string_view::npos;
}

// A token that was made of several has spaces between them, whatever the text has.
std::optional<std::string_view> find_written(std::string_view text, std::string_view token) {
  std::size_t begin = text.size();
  std::size_t end = 0;
  for (const std::string_view part : split_at_space(token)) {
    const std::size_t at = text.find(part, end);
    if (at == std::string_view::npos) return std::nullopt;
    begin = std::min(begin, at);
    end = at + part.size();
  }
  return begin < end ? std::optional(text.substr(begin, end - begin)) : std::nullopt;
}

// Takes the tokens off the beginning of a text. Any that it does not have get a space after them.
std::vector<WrittenPiece> take_pieces(std::span<const WrittenToken> tokens,
                                      std::string_view& text) {
  const auto is_plain_word = [](std::string_view form) {
    return has_letter(form) && !has_space(form);
  };
  std::vector<WrittenPiece> pieces;
  for (const WrittenToken& token : tokens) {
    const std::optional<std::string_view> found = find_written(text, token.text);
    const std::string_view form = found.value_or(token.text);
    const bool adjoins = found && !has_space({text.begin(), found->begin()});
    if (found) text = {found->end(), text.end()};
    // "dog's" is one piece, but "$5" and "dog," are two each.
    if (adjoins && token.may_join && !pieces.empty() && is_plain_word(pieces.back().text) &&
        is_plain_word(form)) {
      pieces.back().text += form;
      pieces.back().words += token.words;
      continue;
    }
    if (!pieces.empty()) pieces.back().space_after = !adjoins;
    pieces.push_back({std::string(form), token.words, true});
  }
  if (!pieces.empty()) pieces.back().space_after = text.empty() || has_space(text.substr(0, 1));
  return pieces;
}

// Calls `visit(form, its words)` for each multiword token, and each word outside those.
template <typename Visit>
void for_each_token(const DependencyTree& tree, Visit visit) {
  auto token = tree.multiword_tokens.begin();
  for (std::span<const DependencyWord> rest = tree.words; !rest.empty();) {
    const std::size_t number = tree.words.size() - rest.size() + 1;
    const bool is_multiword = token != tree.multiword_tokens.end() && token->first == number;
    const std::size_t count =
        is_multiword ? std::clamp<std::size_t>(token->last - number + 1, 1, rest.size()) : 1;
    visit(is_multiword ? token++->form : rest.front().form, rest.first(count));
    rest = rest.subspan(count);
  }
}

}  // namespace

void set_spacing(DependencyTree& tree, std::span<const WrittenToken> tokens,
                 std::string_view sentence) {
  std::size_t words = 0;
  for (WrittenPiece& piece : take_pieces(tokens, sentence)) {
    const std::size_t first = words + 1;
    DependencyWord& last = tree.words[(words += piece.words) - 1];
    last.space_after = piece.space_after;
    if (piece.words > 1) {
      tree.multiword_tokens.push_back({first, words, std::move(piece.text)});
    } else {
      last.form = std::move(piece.text);
    }
  }
  const auto root = static_cast<std::size_t>(
      std::ranges::find(tree.words, 0U, &DependencyWord::head) - tree.words.begin());
  for (const std::string_view piece : split_at_space(sentence)) {
    const std::string form = visible_characters(piece);
    if (form.empty()) continue;
    const bool is_mark = is_all_punctuation(form);
    const bool is_root = tree.words.empty();
    tree.words.push_back({.form = form,
                          .lemma = tree.is_parsed ? form : "",
                          .tag = is_mark ? "PUNCT" : "X",
                          .head = is_root ? 0 : root + 1,
                          .relation = is_root   ? "root"
                                      : is_mark ? "punct"
                                                : "dep"});
  }
  if (!tree.words.empty()) tree.words.back().space_after = true;
  tree.text = text_of_tokens(tree);
}

std::string text_of_tokens(const DependencyTree& tree) {
  std::string text;
  for_each_token(tree, [&](const std::string& form, std::span<const DependencyWord> words) {
    text.append(form).append(words.back().space_after ? " " : "");
  });
  return std::string(trim(text));
}

std::string visible_characters(std::string_view text) {
  std::string visible;
  while (!text.empty()) {
    const Character next = first_character(text);
    if (next.code > U' ' && !is_space(next.code) && !is_invisible(next.code))
      visible += text.substr(0, next.size);
    text.remove_prefix(next.size);
  }
  return visible;
}

std::vector<Extent> lay_out_words(const DependencyTree& tree, std::string& characters) {
  std::vector<Extent> extents;
  for_each_token(tree, [&](const std::string& form, std::span<const DependencyWord> words) {
    const std::size_t begin = characters.size();
    characters += visible_characters(form);
    std::string spelled;
    for (const DependencyWord& word : words) {
      const std::size_t own = begin + spelled.size();
      spelled += visible_characters(word.form);
      extents.push_back({own, begin + spelled.size()});
    }
    if (spelled != std::string_view(characters).substr(begin))
      std::ranges::fill(std::span(extents).last(words.size()), Extent{begin, characters.size()});
  });
  return extents;
}

}  // namespace concord::detail
