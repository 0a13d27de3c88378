// Sets of small numbers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <boost/container/small_vector.hpp>

namespace concord::detail {

/// 128 bits: one register of SSE2 or NEON, which every x86-64 and ARM64 processor has.
using Lanes [[gnu::vector_size(16)]] = std::uint64_t;

/// It grows as members are added.
template <typename Member>
class BitSet {
 public:
  bool contains(Member member) const {
    const auto i = static_cast<std::size_t>(member);
    return (word(i / 64) >> (i % 64) & 1U) != 0;
  }

  /// Returns whether the member is new.
  bool insert(Member member) {
    const auto i = static_cast<std::size_t>(member);
    const bool is_new = !contains(member);
    if (blocks_.size() <= i / 128) blocks_.resize(i / 128 + 1);
    blocks_[i / 128].lanes[i / 64 % 2] |= std::uint64_t{1} << (i % 64);
    return is_new;
  }

  void insert_all(const BitSet& other) {
    if (blocks_.size() < other.blocks_.size()) blocks_.resize(other.blocks_.size());
    for (std::size_t i = 0; i < other.blocks_.size(); ++i)
      blocks_[i].lanes |= other.blocks_[i].lanes;
  }

  void clear() { blocks_.clear(); }

  /// Whether nothing has been added since it was made or cleared.
  bool empty() const { return blocks_.empty(); }

  /// The members from 64 times `index` on, as bits.
  std::uint64_t word(std::size_t index) const {
    return index / 2 < blocks_.size() ? blocks_[index / 2].lanes[index % 2] : 0;
  }

  std::size_t memory() const { return blocks_.capacity() * sizeof(Block); }

 private:
  struct Block {
    Lanes lanes{};
  };

  std::vector<Block> blocks_;
};

/// A few members out of many, which are added in rising order.
template <typename Member>
class SparseBitSet {
 public:
  void append(Member member) {
    const auto i = static_cast<std::size_t>(member);
    if (words_.empty() || words_.back().first != i / 64) words_.emplace_back(i / 64, 0);
    words_.back().second |= std::uint64_t{1} << (i % 64);
  }

  bool meets(const BitSet<Member>& other) const {
    for (const auto& [index, bits] : words_) {
      if ((other.word(index) & bits) != 0) return true;
    }
    return false;
  }

 private:
  boost::container::small_vector<std::pair<std::size_t, std::uint64_t>, 2> words_;
};

}  // namespace concord::detail
