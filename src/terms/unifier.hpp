// Structure-sharing unification.
//
// A stored term is never copied or changed. An instance of it is the term together with a frame of
// cells, one for each tag, as in Boyer and Moore's structure sharing. Unification writes only to
// cells, and drafts a merged node only where a cell will hold it, so matching a pattern against a
// category usually builds nothing. `freeze` then interns the result, and keeps the id of every part
// that did not change. The cost is linear in the parts that meet.
//
// A unifier belongs to one thread.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/store.hpp"

namespace concord::detail {

/// How deeply values that hold variables may nest. Closed values may nest to any depth.
inline constexpr std::size_t kMaxValueDepth = 5000;

/// Throws the LimitError for that.
[[noreturn]] void throw_too_deep();

enum class Type : std::uint32_t;

/// The cells of one instance of a term, or of the parts of a rule.
enum class Frame : std::uint32_t {};

/// A term in a unifier. It lasts until `clear`, or an `undo` to a mark made before it.
/// A stored term without tags needs no frame: `Value{term}` is its value.
struct Value {
  TermId term = kAny;
  Frame frame{};

  friend bool operator==(Value, Value) = default;
};

/// A view of a compound, structure or set in a unifier.
class Parts {
 public:
  Parts(Node node, Frame frame, const TermId* frames)
      : node_(node), frame_(frame), frames_(frames) {}

  TermId label() const { return node_.label(); }
  std::size_t size() const { return node_.size(); }
  std::span<const TermId> features() const { return node_.features(); }
  Value operator[](std::size_t i) const {
    return {node_.arguments()[i],
            frames_ != nullptr ? Frame{static_cast<std::uint32_t>(frames_[i])} : frame_};
  }

 private:
  Node node_;
  Frame frame_;
  const TermId* frames_;  // A draft has a frame for each argument.
};

class Unifier {
 public:
  explicit Unifier(TermStore& store) : store_(store) {}

  TermStore& store() const { return store_; }

  /// The parts of values that it has ever visited.
  std::size_t work() const { return work_; }

  /// `pulse()` is called now and then, even within one unification, and may throw to stop it.
  void set_pulse(std::function<void()> pulse) { pulse_ = std::move(pulse); }

  void pulse() const {
    if (pulse_) pulse_();
  }

  /// Bytes of scratch memory.
  std::size_t memory() const;

  // Making values.

  Frame open_frame(std::size_t tags) {
    const Frame frame{static_cast<std::uint32_t>(cells_.size())};
    constexpr std::size_t kFewTags = 16;
    if (tags > kFewTags) cells_.resize(cells_.size() + std::exchange(tags, 0));
    for (; tags > 0; --tags) cells_.emplace_back();
    return frame;
  }
  /// A fresh instance.
  Value instantiate(TermId term) { return {term, open_frame(store_.tag_count(term))}; }
  /// A new cell. Unlike a bare value, it keeps whatever is later unified with it.
  Value variable(Value initial = {});
  Value compound(TermId functor, std::span<const Value> arguments);
  Value compound(TermId functor, std::initializer_list<Value> arguments) {
    return compound(functor, std::span(arguments.begin(), arguments.size()));
  }
  Value list(std::span<const Value> elements, Value tail = {kNil});
  /// The features must be distinct and in order of id.
  Value structure(TermId label, std::span<const TermId> features, std::span<const Value> values);

  /// Gives a tag that has not been used yet a value, in place of the one that its term has.
  void preset(Frame frame, std::uint32_t tag, Value value);

  // Unifying. After a failure, `undo` or `clear` before anything else.

  /// Makes the cells of `a` and `b` hold what each gains from the other. What a part outside any
  /// cell gains is not kept: use `merge`, or wrap the value with `variable`, to keep that.
  bool unify(Value a, Value b) { return run(a, b, nullptr); }
  /// The same, but that a cycle may go unnoticed. Only a BlockFreezer may then read the result.
  bool unify_allowing_cycles(Value a, Value b);
  /// The same for the arguments of a goal and of a head, in a frame that nothing has used yet.
  bool unify_head(Parts goal, TermId head, Frame frame);
  std::optional<Value> merge(Value a, Value b);

