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

/// Calls `answer` for each argument, or if there are none for each line of standard input. It
/// returns whether it knew the word.
Status for_each_word(const std::vector<std::string>& arguments,
                     const std::function<bool(const std::string&)>& answer);

/// Names a word that the grammar lacks, with near spellings.
Diagnostic unknown_word(const Grammar& grammar, const std::string& word);

/// The same for a word of a sentence. Finding near spellings takes longer than parsing does, so
/// only the first sentences of a corpus get them.
Diagnostic unknown_word(const Grammar& grammar, const std::string& word,
                        const InputSentence& sentence);

}  // namespace concord::cli
