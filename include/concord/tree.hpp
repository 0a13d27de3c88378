// Parse trees.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "concord/error.hpp"
#include "concord/term.hpp"

namespace concord {

namespace detail {
struct TreeData;
struct ForestAccess;
}  // namespace detail

/// A stretch of a text, counted in characters (Unicode code points) from 0, without `end` itself.
struct Characters {
  std::size_t begin = 0;
  std::size_t end = 0;

  friend bool operator==(Characters, Characters) = default;
};

/// A node of a parse tree: a phrase or a word. It is immutable, cheap to copy, and safe to share
/// between threads, and does not need its forest.
class Tree {
 public:
  bool is_word() const;

  /// Of a word: the token as it was written, or a morpheme as the grammar lists it. Otherwise
  /// empty.
  std::string word() const;

  /// Of a phrase: its category, with all that its mother and sisters bind in it.
  Term category() const;

  /// The same as its own rule and daughters made it, which is how NLTK labels a tree.
  Term own_category() const;

  std::vector<Tree> daughters() const;

  /// The node covers the words of its whole tree from `start` up to, but not including, `end`.
  std::size_t start() const;
  std::size_t end() const;

  /// Where the node lies in the text that was parsed, which for tokens has a space between each
  /// two. In a Lattice, these are its nodes.
  Characters characters() const;

  /// The text that it covers, such as "ler" for the morpheme "-lAr".
  std::string written() const;

  /// Of a phrase: the rule or lexical entry that built it.
  Location rule() const;

  /// The name of that rule or entry, in a TDL grammar. Otherwise empty.
  std::string rule_name() const;

  /// Of a phrase: the short label that its grammar gives it, such as "NP". Otherwise empty.
  std::string label() const;

  /// The natural logarithm of the product of the weights of the rules at and below this node.
  double log_probability() const;

 private:
  friend struct detail::ForestAccess;

  Tree(std::shared_ptr<const detail::TreeData> data, std::uint32_t index)
      : data_(std::move(data)), index_(index) {}

  std::shared_ptr<const detail::TreeData> data_;
  std::uint32_t index_;
};

}  // namespace concord
