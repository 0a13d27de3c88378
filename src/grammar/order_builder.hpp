// Builds the Order of a rule from the way that its daughters are combined.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "grammar/rule.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

/// Glushkov's construction. The daughters are numbered in the order in which they are added.
class OrderBuilder {
 public:
  /// A part of the body. By default, the empty sequence.
  struct Fragment {
    std::vector<std::uint32_t> first;
    std::vector<std::uint32_t> last;
    bool may_be_empty = true;
  };

  /// A dry run only finds out whether the body is a plain sequence, as most are.
  explicit OrderBuilder(bool is_dry_run = false) : is_dry_run_(is_dry_run) {
    if (!is_dry_run) order_.layout.emplace_back();
  }

  bool is_plain() const { return is_plain_; }
  std::uint32_t daughter_count() const { return static_cast<std::uint32_t>(order_.points.size()); }

  Fragment daughter();
  Fragment sequence(Fragment a, const Fragment& b);
  Fragment alternative(Fragment a, const Fragment& b);
  Fragment optional(Fragment a);
  /// Once or more. `a` must hold just the daughters from `first_daughter` on.
  Fragment repeated(Fragment a, std::uint32_t first_daughter);

  /// Adds punctuation to the printed form.
  void write(std::string_view text);

  /// Nothing, if the body is a plain sequence.
  std::optional<Order> finish(const Fragment& body);

 private:
  void link(std::span<const std::uint32_t> from, std::span<const std::uint32_t> to,
            DaughterRange repeat);

  bool is_dry_run_;
  Order order_;
  std::size_t moves_ = 0;
  bool is_plain_ = true;
};

/// The order of an ID rule. One daughter must precede another when a statement, which is a compound
/// of two categories, subsumes the pair. Throws Error if no order is left.
Order free_order(Unifier& unifier, const Rule& rule, std::span<const TermId> precedences);

}  // namespace concord::detail
