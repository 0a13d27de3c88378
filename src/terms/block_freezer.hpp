// A quicker way from a unifier's value to a stored term, for large typed structures.
//
// Nearly every part of such a structure holds a tag, and tags are numbered anew in each result, so
// to intern those parts one by one would find few of them again. They are written side by side
// instead, and the block is interned as a whole. Parts without tags are interned as usual.
//
// So the id of a block equals that of another term only if one freezer made both. In all else it is
// an ordinary term. A freezer belongs to one thread and one store.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "terms/unifier.hpp"

namespace concord::detail {

class BlockFreezer {
 public:
  /// `omitted` says, by symbol, which features to leave out wherever they are, and which strings to
  /// replace by the type of all strings. It may be null.
  explicit BlockFreezer(TermStore& store, const std::vector<bool>* omitted = nullptr);
  BlockFreezer(BlockFreezer&&) noexcept;
  ~BlockFreezer();

  /// Nothing if what is kept of the value contains itself.
  std::optional<TermId> freeze(Unifier& unifier, Value value);

  std::size_t memory() const;

 private:
  class Work;

  std::unique_ptr<Work> work_;
};

}  // namespace concord::detail
