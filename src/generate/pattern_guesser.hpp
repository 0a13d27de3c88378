// Fills a pattern's blanks with likely words, for a grammar that has counts.
//
// A large grammar lets almost any word fill a blank in some reading. So the counts of words propose
// sentences, afresh or by changing one blank of a good guess. The parser keeps some, and the one is
// taken whose tree is most like the corpus's. It belongs to one thread.
#pragma once

#include <random>
#include <set>

#include "concord/parser.hpp"
#include "generate/fillers.hpp"
#include "generate/sentence_source.hpp"
#include "generate/tree_scorer.hpp"
#include "prefix/word_counts.hpp"

namespace concord::detail {

class PatternGuesser : public SentenceSource {
 public:
  /// The counts of words, the parser and the engine must outlive it.
  PatternGuesser(Pattern pattern, const CountsFile& file, const WordCounts& words, Parser& parser,
                 std::mt19937_64& random);

  /// It gives no sentence twice, and gives up once it finds no new one.
  std::optional<Tokens> next(Watch& watch) override;

 private:
  struct Guess {
    double score;
    std::vector<WordId> words;
    Tokens tokens;
  };

  std::vector<WordId> propose();
  WordId draw_word(std::vector<WordId>& before, std::optional<WordId> after);
  void count_against_guesses(std::span<const WordId> given);
  void consider(std::span<const WordId> words);
  double score_of(std::span<const WordId> words, const HeadedPhrase& tree) const;

  Pattern pattern_;
  const WordCounts& words_;
  TreeScorer scorer_;
  Parser& parser_;
  std::mt19937_64& random_;
  std::vector<std::optional<WordId>> fixed_;  // By place, and then the edge.
  std::vector<std::size_t> blanks_;
  std::set<Tokens> tried_;
  std::multiset<std::pair<std::size_t, WordId>> given_;  // The words that each place has had.
  std::vector<Guess> guesses_;  // Those that parse and have not been given, the best first.
};

}  // namespace concord::detail
