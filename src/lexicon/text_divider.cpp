#include "lexicon/text_divider.hpp"

#include <algorithm>

#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// From a character of some pieces, with one space between each two, to the same in their text.
std::size_t character_in_text(std::span<const Characters> pieces, std::size_t character,
                              bool is_end) {
  for (const auto& [begin, end] : pieces) {
    if (character <= end - begin + (is_end ? 1 : 0)) return std::min(begin + character, end);
    character -= end - begin + 1;
  }
  return pieces.back().end;
}

Token unknown_token(std::u32string_view text, Characters characters) {
  const std::string word =
      to_utf8(text.substr(characters.begin, characters.end - characters.begin));
  return {.text = word, .spellings = {word}, .end = 1, .characters = characters};
}

// The morphemes of a text that begins with a suffix or a clitic.
std::vector<Token> beginning_after_stem(const Divider& divider, const std::string& text) {
  for (const char mark : {'-', '='}) {
    std::vector<Token> path = divider.beginning_of(mark + text);
    if (path.empty() || path.front().joint == Joint::none) continue;
    for (Token& token : path) {
      auto& [begin, end] = token.characters;
      begin -= begin > 0 ? 1 : 0;
      --end;
    }
    return path;
  }
  return {};
}

}  // namespace

TextDivider::TextDivider(Lexicon& lexicon, UnknownStems stems)
    : orthography_(*lexicon.model().orthography),
      stems_(stems),
      divider_(orthography_, lexicon.knower(), [&lexicon] { lexicon.pulse(); }) {}

const std::vector<Token>& TextDivider::lattice_of(std::string_view spelling) {
  const std::string text(spelling);
  const auto found = lattices_.find(text);
  if (found != lattices_.end()) return found->second;
  return lattices_.emplace(text, divider_.divide({&text, 1})).first->second;
}

KnowsWord TextDivider::knower() {
  return [this](std::string_view spelling) { return !lattice_of(spelling).empty(); };
}

// The tokenizer leaves a long piece whole, and in unspaced text that may be the whole sentence.
std::string TextDivider::with_last_marks_apart(const std::string& text) {
  const std::vector<std::string_view> pieces = split_at_space(text);
  if (pieces.empty() || pieces.back().size() <= kLongestPiece || knower()(pieces.back()))
    return text;
  std::u32string characters =
      to_utf32(text.substr(0, text.rfind(pieces.back()) + pieces.back().size()));
  characters.insert(std::find_if_not(characters.rbegin(), characters.rend(), is_punctuation).base(),
                    U' ');
  return to_utf8(characters);
}

Wording TextDivider::read(const std::string& text, SentenceEnds ends) {
  std::vector<Token> pieces = tokenize(with_last_marks_apart(text), knower(), ends);
  for (Token& piece : pieces) {
    if (piece.known || piece.text.size() <= kLongestPiece) continue;
    if (auto spelling = known_spelling(piece.text, knower())) piece.spellings = {*spelling};
  }
  return join(text, pieces);
}

Wording TextDivider::read_words(std::string_view text, std::span<const std::string> words) {
  std::vector<Token> pieces;
  pieces.reserve(words.size());
  for (const std::string& word : words) pieces.push_back({word, {word}});
  return join(text, pieces);
}

