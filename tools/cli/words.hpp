// What the commands that deal in single words share.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "command.hpp"
#include "concord/grammar.hpp"
#include "sentences.hpp"

namespace concord::cli {

/// Calls `answer` for each word. It returns whether it knew the word.
Status for_each_word(Sentences words, const std::function<bool(const std::string&)>& answer);

/// Names a word that the grammar lacks, with near spellings.
Diagnostic unknown_word(const Grammar& grammar, const std::string& word);

/// The same for the unknown words of a sentence, as lines. Finding near spellings takes longer than
/// parsing does, so only the first words of the first sentences of a corpus get them.
std::string describe_unknown_words(const Grammar& grammar, const std::vector<std::string>& words,
                                   const InputSentence& sentence = {});

/// The ways to divide a word into morphemes, and then each of those once. There are none unless the
/// grammar divides words.
struct WordParts {
  struct Division {
    std::string text;  // With a space between each two morphemes.
    const char* label;
  };

  std::vector<Division> divisions;  // Those that make a phrase come first.
  std::vector<std::string> morphemes;
};
WordParts parts_of(const Grammar& grammar, const std::string& word);

/// A line for each analysis of a word in a TDL grammar, and for each entry that refuses its
/// affixes.
struct SignLines {
  std::string analyses;
  std::string refusals;
};
SignLines sign_lines(const Grammar& grammar, const std::string& word, bool shows_signs = false);

}  // namespace concord::cli
