// Memory for nodes: 32-bit cells under 32-bit offsets, at addresses that never move.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "terms/term_id.hpp"

namespace concord::detail {

class Arena {
 public:
  Arena() = default;

  /// An arena that continues `base`, whose offsets stay valid in it. `base` must outlive it.
  explicit Arena(const Arena* base);

  /// The offset of `size` adjacent cells.
  std::uint32_t allocate(std::size_t size) {
    if (size > limit_ - top_) open_block(size);
    const std::uint32_t offset = top_;
    top_ += static_cast<std::uint32_t>(size);
    return offset;
  }

  TermId* at(std::uint32_t offset) const { return pages_[offset / kPage] + offset % kPage; }

  struct Mark {
    std::uint32_t top = 0;
    std::uint32_t limit = 0;
  };
  Mark mark() const { return {top_, limit_}; }

  /// Frees what was allocated since the mark, and keeps its memory for reuse.
  void rewind(Mark mark) {
    top_ = mark.top;
    limit_ = mark.limit;
  }

  std::size_t memory() const { return memory_; }

 private:
  static constexpr std::uint32_t kPage = 4096;

  void open_block(std::size_t size);

  std::vector<TermId*> pages_;  // A block larger than a page takes several entries.
  std::vector<std::unique_ptr<TermId[]>> blocks_;
  std::uint32_t top_ = 0;
  std::uint32_t limit_ = 0;
  std::size_t memory_ = 0;
};

}  // namespace concord::detail
