// Finds the runs of tokens that may be one word, such as "ice creams" or "gave up".
//
// Solving every clause for every run would cost far more than parsing. So each word keeps, sorted,
// what may follow it in a collocation of WordNet or of the grammar, and a run is proposed only if
// its words, or lemmas of them, spell one. The clauses then decide. Belongs to one thread.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_map.hpp>

#include "lexicon/resources.hpp"
#include "text/tokenizer.hpp"

namespace concord::detail {

class Collocations {
 public:
  explicit Collocations(const LexicalResources& resources)
      : resources_(resources), vocabulary_(resources.vocabulary()) {}

  struct Match {
    std::vector<std::size_t> lengths;  // Of two or more.
    bool may_go_on = false;            // Whether a longer run may begin with all the tokens.
  };

  /// The runs that begin with the first token.
  Match match(std::span<const Token> tokens);

  std::size_t memory() const { return memory_; }

 private:
  struct Word {
    std::vector<std::string> stems;  // The word and its possible lemmas, as keys.
    std::vector<std::string_view> continuations;
  };

  const Word& word(const Token& token);
  void add_continuations(const std::string& stem, std::vector<std::string_view>& found) const;

  const LexicalResources& resources_;
  const ClauseVocabulary& vocabulary_;
  boost::unordered_map<std::string, Word> words_;
  std::size_t memory_ = 0;
};

}  // namespace concord::detail
