#include "explain/sign_prices.hpp"

#include <algorithm>

#include "grammar/tdl_grammar.hpp"

namespace concord::detail {
namespace {

// A switch, such as + against -, more often steers the rules than describes a word.
constexpr Price kPriceOfSwitch = 130;
// An argument is missing, or there is one too many.
constexpr Price kPriceOfLength = 140;
// The phrase is of another kind, such as a noun for a verb.
constexpr Price kPriceOfKind = 220;
// Person and number, say, go wrong together.
constexpr Price kPriceOfSister = 15;

// Sisters that disagree are a likelier fault than a daughter that is not what its rule asks for.
constexpr Price kPriceOfRule = 25;
// Where two rules disagree whatever the words are, the one was never meant to feed the other.
constexpr Price kPriceOfTwoRules = 200;

bool are_sisters(const Path& a, const Path& b) {
  return a.size() == b.size() && !a.empty() && std::equal(a.begin(), a.end() - 1, b.begin());
}

}  // namespace

SignPrices::SignPrices(const GrammarModel& model, const ClashSieve& sieve)
    : types_(*model.store.types()),
      sieve_(sieve),
      list_(types_.find(model.tdl ? model.tdl->lists.list
                                  : model.store.find_atom("list").value_or(kAny))),
      have_features_(types_.size()) {
  for (std::uint32_t i = 0; i < model.store.symbol_count(); ++i) {
    const TermId feature = make_term(Kind::atom, i);
    const std::optional<Type> introducer = types_.introducer(feature);
    if (!introducer) continue;
    introducers_.push_back(*introducer);
    ++uses_[types_.value_type(feature)];
  }
}

bool SignPrices::has_features(Type type) const {
  std::optional<bool>& known = have_features_[static_cast<std::size_t>(type)];
  const auto is_above = [&](Type owner) { return types_.is_subtype(type, owner); };
  if (!known) known = std::ranges::any_of(introducers_, is_above);
  return *known;
}

// Its values serve many other features too, so they mean nothing by themselves.
bool SignPrices::is_switch(TermId feature) const {
  constexpr std::size_t kFewFeatures = 4;
  const auto uses = uses_.find(types_.value_type(feature));
  return uses != uses_.end() && uses->second > kFewFeatures;
}

Price SignPrices::of_kind(const TypeClash& clash) const {
  if (list_ && types_.is_subtype(clash.wanted, *list_)) return kPriceOfLength;
  if (clash.path.empty() || has_features(clash.wanted) || has_features(clash.found))
    return kPriceOfKind;
  return is_switch(clash.path.back()) ? kPriceOfSwitch : kLeastPrice;
}

Price SignPrices::of_source(const TypeClash& clash, Patterns patterns) const {
  const Type wanted = sieve_.type_at(patterns.daughter, clash.path);
  if (!types_.meet(wanted, sieve_.type_at(patterns.mother, clash.path))) return kPriceOfTwoRules;
  return types_.meet(wanted, clash.found) ? 0 : kPriceOfRule;
}

Price SignPrices::of(std::span<const TypeClash> clashes, Patterns patterns) const {
  Price price = 0;
  const TypeClash* last_atomic = nullptr;
  for (const TypeClash& clash : clashes) {
    const Price kind = of_kind(clash);
    const bool is_atomic = kind <= kPriceOfSwitch;
    const bool follows = is_atomic && last_atomic && are_sisters(last_atomic->path, clash.path);
    price += follows ? kPriceOfSister : kind + of_source(clash, patterns);
    if (is_atomic) last_atomic = &clash;
  }
  return price;
}

}  // namespace concord::detail
