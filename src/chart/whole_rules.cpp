// How the automaton reads the categories of a TDL grammar: see grammar/application.hpp.
//
// A partly matched rule holds only its daughters so far, which have passed the quick check. What it
// waits for is signed from the rule and from the parts of those daughters that the rule passes on.
#include <algorithm>

#include "chart/automaton.hpp"
#include "grammar/application.hpp"
#include "terms/tag_paths.hpp"

namespace concord::detail {

void Automaton::advance_whole(std::uint32_t member, TermId category) {
  TermStore& store = unifier_.store();
  const Partial partial = members_[member];
  const std::span<const TermId> earlier = store.arguments(partial.bindings);
  boost::container::small_vector<TermId, 4> all(earlier.begin(), earlier.end());
  all.push_back(category);
  const std::span<const TermId> daughters(all.data(), all.size());
  if (const std::optional<StepId> next = matcher_.step_after(partial.step))
    return add_successor({*next, store.compound(kGroup, daughters)});

  ++statistics_.unifications;
  Rule rule = model_.rules[current_rule_];
  if (!packed_mothers_.empty())
    rule.mother = packed_mothers_[static_cast<std::size_t>(current_rule_)];
  const Application result = apply_rule(rule, daughters, unifier_, *packer_);
  if (result.mother != kAny) {
    return new_finishes_.push_back({category_of_packed(result.mother), current_rule_, result.mother,
                                    static_cast<std::uint32_t>(new_finishes_.size())});
  }
  ++statistics_.unifications_failed;
  if (!devices_.quick_check || result.unified == daughters.size()) return;
  if (result.unified < earlier.size()) signature_numbers_[member] = kImpossible;
  if (learner_->is_learning())
    learner_->note_failure({rule.daughters[result.unified], result.frame},
                           daughters[result.unified]);
}

CategoryId Automaton::category_of_packed(TermId term) {
  if (const auto found = category_ids_.find(term); found != category_ids_.end())
    return found->second;
  return category_ids_[term] = add_category(term, {Name::open, Name::open});
}

void Automaton::add_passed_values(StepId id, std::span<const QuickCheck::Occurrence> variables) {
  const Step& step = matcher_.step(id);
  for (std::uint32_t daughter = 0; daughter < step.dot.daughter; ++daughter) {
    const auto paths = tag_paths(unifier_.store(), model_.rules[step.rule].daughters[daughter]);
    std::vector<QuickCheck::Site> taken;
    for (const QuickCheck::Occurrence variable : variables) {
      const auto [path, end] = paths.equal_range(variable.tag);
      const auto holds = [&](auto site) { return quick_check_.is_below(variable.site, site); };
      if (path == end || std::ranges::any_of(taken, holds)) continue;
      taken.push_back(variable.site);
      bound_sites_.push_back({daughter, variable.site, path->second});
    }
  }
}

// Many rules pass the same part of a daughter to the same place.
const Signature& Automaton::passed_signature(TermId value, QuickCheck::Site site) {
  constexpr unsigned kBits = 10;
  if (passed_signatures_.empty()) passed_signatures_.resize(std::size_t{1} << kBits);
  value = unifier_.store().untagged(value);
  auto& [key, signature] = passed_signatures_[Hasher().add(value).add(site).hash() >> (32 - kBits)];
  if (std::exchange(key, pair_key(value, site)) != pair_key(value, site))
    quick_check_.sign(value, site, signature = {});
  return signature;
}

// The signatures that were made before stay true, but would be less sharp.
void Automaton::adopt_probes() {
  constexpr std::size_t kMostAtOnce = 48;
  for (const TypeProbe& probe : learner_->choose(std::min(kMostAtOnce, quick_check_.free_bits())))
    quick_check_.add_probe(probe.path, probe.type);
  for (std::size_t i = 0; i < categories_.size(); ++i) {
    if (!model_.index.is_word(categories_[i].names[0]))
      category_signatures_[i] = quick_check_.signature_of(categories_[i].term);
  }
  for (std::uint32_t& number : signature_numbers_) number = number == kImpossible ? number : 0;
  signatures_.resize(kImpossible + 1);
  passed_signatures_.clear();
  patterns_.clear();
  bound_sites_.clear();
}

}  // namespace concord::detail
