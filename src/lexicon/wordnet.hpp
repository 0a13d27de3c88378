// WordNet's database, read on demand. The formats are those of wndb(5WN) and cntlist(5WN).
//
// A look-up is a binary search of index.POS and one line of data.POS for each sense; nothing is
// read or indexed in advance. Only those files and cntlist.rev are used, and of the pointers only
// that from a satellite to its head, without which a tenth of their tag counts are misplaced. Words
// have spaces where the files have underscores. Safe to share between threads.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/sorted_file.hpp"

namespace concord::detail {

enum class Pos : std::uint8_t { noun, verb, adjective, adverb };

inline constexpr std::array kPartsOfSpeech{Pos::noun, Pos::verb, Pos::adjective, Pos::adverb};

/// n, v, a or r.
std::string_view name_of(Pos pos);
std::optional<Pos> pos_named(std::string_view name);

/// The word as the index has it: in lower case, and with underscores for spaces.
std::string index_key(std::string_view word);
std::string with_spaces(std::string_view word);

/// One word of one synset.
struct Sense {
  std::string word;  // In WordNet's own letter case.
  Pos pos = Pos::noun;
  bool satellite = false;
  std::uint32_t synset = 0;  // As in the Prolog release: a digit for `pos`, then the offset.
  std::uint32_t word_number = 0;
  std::uint32_t lexical_id = 0;
  std::uint32_t file_number = 0;
  std::uint32_t number = 0;
  std::uint32_t tag_count = 0;
  std::string_view position = "any";  // Or attributive, predicative or postnominal.
  std::bitset<64> frames;
  std::optional<std::uint32_t> head;  // Of a satellite: the offset of its cluster's head.

  /// The lexicographer file without its prefix, in lower case: person, motion, tops...
  std::string_view file() const;
};

class WordNet {
 public:
  /// An empty path means WNSEARCHDIR, WNHOME/dict or the usual places. Throws Error, with advice,
  /// if there is no database. Any look-up throws Error if it meets a damaged line.
  explicit WordNet(const std::filesystem::path& directory = {});

  /// Whether the word is there, in any letter case.
  bool has(std::string_view word, Pos pos) const;

  /// What follows this word in each collocation that begins with it, written as `index_key` does.
  std::vector<std::string_view> continuations(std::string_view word, Pos pos) const;

  /// The senses of the word in every letter case, by sense number.
  std::vector<Sense> senses(std::string_view word, Pos pos) const;

  /// The words of a synset; none if there is no such synset.
  std::vector<Sense> synset(std::int64_t id) const;

  /// How often the word was tagged, as any part of speech and in any letter case.
  std::uint32_t tag_count(std::string_view word) const;

  /// The letter cases in which the word is written, in the order of their first senses.
  std::vector<std::string> spellings(std::string_view word) const;

  /// Every word once, in lower case and in order.
  std::vector<std::string> words() const;

  /// The words that were ever tagged, in lower case, the most frequent first.
  std::vector<std::string> frequent_words() const;

 private:
  const SortedFile& index(Pos pos) const { return files_[2 * static_cast<std::size_t>(pos)]; }
  const SortedFile& data(Pos pos) const { return files_[2 * static_cast<std::size_t>(pos) + 1]; }
  const SortedFile& counts() const { return files_.back(); }

  std::vector<Sense> read_synset(Pos pos, std::uint32_t offset) const;
  void add_tag_counts(const std::string& key, std::vector<Sense>& senses) const;

  std::deque<SortedFile> files_;
};

}  // namespace concord::detail
