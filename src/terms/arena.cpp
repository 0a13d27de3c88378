#include "terms/arena.hpp"

#include "concord/error.hpp"

namespace concord::detail {

Arena::Arena(const Arena* base)
    : pages_(base->pages_), top_(static_cast<std::uint32_t>(pages_.size()) * kPage), limit_(top_) {}

void Arena::open_block(std::size_t size) {
  const std::size_t count = (size + kPage - 1) / kPage;
  const bool reuses_page = count == 1 && limit_ / kPage < pages_.size();
  if (reuses_page) {
    top_ = limit_;
  } else {
    if ((pages_.size() + count) * kPage > kMaxPayload) {
      throw LimitError(Limit::memory, "the terms are over the limit of 2 GB");
    }
    top_ = static_cast<std::uint32_t>(pages_.size()) * kPage;
    blocks_.push_back(std::make_unique_for_overwrite<TermId[]>(count * kPage));
    for (std::size_t i = 0; i < count; ++i) pages_.push_back(&blocks_.back()[i * kPage]);
    memory_ += count * kPage * sizeof(TermId);
  }
  limit_ = top_ + static_cast<std::uint32_t>(count) * kPage;
}

}  // namespace concord::detail
