// One walk over the unifier lists the parts that may hold tags, each after its own parts, and finds
// which are reached twice. One pass over that list then writes the block.
#include "terms/block_freezer.hpp"

#include <algorithm>
#include <cstring>

#include <boost/container/small_vector.hpp>

#include "terms/types.hpp"

namespace concord::detail {

class BlockFreezer::Work {
 public:
  Work(TermStore& store, const std::vector<bool>* omitted) : store_(store), types_(*store.types()) {
    if (omitted != nullptr) omitted_.assign(omitted->begin(), omitted->end());
  }

  std::optional<TermId> freeze(Unifier& unifier, Value value) {
    begin(unifier);
    Arc top{};
    if (!follow(value, top, 0)) return std::nullopt;
    if (top.part == kNoPart) return top.term;
    write_parts();
    const Part& whole = parts_[top.part];
    return whole.tags == 0 ? whole.term : intern_block(whole.term);
  }

  std::size_t memory() const {
    return blocks_.capacity() * sizeof(Block) + block_numbers_.memory() +
           thinned_.bucket_count() * sizeof(decltype(thinned_)::value_type);
  }

 private:
  static constexpr std::uint32_t kNoPart = ~0U;
  static constexpr std::uint32_t kOpen = ~0U - 1;

  /// It leads to a listed part, or else to a stored term without tags.
  struct Arc {
    TermId feature = kAny;
    TermId term = kAny;
    std::uint32_t part = kNoPart;
  };
  /// A node with its arcs, or a cell that holds a stored term.
  struct Part {
    TermId term;  // In the end, what is made of it. If that has tags, its offset is in the block.
    TermId label = kAny;
    std::uint32_t first_arc = 0;
    std::uint32_t arc_count = 0;
    std::uint32_t tags = 0;
    bool is_node = false;
    bool is_shared = false;
  };
  struct Visit {
    std::uint32_t walk = 0;
    std::uint32_t part = kNoPart;
  };
  struct Block {
    std::uint32_t offset;
    std::uint32_t size;
  };

  void begin(Unifier& unifier) {
    unifier_ = &unifier;
    if (++walk_ == 0) {
      visits_.clear();
      walk_ = 1;
    }
    if (visits_.size() < unifier.mark().cells) visits_.resize(unifier.mark().cells);
    parts_.clear();
    arc_count_ = 0;
  }

  bool is_omitted(TermId atom) const {
    return payload_of(atom) < omitted_.size() && omitted_[payload_of(atom)] != 0;
  }

  // Says where the arc leads. Returns false at a cell that is reached from itself.
  [[gnu::always_inline]] bool follow(Value value, Arc& arc, std::size_t depth) {
    Visit* visit = nullptr;
    if (const std::optional<std::uint32_t> cell = unifier_->identity(value)) {
      visit = &visits_[*cell];
      if (visit->walk == walk_) {
        arc.part = visit->part;
        return visit->part != kOpen && (parts_[visit->part].is_shared = true);
      }
      value = unifier_->value_in(*cell);
    }
    if (unifier_->may_hold_cells(value)) {
      if (visit != nullptr) *visit = {walk_, kOpen};
      if (!list_node(value, depth)) return false;
    } else {
      arc.term = thinned(value.term);
      if (visit == nullptr || store_.is_closed(value.term)) return true;
      parts_.push_back({arc.term});
    }
    arc.part = static_cast<std::uint32_t>(parts_.size() - 1);
    if (visit != nullptr) *visit = {walk_, arc.part};
    return true;
  }

  bool list_node(Value value, std::size_t depth) {
    if (depth == kMaxValueDepth) throw_too_deep();
    const Parts node = unifier_->parts(value);
    const std::span<const TermId> features = node.features();
    const std::uint32_t first = arc_count_;
    arc_count_ += static_cast<std::uint32_t>(node.size());
    if (arcs_.size() < arc_count_) arcs_.resize(2 * std::size_t{arc_count_});
    std::uint32_t end = first;
    for (std::size_t i = 0, size = node.size(); i < size; ++i) {
      Arc arc{features.empty() ? kAny : features[i]};
      if (is_omitted(arc.feature)) continue;
      if (!follow(node[i], arc, depth + 1)) return false;
      arcs_[end++] = arc;
    }
    parts_.push_back({value.term, node.label(), first, end - first, 0, true});
    return true;
  }

  void write_parts() {
    const std::size_t most = parts_.size() * (2 * Node::kHeader + 1) + 2 * std::size_t{arc_count_};
    if (block_.size() < most) {
      block_.resize(2 * most);
      links_.resize(2 * most);
    }
    block_size_ = link_count_ = 0;
    std::uint32_t tags = 0;
    for (Part& part : parts_) {
      if (part.is_node) write_node(part);
      if (part.is_shared) write_tag(part, tags++);
    }
  }