  // Reading values.

  /// What the value now is, past any cells. An unbound variable gives kAny.
  Value resolve(Value value) {
    return kind_of(value.term) == Kind::shared ? cells_[cell_of(value)].value : value;
  }
  /// A number that is the same for two values exactly when they are one cell.
  std::optional<std::uint32_t> identity(Value value) {
    return kind_of(value.term) == Kind::shared ? std::optional(cell_of(value)) : std::nullopt;
  }
  Value value_in(std::uint32_t identity) const { return cells_[identity].value; }
  /// If not, the value is a stored term that unification has not changed.
  bool may_hold_cells(Value value) const {
    return is_node(value.term) && (!is_stored(value) || store_.node(value.term).tag_count() > 0);
  }
  /// Of a resolved value that is a node.
  Parts parts(Value value) const;

  /// Nothing, unless the value resolves to such a compound.
  std::optional<Parts> as_compound(Value value, TermId functor, std::size_t arity);
  /// The elements of a list, as far as it goes. `list` becomes its tail, which is kNil at the end.
  std::vector<Value> take_elements(Value& list);

  /// The same value as a stored term with a tag for every part that can gain information. A lone
  /// variable has no cell until then, so do this before taking a value apart to bind its parts.
  /// The frame is the last that was opened, so `open_frame` extends it with further tags.
  Value with_all_tags(Value value);

  /// The canonical term.
  TermId freeze(Value value);
  /// Several terms with one numbering of tags.
  void freeze(std::span<const Value> values, std::span<TermId> terms);
  /// The same as one term: the compound of kGroup.
  TermId freeze_group(std::span<const Value> values);

  // Taking back.

  struct Mark {
    std::size_t cells = 0;
    std::size_t trail = 0;
    Arena::Mark drafts;
  };
  Mark mark() const { return {cells_.size(), trail_.size(), drafts_.mark()}; }
  void undo(const Mark& mark);
  void clear();

 private:
  static constexpr Frame kCellFrame{~0U};       // The payload of the term is the index of a cell.
  static constexpr Frame kDraftFrame{~0U - 1};  // The payload is an offset in `drafts_`.
  static constexpr Value kUntouched{kAny, kCellFrame};

  struct Cell {
    Value value = kUntouched;  // Or another cell, which this one has been joined to.
    std::uint32_t visit = 0;   // The walk that last came here. The rest is that walk's.
    std::uint8_t uses = 0;
    bool busy = false;
    TermId frozen = kAny;
  };

  // Counts a level of nesting for as long as it lives.
  class Descent {
   public:
    explicit Descent(Unifier& unifier) : depth_(unifier.depth_) {
      constexpr std::size_t kPartsBetweenChecks = 1U << 16U;
      if (depth_ == kMaxValueDepth || ++unifier.work_ % kPartsBetweenChecks == 0)
        unifier.check_limits();
      ++depth_;
    }
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;
    ~Descent() { --depth_; }

   private:
    std::size_t& depth_;
  };

  static Value cell_value(std::uint32_t cell) {
    return {make_term(Kind::shared, cell), kCellFrame};
  }
  static bool is_stored(Value value) { return value.frame < kDraftFrame; }
  static bool give(Value value, Value* result) {
    if (result != nullptr) *result = value;
    return true;
  }

  std::uint32_t cell_of(Value shared);
  void assign(std::uint32_t cell, Value value) {
    trail_.emplace_back(cell, std::exchange(cells_[cell].value, value));
  }
  void begin_walk();
  void check_limits() const;
  Value draft(Kind kind, TermId label, std::span<const TermId> features,
              std::span<const Value> arguments);

