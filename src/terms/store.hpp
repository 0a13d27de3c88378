// The store of interned symbols and terms. Nothing in it ever changes or moves.
//
// A store that no longer grows is safe to share between threads. Each thread that needs new terms
// makes a store of its own over it, in which the ids of the base keep their meaning.
#pragma once

#include <cstddef>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "terms/arena.hpp"
#include "terms/intern_table.hpp"
#include "terms/term_id.hpp"

namespace concord::detail {

class TypeHierarchy;

/// A view of a compound, structure, set or shared value.
class Node {
 public:
  static constexpr std::size_t kHeader = 3;  // Label; size and flags; number of tags.
  static constexpr std::uint32_t kClosed = 1;
  static constexpr std::uint32_t kPending = 2;
  static constexpr std::uint32_t kKeyed = 4;
  static constexpr unsigned kFlagBits = 3;

  explicit Node(const TermId* cells) : cells_(cells) {}

  /// The second cell of a node that is neither closed nor pending.
  static constexpr TermId shape_of(Kind kind, std::size_t size) {
    return TermId{static_cast<std::uint32_t>(size) << kFlagBits |
                  (kind == Kind::structure ? kKeyed : 0)};
  }

  TermId label() const { return cells_[0]; }
  std::size_t size() const { return shape() >> kFlagBits; }
  std::span<const TermId> arguments() const { return {cells_ + kHeader, size()}; }

  /// Of a structure: the feature of each argument.
  std::span<const TermId> features() const {
    return {cells_ + kHeader + size(), (shape() & kKeyed) != 0 ? size() : 0};
  }
  /// Of a structure: the value of a feature, or kAny.
  TermId value_of(TermId feature) const;

  /// Of a shared value.
  std::uint32_t tag() const { return static_cast<std::uint32_t>(label()); }
  TermId value() const { return cells_[kHeader]; }

  std::uint32_t flags() const { return shape(); }
  std::uint32_t tag_count() const { return static_cast<std::uint32_t>(cells_[2]); }

 private:
  std::uint32_t shape() const { return static_cast<std::uint32_t>(cells_[1]); }

  const TermId* cells_;
};

class TermStore {
 public:
  TermStore() : TermStore(static_cast<const TermStore*>(nullptr)) {}
  /// A store over `base`, if that is not null. It must outlive this one, and grow no more.
  explicit TermStore(const TermStore* base);
  /// The same, which keeps its base alive.
  explicit TermStore(std::shared_ptr<const TermStore> base) : TermStore(base.get()) {
    kept_base_ = std::move(base);
  }
  TermStore(const TermStore&) = delete;
  TermStore& operator=(const TermStore&) = delete;

  /// Null unless the grammar has types. The stores over one have its types.
  const TypeHierarchy* types() const { return types_; }
  /// `self` points to this store.
  void set_types(std::shared_ptr<const TypeHierarchy> types, std::weak_ptr<const TermStore> self);

  /// What a store must be over, to take copies of this one's terms: the store of their types, if
  /// they have any.
  std::shared_ptr<const TermStore> base_for_copies() const;

  TermId atom(std::string_view text) { return make_term(Kind::atom, symbol(text)); }
  TermId word(std::string_view text) { return make_term(Kind::word, symbol(text)); }
  /// Numbers are compared by their spelling, so readers write each in one way.
  TermId number(std::string_view text) { return make_term(Kind::number, symbol(text)); }

  /// The atom, if any constant has this spelling.
  std::optional<TermId> find_atom(std::string_view text) const;
  std::string_view text(TermId constant) const;
  std::size_t symbol_count() const { return first_symbol_ + texts_.size(); }

