// A set of small numbers, whose size is fixed when it is made.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace concord::detail {

template <typename Member>
class BitSet {
 public:
  BitSet() = default;
  explicit BitSet(std::size_t size) : blocks_((size + kBlockBits - 1) / kBlockBits) {}

  /// Whether it was made without a size.
  bool is_null() const { return blocks_.empty(); }

  bool contains(Member member) const {
    const auto i = static_cast<std::size_t>(member);
    return (blocks_[i / kBlockBits][i / 64 % 2] >> (i % 64) & 1U) != 0;
  }

  /// Returns whether the member is new.
  bool insert(Member member) {
    const auto i = static_cast<std::size_t>(member);
    const bool is_new = !contains(member);
    blocks_[i / kBlockBits][i / 64 % 2] |= std::uint64_t{1} << (i % 64);
    return is_new;
  }

  void insert_all(const BitSet& other) {
    for (std::size_t i = 0; i < blocks_.size(); ++i) blocks_[i] |= other.blocks_[i];
  }
  void fill() { std::ranges::fill(blocks_, ~Block{}); }
  void clear() { std::ranges::fill(blocks_, Block{}); }

  std::size_t memory() const { return blocks_.size() * sizeof(Block); }

 private:
  // One register of SSE2 or NEON, which every x86-64 and ARM64 processor has.
  using Block [[gnu::vector_size(16)]] = std::uint64_t;
  static constexpr std::size_t kBlockBits = 128;

  std::vector<Block> blocks_;
};

}  // namespace concord::detail
