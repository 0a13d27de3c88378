// How often a corpus has each word, by itself and after one or two others.
//
// The probabilities are those of a trigram model with interpolated absolute discounting (Ney, Essen
// and Kneser 1994). They know nothing of the grammar, and only rank what it allows. Safe to share
// between threads.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "prefix/counts_file.hpp"
#include "text/token.hpp"

namespace concord::detail {

/// The rank of a counted word, the most frequent first.
enum class WordId : std::uint32_t {
  edge,  // Of the sentence.
  uncounted,
};

class WordCounts {
 public:
  explicit WordCounts(const CountsFile& file);

  /// The ids run up to this.
  std::size_t size() const { return words_.size(); }
  const std::string& text(WordId word) const { return words_[static_cast<std::size_t>(word)].text; }
  WordId find(const std::string& word) const;
  /// Of the more frequent of its spellings.
  WordId find(const Token& token) const;

  /// Its share of all words.
  double frequency(WordId word) const {
    return words_[static_cast<std::size_t>(word)].count / total_;
  }

  /// `before` is the sentence so far.
  double probability(std::span<const WordId> before, WordId word) const;
  /// The same for each id in turn.
  std::vector<double> probabilities(std::span<const WordId> before) const;

  /// How many words at the end, from 1 to 3, were counted together.
  std::size_t longest_seen_run(std::span<const WordId> before, WordId word) const;

  /// Whether the corpus shuns the second word's initial letter after the first word, though it is
  /// common elsewhere. That is how an article comes to fit the sound that follows it.
  bool jars(WordId first, std::string_view second) const;

  /// The words that had a category of each name, the most frequent first.
  const std::map<std::string, std::vector<WordId>>& entries() const { return entries_; }

  /// The sentence with the corpus's habits of spacing, and its capital.
  std::string prose(std::span<const std::string> tokens) const;

 private:
  struct CountedWord {
    std::string text;
    double count;
  };
  struct Followers {
    std::vector<std::pair<WordId, double>> shares;  // In order of id.
    double rest = 1;                                // What is left for the shorter context.

    double share_of(WordId word) const;
  };

  void add_word(double count, std::string_view text);
  void add_followers(const CountsFile& file, double total, CountsFile::Cells cells);
  /// Of the last word, and then of the last two. Either may be null.
  std::array<const Followers*, 2> followers_of(std::span<const WordId> before) const;

  std::vector<CountedWord> words_;
  boost::unordered_flat_map<std::string, WordId> ids_;
  double total_ = 0;
  std::map<char32_t, double> initials_;
  boost::unordered_flat_map<WordId, Followers> after_one_;
  boost::unordered_flat_map<std::uint64_t, Followers> after_two_;
  std::map<std::string, std::vector<WordId>> entries_;
  std::set<std::string> joined_;  // They have no space before them.
  bool has_capitals_ = false;
};

}  // namespace concord::detail