  TermId compound(TermId functor, std::span<const TermId> arguments);
  TermId compound(TermId functor, std::initializer_list<TermId> arguments) {
    return compound(functor, std::span(arguments.begin(), arguments.size()));
  }
  TermId list(std::span<const TermId> elements, TermId tail = kNil);
  /// The features must be distinct and in order of id.
  TermId structure(TermId label, std::span<const TermId> features, std::span<const TermId> values);
  /// The label is kOneOf or kNoneOf. One of one constant is that constant.
  TermId set(TermId label, std::vector<TermId> constants);
  TermId shared(std::uint32_t tag, TermId value);
  /// A node like `original` with other arguments.
  TermId rebuild(TermId original, std::span<const TermId> arguments);

  /// Room for nodes that are not interned singly: see block_freezer.hpp.
  std::uint32_t add_block(std::uint32_t size) { return arena_.allocate(size); }
  std::span<TermId> block(std::uint32_t offset, std::uint32_t size) {
    return {arena_.at(offset), size};
  }

  Node node(TermId term) const { return Node(arena_.at(payload_of(term))); }

  /// The value under a tag, or the term itself if it has none.
  TermId untagged(TermId term) const {
    return kind_of(term) == Kind::shared ? node(term).value() : term;
  }
  bool is_compound(TermId term, TermId functor) const {
    return kind_of(term) == Kind::compound && node(term).label() == functor;
  }
  bool is_compound(TermId term, TermId functor, std::size_t arity) const {
    return is_compound(term, functor) && node(term).size() == arity;
  }
  /// None, unless the term is a compound.
  std::span<const TermId> arguments(TermId term) const {
    return kind_of(term) == Kind::compound ? node(term).arguments() : std::span<const TermId>();
  }
  /// A category without any goals that it carries. Its tags keep their numbers.
  TermId bare(TermId category) const {
    return is_compound(category, kWaiting) ? node(category).arguments()[0] : category;
  }
  /// Whether it is one of the categories through which goals see the sentence.
  bool is_hidden(TermId category) const {
    return kind_of(category) == Kind::compound && is_hidden_functor(node(category).label());
  }
  /// The elements, if the term is a list that ends in kNil.
  std::optional<std::vector<TermId>> elements(TermId list) const;

  /// Whether no unification can add to the term.
  bool is_closed(TermId term) const {
    return is_node(term) ? (node(term).flags() & Node::kClosed) != 0 : term != kAny;
  }
  /// Whether the term holds a value that waits to be evaluated.
  bool is_pending(TermId term) const {
    return is_node(term) && (node(term).flags() & Node::kPending) != 0;
  }
  /// One more than the highest tag in the term, or 0 if it has none.
  std::uint32_t tag_count(TermId term) const { return is_node(term) ? node(term).tag_count() : 0; }

  /// NLTK's `+F` is `F=1`. These remember which features were written with a sign, for printing.
  void mark_signed(TermId feature);
  bool is_signed(TermId feature) const;

  /// Bytes in use, not counting the base.
  std::size_t memory() const;

 private:
  std::uint32_t symbol(std::string_view text);
  std::optional<std::uint32_t> find_symbol(std::string_view text, std::uint32_t hash) const;
  bool is_own(TermId term) const {
    return payload_of(term) >= (is_node(term) ? first_node_ : first_symbol_);
  }
  TermId intern(Kind kind, TermId label, std::span<const TermId> arguments,
                std::span<const TermId> features = {});

  const TermStore* base_ = nullptr;
  std::shared_ptr<const TermStore> kept_base_;
  const TypeHierarchy* types_ = nullptr;
  std::shared_ptr<const TypeHierarchy> own_types_;
  std::weak_ptr<const TermStore> self_;

  std::pmr::monotonic_buffer_resource characters_;
  std::size_t character_count_ = 0;
  std::uint32_t first_symbol_ = 0;
  std::vector<std::string_view> texts_;
  InternTable<std::uint32_t> symbols_;
  std::vector<bool> signed_;

  Arena arena_;
  std::uint32_t first_node_ = arena_.mark().top;
  std::vector<TermId> variables_;  // By tag, as far as they have been asked for.
  InternTable<TermId> nodes_;
};

/// The atom that names a category, or kAny if its name is open.
TermId name_atom(const TermStore& store, TermId category);

}  // namespace concord::detail
