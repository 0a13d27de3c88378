// A language's spelling rules and irregular forms, as read from the files that docs/lexicons.md
// describes. Every view points into `sources`.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string_view>
#include <vector>

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "morphology/letter_pattern.hpp"
#include "morphology/morphology.hpp"
#include "text/source.hpp"

namespace concord::detail {

struct WordList {
  boost::unordered_flat_set<std::string_view> words;
  std::vector<std::string_view> endings;     // The entries that were written `*ending`.
  std::vector<std::string_view> beginnings;  // Those that were written `beginning*`.

  bool contains(std::string_view word) const;
};

struct SpellingRule {
  enum class Force {
    decides,  // Later rules are not tried.
    allows,   // Later rules give variants.
    loosely,  // Only for loose analysis.
    forbids,  // There is no such form.
  };

  struct Change {
    std::string_view drop;
    std::string_view add;
  };

  std::string_view suffix;
  Change beginning;
  Change ending;
  bool doubles = false;  // The last letter that stays is written twice.
  LetterPattern before;  // How the letters that stay begin,
  LetterPattern after;   // and how they end.
  const WordList* only = nullptr;
  Force force = Force::decides;
  std::vector<std::size_t> cells;  // Those that share this rule.
};

/// One form of a paradigm, such as the past.
struct Cell {
  std::string_view name;  // The suffix of an irregular form.
  std::vector<SpellingRule> rules;
};

struct IrregularForm {
  std::size_t cell;
  std::string_view form;  // kRegular and kNoForm stand for no word.
};

inline constexpr std::string_view kRegular = "+";
inline constexpr std::string_view kNoForm = "-";

/// How the words of one part of speech inflect.
struct Paradigm {
  template <typename Value>
  using ByWord =
      boost::unordered_flat_map<std::string_view, boost::container::small_vector<Value, 2>>;

  std::vector<Cell> cells;
  ByWord<IrregularForm> irregular;        // By lemma. A cell that is not mentioned is regular.
  ByWord<IrregularForm> endings;          // The same for rows that were written `*ending`.
  ByWord<std::string_view> lemmas;        // Of each form in those two.
  const WordList* prefixes = nullptr;     // What an irregular word keeps its forms behind.
  const WordList* head_before = nullptr;  // Words that follow the head of a collocation.
  const WordList* other_end = nullptr;    // Collocations whose head is not where most have it.
  bool head_first = false;
};

struct MorphologyData {
  /// Throws Error with every fault in the file and those that it includes.
  MorphologyData(const std::filesystem::path& path, const ReadBytes& read,
                 const Encoding& encoding);
  MorphologyData(const MorphologyData&) = delete;
  MorphologyData& operator=(const MorphologyData&) = delete;

  Sources sources;
  std::map<std::string_view, WordList> lists;
  std::vector<std::pair<std::string_view, Paradigm>> paradigms;  // By part of speech.
};

}  // namespace concord::detail
