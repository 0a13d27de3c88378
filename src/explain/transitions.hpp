// What comes of a partly matched rule reading a category, clashes allowed. Each is worked out once.
#pragma once

#include <optional>
#include <vector>

#include "explain/relaxed_unifier.hpp"
#include "grammar/matcher.hpp"
#include "grammar/model.hpp"

namespace concord::detail {

class Transitions {
 public:
  struct Result {
    Cost cost = kImpossible;
    Matcher::Mothers mothers;
    std::vector<Partial> next;
    TermId failed_goal = kAny;  // One that was overlooked, at the cost of a clash.
  };

  Transitions(const GrammarModel& model, Unifier& unifier, Matcher& matcher)
      : model_(model), unifier_(unifier), matcher_(matcher), relaxed_(unifier) {}

  /// The cost if it is known, and otherwise one with no more clashes.
  Cost estimate(Partial partial, TermId category);

  /// The reference lasts until the next call.
  const Result& take(Partial partial, TermId category);

  /// Of taking the category as the start category.
  Result take_as_start(TermId category);

  /// A measure of the time spent, which is the same on every machine.
  std::size_t work() const { return work_; }
  std::size_t memory() const;

 private:
  static constexpr std::uint32_t kNotTaken = ~0U;

  struct Key {
    Partial partial;
    TermId category;

    friend bool operator==(const Key&, const Key&) = default;
    friend std::size_t hash_value(const Key& key) {
      return Hasher().add(key.partial.step).add(key.partial.bindings).add(key.category).hash();
    }
  };
  struct Known {
    Cost cost = 0;
    std::uint32_t result = kNotTaken;
  };

  Result work_out(Partial partial, TermId category, bool must_clash);

  const GrammarModel& model_;
  Unifier& unifier_;
  Matcher& matcher_;
  RelaxedUnifier relaxed_;
  boost::unordered_flat_map<Key, Known> known_;
  std::vector<Result> results_;
  std::size_t work_ = 0;
};

}  // namespace concord::detail
