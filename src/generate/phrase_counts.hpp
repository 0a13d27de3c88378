// How often a corpus builds each phrase from each sequence of daughters.
//
// A phrase is a category, with all its features, and a head word. So these are the rules of a
// lexicalised probabilistic grammar (Collins 1997), whose sentences are all the grammar's own, and
// in which each word goes with a head that it has been seen with. Safe to share between threads.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "prefix/counts_file.hpp"

namespace concord::detail {

enum class PhraseId : std::uint32_t {
  top,  // The mother of each whole sentence.
};

class PhraseCounts {
 public:
  struct Phrase {
    std::string name;
    std::string head;
    bool is_entry;
  };
  struct Expansion {
    double count;
    PhraseId mother;
    std::vector<PhraseId> daughters;
    std::size_t head_daughter = 0;
  };

  explicit PhraseCounts(const CountsFile& file);

  std::size_t size() const { return phrases_.size(); }
  const Phrase& operator[](PhraseId id) const { return phrases_[static_cast<std::size_t>(id)]; }
  const std::vector<Expansion>& expansions() const { return expansions_; }

 private:
  PhraseId phrase(std::string_view label, std::string_view head);

  std::vector<Phrase> phrases_;
  boost::unordered_flat_map<std::uint64_t, PhraseId> ids_;
  std::vector<Expansion> expansions_;
};

}  // namespace concord::detail