  // In unifier.cpp. `result` is null where nobody needs the merged value.
  bool run(Value a, Value b, Value* result);
  bool join(Value a, Value b, Value* result);
  bool join_cell(std::uint32_t cell, Value other, Value* result);
  bool join_nodes(Value a, Value b, Value* result);
  bool join_sets(TermId a, TermId b, Value* result);
  bool join_compounds(Parts a, Parts b, Value* result);
  bool match_structures(Parts a, Parts b);
  bool merge_structures(Parts a, Parts b, Value* result);
  bool is_acyclic(Value value);

  // In typed_join.cpp. Types are given as labels.
  static constexpr TermId kNoMeet{~0U};
  struct KnownMeet {
    TermId a = kAny;
    TermId b = kAny;
    TermId meet = kAny;
  };
  TermId meet_of(TermId a, TermId b);
  bool join_with_type(Value a, Value b, Value* result);
  TermId members_of_type(Node set, Type type);
  bool join_typed(Value a, Value b, Value* result);
  bool merge_typed(Value a, Value b, TermId label, Value* result);

  // In freeze.cpp.
  void count_uses(Value value);
  void count_uses_within(Value value);
  void count_second_use(Value value);
  TermId build(Value value, bool shared);
  TermId build_open(Value value, bool shared);
  TermId build_node(Value value, bool shared_arguments);

  TermStore& store_;
  std::vector<Cell> cells_;
  std::vector<std::pair<std::uint32_t, Value>> trail_;
  Arena drafts_;
  boost::unordered_flat_map<std::uint64_t, TermId> intersections_;  // By two sets; kAny if empty.
  std::vector<KnownMeet> meets_;                                    // By hash, the latest only.
  std::uint32_t walk_ = 0;
  std::uint32_t next_tag_ = 0;
  std::size_t depth_ = 0;
  std::size_t work_ = 0;
  std::size_t work_before_walk_ = 0;
  std::function<void()> pulse_;
};

[[gnu::always_inline]] inline std::uint32_t Unifier::cell_of(Value shared) {
  std::uint32_t cell = payload_of(shared.term);
  if (shared.frame != kCellFrame) {
    const Node node = store_.node(shared.term);
    cell = static_cast<std::uint32_t>(shared.frame) + node.tag();
    if (cells_[cell].value == kUntouched) cells_[cell].value = {node.value(), shared.frame};
  }
  while (cells_[cell].value.frame == kCellFrame) cell = payload_of(cells_[cell].value.term);
  return cell;
}

inline bool Unifier::join(Value a, Value b, Value* result) {
  if (a.term == kAny) return give(b, result);
  if (b.term == kAny) return give(a, result);
  if (!is_node(a.term) && !is_node(b.term)) return a.term == b.term && give(a, result);
  if (kind_of(a.term) == Kind::shared) return join_cell(cell_of(a), b, result);
  if (kind_of(b.term) == Kind::shared) return join_cell(cell_of(b), a, result);
  return join_nodes(a, b, result);
}

inline void Unifier::preset(Frame frame, std::uint32_t tag, Value value) {
  if (kind_of(value.term) == Kind::shared) value = cell_value(cell_of(value));
  cells_[static_cast<std::uint32_t>(frame) + tag].value = value;
}

[[gnu::always_inline]] inline Parts Unifier::parts(Value value) const {
  if (is_stored(value)) return {store_.node(value.term), value.frame, nullptr};
  const Node node(drafts_.at(payload_of(value.term)));
  return {node, kDraftFrame, node.features().data() + node.features().size()};
}

/// The most general term that both subsume. The two share no variables.
std::optional<TermId> unify(Unifier& unifier, TermId a, TermId b);
/// Goals that the terms carry are left out of account.
bool unifiable(Unifier& unifier, TermId a, TermId b);

/// Whether `specific` says all that `general` says, reentrancies included.
bool subsumes(Unifier& unifier, TermId general, TermId specific);

}  // namespace concord::detail
