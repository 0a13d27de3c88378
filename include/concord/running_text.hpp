// Running text: where its sentences begin and end.
//
// A sentence ends at a blank line, and at a full stop, question mark or exclamation mark, with the
// quotes and brackets that close after it. The grammar's words decide the doubtful cases. One that
// it knows with its full stop is an abbreviation, and ends a sentence only before a word that the
// grammar knows in lower case alone, as in "... in the U.S. The next ...".
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "concord/grammar.hpp"

namespace concord {

struct TextSentence {
  std::string text;       ///< Just as it stands, line ends included.
  std::size_t start = 0;  ///< In characters from the start of the text.
  std::size_t end = 0;    ///< Likewise, just after its last one.
  std::size_t first_byte = 0;

  friend bool operator==(const TextSentence&, const TextSentence&) = default;
};

/// It remembers the words that it has looked up, and belongs to one thread.
class SentenceSplitter {
 public:
  explicit SentenceSplitter(const Grammar& grammar);
  SentenceSplitter(SentenceSplitter&&) noexcept;
  SentenceSplitter& operator=(SentenceSplitter&&) noexcept;
  ~SentenceSplitter();

  /// The sentences of a text in UTF-8. Only white space lies between them.
  std::vector<TextSentence> split(std::string_view text);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

std::vector<TextSentence> split_sentences(const Grammar& grammar, std::string_view text);

}  // namespace concord
