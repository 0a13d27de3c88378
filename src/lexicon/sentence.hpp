// The input of a parser: a lattice of tokens, with the entries that look-up gives for them.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/lattice.hpp"
#include "concord/parser.hpp"
#include "lexicon/lexicon.hpp"
#include "text/given_text.hpp"
#include "text/lattice.hpp"

namespace concord::detail {

/// What was written between spaces and punctuation, or on an arc of a given lattice.
struct WrittenWord {
  std::string text;
  std::uint32_t end = 0;  // Its position, in a text.
};

/// What a forest keeps of its sentence.
struct Wording {
  std::vector<Token> tokens;
  std::shared_ptr<const GivenText> text;  // Null for a given lattice.

  /// Whether the tokens are morphemes, or come from a given lattice. Only then do they have their
  /// characters, and are there `words`.
  bool is_divided = false;
  std::vector<WrittenWord> words;

  std::uint32_t length() const { return last_position(tokens); }

  /// The sentence as it was split into words.
  std::vector<std::string> written_words() const;
};

struct Sentence : Wording {
  std::vector<LexicalEdge> entries;

  /// The tokens of the entries. It begins with every token in turn, which serves all the entries of
  /// a chain.
  TokenPath runs;

  std::span<const std::uint32_t> tokens_of(const LexicalEdge& edge) const {
    return std::span(runs).subspan(edge.first, edge.size);
  }

  /// Sets the entries.
  void look_up(Lexicon& lexicon);

  /// A token may be known only as a part of a longer entry.
  void mark_tokens_of_entries();

  /// One path of it, as a chain.
  Sentence along(const TokenPath& path) const;
};

/// What is made of a word that cannot be divided into known morphemes.
enum class UnknownStems : std::uint8_t { refused, guessed };

/// Splits text as the options say, and looks the words up.
Sentence read_sentence(std::string_view text, const ParseOptions& options, Lexicon& lexicon,
                       UnknownStems stems = UnknownStems::refused);

/// The same for words that have been split already.
Sentence read_tokens(std::span<const std::string> texts, const ParseOptions& options,
                     Lexicon& lexicon);

/// Throws Error if the lattice has faults.
Sentence read_lattice(const Lattice& lattice, const ParseOptions& options, Lexicon& lexicon);

}  // namespace concord::detail
