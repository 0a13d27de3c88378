#include "correct/word_reader.hpp"

#include <algorithm>

#include "lexicon/suggestions.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

TypedWord word_of_token(Token token, Characters characters) {
  token.start = 0;
  token.end = 1;
  return {token.text, token.spellings.back(), characters, {token}, token.known};
}

}  // namespace

bool is_mark(const TypedWord& word) { return is_all_punctuation(word.text); }

WordReader::WordReader(Lexicon& lexicon, const ParseOptions& options)
    : lexicon_(lexicon), has_exact_tokens_(options.exact_tokens) {
  if (lexicon.model().orthography && !has_exact_tokens_) divider_.emplace(lexicon);
}

std::vector<TypedWord> WordReader::words_of(Sentence sentence) {
  sentence.mark_tokens_of_entries();
  if (!divider_) return undivided_words(sentence);
  return lexicon_.model().orthography->is_unspaced ? unspaced_words(sentence)
                                                   : divided_words(sentence);
}

std::vector<TypedWord> WordReader::undivided_words(const Sentence& sentence) {
  const std::vector<Characters> places =
      find_pieces(sentence.text->decoded(), sentence.written_words());
  std::vector<TypedWord> words;
  for (const Token& token : sentence.tokens)
    words.push_back(word_of_token(token, places[words.size()]));
  if (!has_exact_tokens_) join_cut_words(words);
  return words;
}

std::vector<TypedWord> WordReader::divided_words(const Sentence& sentence) {
  const std::vector<std::string> texts = sentence.written_words();
  const std::vector<Characters> places = find_pieces(sentence.text->decoded(), texts);
  const KnowsWord knows = [&](std::string_view each) {
    return !tokens_of(std::string(each)).empty();
  };
  std::vector<TypedWord> words;
  for (const std::string& text : texts) {
    TypedWord word = word_of_token({text, {text}}, places[words.size()]);
    if (std::optional<std::string> spelling = known_spelling(text, knows))
      word = {text, *spelling, word.characters, tokens_of(*spelling), true};
    words.push_back(std::move(word));
  }
  return words;
}

// Where no spaces show the words, they are those of the likeliest division.
std::vector<TypedWord> WordReader::unspaced_words(const Sentence& sentence) {
  std::vector<Characters> places;
  for (const std::uint32_t number : best_path(sentence.tokens)) {
    const Token& token = sentence.tokens[number];
    if (token.joint == Joint::none || places.empty()) places.push_back(token.characters);
    places.back().end = token.characters.end;
  }
  std::vector<TypedWord> words;
  for (const Characters place : places) {
    const std::string text = sentence.text->slice(place);
    std::vector<Token> tokens = tokens_of(text);
    words.push_back(tokens.empty() ? word_of_token({text, {text}}, place)
                                   : TypedWord{text, text, place, std::move(tokens), true});
  }
  return words;
}

// A corpus may have "do n't" for "don't", which is no mistake of the writer's. The second part may
// itself have been split at its apostrophe.
void WordReader::join_cut_words(std::vector<TypedWord>& words) {
  constexpr std::size_t kMostParts = 4;
  for (std::size_t first = 0; first < words.size(); ++first) {
    std::string text = words[first].text;
    for (std::size_t last = first + 1; last < std::min(first + kMostParts, words.size()); ++last) {
      const bool is_apart = words[last - 1].characters.end < words[last].characters.begin;
      if (is_apart != (last == first + 1) || is_mark(words[first + 1])) break;
      text += words[last].text;
      if (is_mark(words[last]) || std::ranges::none_of(to_utf32(text), is_single_quote)) continue;
      const std::optional<std::string> whole = spelled_out(text);
      if (!whole) continue;
      const Characters characters{words[first].characters.begin, words[last].characters.end};
      words[first] = word_of_token({text, {*whole}, true}, characters);
      words.erase(words.begin() + static_cast<std::ptrdiff_t>(first + 1),
                  words.begin() + static_cast<std::ptrdiff_t>(last + 1));
      break;
    }
  }
}

// A word that the grammar has as such, and not only by its shape.
std::optional<std::string> WordReader::spelled_out(const std::string& word) {
  return known_spelling(word, [&](std::string_view each) {
    return lexicon_.model().store.find_atom(each) && lexicon_.knows(each);
  });
}

std::vector<Token> WordReader::tokens_of(const std::string& word) {
  std::vector<Token> tokens = unless_in_error([&] {
    return divider_ ? divider_->read_words(word, {&word, 1}).tokens
                    : std::vector{exact_token(word, lexicon_.knower())};
  });
  if (!divider_) make_chain(tokens);
  return std::ranges::all_of(tokens, &Token::known) ? tokens : std::vector<Token>();
}

std::vector<std::string> WordReader::near_words(const std::string& word) {
  return unless_in_error([&] {
    return divider_ ? divider_->near_words(word) : suggest_words(lexicon_.model(), lexicon_, word);
  });
}

}  // namespace concord::detail
