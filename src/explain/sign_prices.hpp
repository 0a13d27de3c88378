// How unlikely it is that some clashes in a typed grammar are the fault that a grammarian would
// name.
//
// Nearly any rule takes nearly any phrase at the price of a few clashes, so their number says
// little. Their kind says more, and it is read off the types and the rules, never off their names.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grammar/model.hpp"
#include "prefix/clash_sieve.hpp"

namespace concord::detail {

using Price = std::uint32_t;

/// Of two words that disagree in a value without features, such as a case. No fault costs less.
inline constexpr Price kLeastPrice = 100;
/// Of a rule that finds its two daughters in the other order.
inline constexpr Price kPriceOfSwap = 150;

class SignPrices {
 public:
  SignPrices(const GrammarModel& model, const ClashSieve& sieve);

  /// As the rules write them, apart from what any word brings.
  struct Patterns {
    TermId daughter = kAny;  // That was to be read.
    TermId mother = kAny;    // Of the phrase that was found, unless it is a word.
  };
  Price of(std::span<const TypeClash> clashes, Patterns patterns) const;

 private:
  Price of_kind(const TypeClash& clash) const;
  Price of_source(const TypeClash& clash, Patterns patterns) const;
  bool has_features(Type type) const;
  bool is_switch(TermId feature) const;

  const TypeHierarchy& types_;
  const ClashSieve& sieve_;
  std::optional<Type> list_;
  std::vector<Type> introducers_;
  std::map<Type, std::size_t> uses_;  // How many features have values of a type.
  mutable std::vector<std::optional<bool>> have_features_;
};

}  // namespace concord::detail
