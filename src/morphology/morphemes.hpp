// Morphemes as the Leipzig glossing rules write them, and an index to find them letter by letter.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/token.hpp"

namespace concord::detail {

inline bool is_joint_mark(char32_t code) { return code == U'-' || code == U'='; }

/// The joint between a morpheme that asks for one on its right and one that asks on its left.
inline Joint joint_between(Joint right, Joint left) {
  return right == Joint::none || left == Joint::clitic ? left : right;
}

/// A word of the grammar without the marks that tie it to its neighbours.
struct MorphemeForm {
  Joint left = Joint::none;
  std::string_view body;
  Joint right = Joint::none;

  /// A word of nothing but marks, such as a dash, is all body.
  static MorphemeForm of(std::string_view word);

  bool is_free() const { return left == Joint::none && right == Joint::none; }
};

/// A trie in the shape of a sorted list. Safe to share between threads once it is sorted.
class MorphemeIndex {
 public:
  struct Morpheme {
    Joint left;
    std::u32string key;  // Its body, in the codes of the spelling rules.
    Joint right;
    std::string word;
    bool is_guess = false;

    friend auto operator<=>(const Morpheme&, const Morpheme&) = default;
  };

  /// The morphemes that have one left joint, and whose keys begin alike.
  class Branch {
   public:
    Branch(std::span<const Morpheme> morphemes, std::size_t depth)
        : morphemes_(morphemes), depth_(depth) {}

    bool empty() const { return morphemes_.empty(); }

    /// Those whose keys end here.
    std::span<const Morpheme> complete() const;
    Branch after(char32_t code) const;
    std::u32string next_codes() const;

   private:
    std::span<const Morpheme> morphemes_;
    std::size_t depth_;
  };

  void add(Morpheme morpheme) { morphemes_.push_back(std::move(morpheme)); }
  /// Call this after the last `add`.
  void sort();

  Branch root(Joint left) const;
  bool contains(const Morpheme& morpheme) const;

 private:
  std::vector<Morpheme> morphemes_;
};

}  // namespace concord::detail