  [[gnu::always_inline]] void write_node(Part& part) {
    const Kind kind = kind_of(part.term);
    TermId* const node = &block_[block_size_];
    TermId* const arguments = node + Node::kHeader;
    Arc* const arcs = arcs_.data() + part.first_arc;
    std::uint32_t size = 0;
    std::uint32_t most_tags = 0;
    for (const Arc& arc : std::span(arcs, part.arc_count)) {
      const TermId term = arc.part == kNoPart ? arc.term : parts_[arc.part].term;
      const std::uint32_t tags = arc.part == kNoPart ? 0 : parts_[arc.part].tags;
      if (tags > 0) {
        links_[link_count_++] = block_size_ + Node::kHeader + size;
        most_tags = std::max(most_tags, tags);
      } else if (kind == Kind::structure && term == types_.usual_value(arc.feature)) {
        continue;
      }
      arcs[size].feature = arc.feature;
      arguments[size++] = term;
    }
    const std::uint32_t keys = kind == Kind::structure ? size : 0;
    for (std::uint32_t i = 0; i < keys; ++i) arguments[size + i] = arcs[i].feature;
    part.tags = most_tags;
    if (most_tags > 0) {
      part.term = add_node(kind, part.label, size, most_tags, size + keys);
    } else if (kind == Kind::structure) {
      part.term = store_.structure(part.label, {arguments + size, size}, {arguments, size});
    } else {
      part.term = store_.compound(part.label, {arguments, size});
    }
  }

  void write_tag(Part& part, std::uint32_t tag) {
    block_[block_size_ + Node::kHeader] = part.term;
    if (part.tags > 0) links_[link_count_++] = block_size_ + Node::kHeader;
    part.tags = tag + 1;
    part.term = add_node(Kind::shared, TermId{tag}, 1, part.tags, 1);
  }

  // Puts a header before the cells that have been written.
  TermId add_node(Kind kind, TermId label, std::uint32_t size, std::uint32_t tags,
                  std::uint32_t cells) {
    TermId* const node = &block_[block_size_];
    node[0] = label;
    node[1] = Node::shape_of(kind, size);
    node[2] = TermId{tags};
    return make_term(kind, std::exchange(block_size_, block_size_ + Node::kHeader + cells));
  }

  // A stored term without tags, less what is omitted.
  [[gnu::always_inline]] TermId thinned(TermId term) {
    if (omitted_.empty()) return term;
    if (kind_of(term) == Kind::atom)
      return is_omitted(term) ? types_.constraint(types_.string_type()) : term;
    if (kind_of(term) != Kind::structure || store_.node(term).size() == 0) return term;
    const auto known = thinned_.find(term);
    return known != thinned_.end() ? known->second : thin_structure(term);
  }

  [[gnu::noinline]] TermId thin_structure(TermId term) {
    const Node node = store_.node(term);
    boost::container::small_vector<TermId, 16> values;
    for (std::size_t i = 0; i < node.size(); ++i)
      values.push_back(is_omitted(node.features()[i]) ? kAny : thinned(node.arguments()[i]));
    const TermId result = store_.rebuild(term, {values.data(), values.size()});
    return thinned_[term] = result;
  }

  void move_block(std::uint32_t distance) {
    for (const std::uint32_t link : std::span(links_).first(link_count_))
      block_[link] = TermId{static_cast<std::uint32_t>(block_[link]) + distance};
  }

  TermId intern_block(TermId top) {
    const std::span<const TermId> cells(block_.data(), block_size_);
    const std::uint32_t hash = Hasher().add_all(cells).hash();
    const auto matches = [&](std::uint32_t number) {
      const auto [offset, size] = blocks_[number];
      if (size != block_size_) return false;
      move_block(offset);
      const bool is_same =
          std::memcmp(cells.data(), store_.block(offset, size).data(), cells.size_bytes()) == 0;
      move_block(-offset);
      return is_same;
    };
    std::optional<std::uint32_t> number = block_numbers_.find(hash, matches);
    if (!number) {
      const std::uint32_t offset = store_.add_block(block_size_);
      move_block(offset);
      std::ranges::copy(cells, store_.block(offset, block_size_).begin());
      number = static_cast<std::uint32_t>(blocks_.size());
      blocks_.push_back({offset, block_size_});
      block_numbers_.insert(hash, *number);
    }
    return make_term(kind_of(top), payload_of(top) + blocks_[*number].offset);
  }

  TermStore& store_;
  const TypeHierarchy& types_;
  std::vector<std::uint8_t> omitted_;
  boost::unordered_flat_map<TermId, TermId> thinned_;
  std::vector<Block> blocks_;
  InternTable<std::uint32_t> block_numbers_;

  // For the value at hand. Three of these keep their room, and have a count of what is in use.
  Unifier* unifier_ = nullptr;
  std::vector<Visit> visits_;  // By cell.
  std::uint32_t walk_ = 0;
  std::vector<Part> parts_;
  std::vector<Arc> arcs_;
  std::uint32_t arc_count_ = 0;
  std::vector<TermId> block_;
  std::uint32_t block_size_ = 0;
  std::vector<std::uint32_t> links_;  // The places in the block that name other nodes of it.
  std::uint32_t link_count_ = 0;
};

BlockFreezer::BlockFreezer(TermStore& store, const std::vector<bool>* omitted)
    : work_(std::make_unique<Work>(store, omitted)) {}
BlockFreezer::BlockFreezer(BlockFreezer&&) noexcept = default;
BlockFreezer::~BlockFreezer() = default;

std::optional<TermId> BlockFreezer::freeze(Unifier& unifier, Value value) {
  return work_->freeze(unifier, value);
}

std::size_t BlockFreezer::memory() const { return work_->memory(); }

}  // namespace concord::detail
