// A quicker way from a unifier's value to a stored term, for large typed structures.
//
// Nearly every part of such a structure holds a tag, and tags are numbered anew in each result, so
// to intern those parts one by one would find few of them again. They are written side by side
// instead, and the block is interned as a whole. Parts without tags are interned as usual.
//
// So the id of a block equals that of another term only if one freezer made both. In all else it is
// an ordinary term. A freezer belongs to one thread and one store.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/unifier.hpp"

namespace concord::detail {

class TypeHierarchy;

class BlockFreezer {
 public:
  /// `omitted` says, by symbol, which features to leave out wherever they are, and which strings to
  /// replace by the type of all strings. It may be null, and must otherwise outlive the freezer.
  explicit BlockFreezer(TermStore& store, const std::vector<bool>* omitted = nullptr)
      : store_(store), types_(*store.types()), omitted_(omitted) {}

  /// Nothing if what is kept of the value contains itself.
  std::optional<TermId> freeze(Unifier& unifier, Value value);

  std::size_t memory() const;

 private:
  /// If it has tags, the term's offset is one in `block_`.
  struct Built {
    TermId term = kAny;
    std::uint32_t tags = 0;
  };
  struct Visit {
    std::uint32_t walk = 0;
    bool is_open = false;
    bool is_shared = false;
    bool is_built = false;
    Built built;
  };
  struct Block {
    std::uint32_t offset;
    std::uint32_t size;
  };

  bool is_omitted(TermId atom) const {
    return omitted_ != nullptr && payload_of(atom) < omitted_->size() &&
           (*omitted_)[payload_of(atom)];
  }
  bool survey(Value value, std::size_t depth);
  bool survey_parts(Value value, std::size_t depth);
  Built build(Value value);
  Built build_parts(Value value);
  Built write(Kind kind, TermId label, std::span<const Built> arguments,
              std::span<const TermId> features, std::uint32_t tags);
  TermId thinned(TermId term);
  TermId intern_block(TermId top);
  void move_block(std::uint32_t distance);

  TermStore& store_;
  const TypeHierarchy& types_;
  const std::vector<bool>* omitted_;
  boost::unordered_flat_map<TermId, TermId> thinned_;
  std::vector<Block> blocks_;
  InternTable<std::uint32_t> block_numbers_;

  // For the value at hand.
  Unifier* unifier_ = nullptr;
  std::vector<Visit> visits_;  // By cell.
  std::uint32_t walk_ = 0;
  std::uint32_t next_tag_ = 0;
  std::vector<TermId> block_;
  std::vector<std::uint32_t> links_;  // The places in `block_` that name other nodes of it.
};

}  // namespace concord::detail
