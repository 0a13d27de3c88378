// The result of parsing a sentence: all of its trees, packed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "concord/tree.hpp"

namespace concord {

namespace detail {
struct ForestData;
class TreeOrder;
}  // namespace detail

/// A number of parses: exact, of any size, or infinite.
class Count {
 public:
  Count(std::uint64_t value = 0) : text_(std::to_string(value)) {}

  /// From decimal digits, or `inf`. Throws Error for anything else.
  static Count read(std::string_view text);

  bool is_infinite() const { return text_ == "inf"; }

  /// Nothing if it does not fit.
  std::optional<std::uint64_t> value() const;

  friend bool operator==(const Count&, const Count&) = default;

  /// Decimal digits, or `inf`.
  friend std::string to_string(const Count& count) { return count.text_; }

 private:
  std::string text_;
};

/// The work that a parse took. Caches are kept from one sentence to the next, so the figures
/// depend on what the parser has seen before.
struct Statistics {
  std::uint64_t items = 0;
  std::uint64_t constituents = 0;
  std::uint64_t predictions = 0;
  std::uint64_t predictions_subsumed = 0;   ///< Goals that were dropped for a more general one.
  std::uint64_t unifications = 0;           ///< Those that were run, failed ones included.
  std::uint64_t unifications_filtered = 0;  ///< Those that the quick check made unnecessary.
  std::uint64_t unifications_failed = 0;
  std::uint64_t cache_hits = 0;
  std::uint64_t cache_misses = 0;
  std::size_t memory = 0;  ///< Bytes in the chart and the caches.
  double seconds = 0;

  /// Adds the counts and the time, and keeps the greater memory.
  Statistics& operator+=(const Statistics& other);
};

/// Makes the trees of a forest one at a time. It belongs to one thread.
class Trees {
 public:
  Trees(Trees&&) noexcept;
  Trees& operator=(Trees&&) noexcept;
  ~Trees();

  /// The next tree, or nothing after the last.
  std::optional<Tree> next();

  class iterator {
   public:
    using value_type = Tree;
    using difference_type = std::ptrdiff_t;

    explicit iterator(Trees& trees) : trees_(&trees), tree_(trees.next()) {}

    const Tree& operator*() const { return *tree_; }
    iterator& operator++() {
      tree_ = trees_->next();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t) const { return !tree_; }

   private:
    Trees* trees_;
    std::optional<Tree> tree_;
  };

  iterator begin() { return iterator(*this); }
  std::default_sentinel_t end() const { return {}; }

 private:
  friend class Forest;

  Trees(std::shared_ptr<const detail::ForestData> forest, bool may_repeat);

  std::shared_ptr<const detail::ForestData> forest_;
  std::unique_ptr<detail::TreeOrder> order_;
  bool may_repeat_;
};

/// It is immutable, cheap to copy, and safe to share between threads, and outlives its parser.
class Forest {
 public:
  /// The sentence as it was split. Where words are divided into morphemes, these are the written
  /// words, and of a Lattice those of its arcs: each tree has its own leaves.
  std::vector<std::string> tokens() const;

  /// The tokens that the grammar does not have. If there are any, there is no parse.
  std::vector<std::string> unknown_words() const;

  /// Whether there is no parse.
  bool empty() const;

  /// The number of distinct trees, found without making them.
  Count count() const;

  /// The trees: the most probable first, then those with fewer nodes, then those whose last
  /// daughters are longer. A grammar with trained weights puts those first that they score highest.
  /// The order is the same in every run.
  Trees trees() const;

  /// Those of `trees()` that go round no cycle such as `NP -> NP`: no phrase has below it one of
  /// the same category over the same tokens. They too come the most probable first, then the
  /// smallest, and there is at least one if there is a parse. They are endless only where a
  /// repeated daughter can be empty.
  Trees acyclic_trees() const;

  const Statistics& statistics() const;

 private:
  friend struct detail::ForestAccess;

  explicit Forest(std::shared_ptr<const detail::ForestData> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::ForestData> data_;
};

}  // namespace concord
