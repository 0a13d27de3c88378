// The terminals of an induced grammar: frequent words as they are, and classes for the rare ones.
//
// Rare words are the best evidence of how unseen ones behave. Their classes are learned from them:
// a suffix has a class if enough rare words of one shape end in it, and in no longer such suffix.
#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>

#include "concord/treebank.hpp"

namespace concord::detail {

class Terminals {
 public:
  /// A word is rare if it occurs at most `rare` times.
  Terminals(std::span<const TreebankTree> trees, std::size_t rare);

  /// In quotes. A rare word gets the class that a parser would give it.
  std::string terminal(const std::string& word, bool begins_sentence) const;

 private:
  std::set<std::string> frequent_;
  std::set<std::string> classes_;
};

}  // namespace concord::detail