Wording TextDivider::join(std::string_view text, std::span<const Token> pieces) {
  std::vector<std::string> texts;
  texts.reserve(pieces.size());
  for (const Token& piece : pieces) texts.push_back(piece.text);
  const std::vector<Characters> places = find_pieces(text, texts);
  Wording wording{.is_divided = true};
  for (std::size_t first = 0, size = 0; first < pieces.size(); first += size) {
    size = phrase_length(pieces.subspan(first));
    std::vector<Token> lattice = lattice_of(pieces.subspan(first, size));
    if (lattice.empty() && std::exchange(size, 1) > 1)
      lattice = lattice_of(pieces.subspan(first, 1));
    if (lattice.empty()) lattice = lattice_of_unknown(texts[first]);
    const auto own_places = std::span(places).subspan(first, size);
    const std::uint32_t start = wording.length();
    const std::uint32_t last = last_position(lattice);
    for (Token& token : lattice) {
      const std::size_t begin = character_in_text(own_places, token.characters.begin, false);
      const std::size_t end = token.end == last
                                  ? own_places.back().end
                                  : character_in_text(own_places, token.characters.end, true);
      token.characters = {std::min(begin, end), end};
      token.start += start;
      token.end += start;
      wording.tokens.push_back(std::move(token));
    }
    check_token_count(wording.tokens.size());
    for (std::size_t i = first; i < first + size; ++i)
      wording.words.push_back({texts[i], start + last});
  }
  return wording;
}

// How many pieces must be divided together, since an analyser may have words with spaces in them.
std::size_t TextDivider::phrase_length(std::span<const Token> pieces) const {
  constexpr std::size_t kLongestPhrase = 16;
  if (orthography_.analysers.empty()) return 1;
  const std::size_t most = std::min(pieces.size(), kLongestPhrase);
  std::size_t length = 1;
  for (std::size_t first = 0; first < length; ++first) {
    for (std::string phrase : {pieces[first].text, pieces[first].spellings.back()}) {
      for (std::size_t next = first + 1; next < most; ++next) {
        if (!divider_.begins_longer_word(phrase += ' ' + pieces[next].spellings.front())) break;
        length = std::max(length, next + 1);
      }
    }
  }
  return length;
}

std::vector<Token> TextDivider::lattice_of(std::span<const Token> pieces) {
  std::vector<std::string> spellings = pieces.front().spellings;
  for (std::string& spelling : spellings) {
    for (const Token& piece : pieces.subspan(1)) spelling += ' ' + piece.spellings.front();
  }
  return spellings.size() == 1 ? lattice_of(spellings.front()) : divider_.divide(spellings);
}

std::vector<Token> TextDivider::lattice_of_unknown(const std::string& piece) {
  std::vector<Token> lattice;
  if (stems_ == UnknownStems::guessed) lattice = divider_.guess(piece);
  if (lattice.empty() && orthography_.is_unspaced) lattice = known_and_unknown_parts(piece);
  if (!std::ranges::all_of(lattice, &Token::known)) return lattice;
  const std::u32string characters = to_utf32(piece);
  return {unknown_token(characters, {0, characters.size()})};
}

// Goes as far as it can, passes over characters until it can go on, and so to the end. It looks
// through a window, so as to take time in proportion to the text.
std::vector<Token> TextDivider::known_and_unknown_parts(const std::string& piece) const {
  constexpr std::size_t kWindow = 100;
  const std::u32string text = to_utf32(piece);
  std::vector<Token> parts;
  std::size_t unknown_from = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::string window = to_utf8(text.substr(at, kWindow));
    std::vector<Token> path = divider_.beginning_of(window);
    if (path.empty() && unknown_from < at) path = beginning_after_stem(divider_, window);
    if (path.empty()) {
      ++at;
      continue;
    }
    while (path.size() > 1 && path.back().characters.end > kWindow / 2) path.pop_back();
    if (unknown_from < at) parts.push_back(unknown_token(text, {unknown_from, at}));
    for (Token& token : path) {
      token.characters = {at + token.characters.begin, at + token.characters.end};
      parts.push_back(std::move(token));
    }
    unknown_from = at = std::max(at + 1, parts.back().characters.end);
  }
  if (unknown_from < text.size()) parts.push_back(unknown_token(text, {unknown_from, text.size()}));
  make_chain(parts);
  return parts;
}

std::vector<Token> TextDivider::beginning_of(const std::string& word) const {
  std::vector<Token> path = divider_.beginning_of(word);
  const std::string lower = word_in_lower_case(word);
  return path.empty() && lower != word ? divider_.beginning_of(lower) : path;
}

}  // namespace concord::detail
