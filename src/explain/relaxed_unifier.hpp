// Relaxed unification, which goes on past a clash.
//
// Where two values clash, both are forgotten: the place is left open, along with every other place
// that shares it, so one wrong word is not blamed again at each rule above. The names of the two
// categories must still agree. Of two typed structures that clash, only the types are forgotten,
// and the features that both have are unified as usual.
#pragma once

#include <optional>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "explain/cost.hpp"
#include "terms/types.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

struct PathStep {
  TermId feature = kAny;     // Or kAny for a place in a compound or a list,
  std::size_t position = 0;  // which counts from 1, or is 0 for the only argument.
};

struct RelaxedClash {
  std::vector<PathStep> path;
  TermId expected;  // Of a typed structure, these are only its type.
  TermId found;
  Value place;                     // The cell that now stands for both, if either was in one.
  std::optional<Type> constraint;  // The meet of two types further up, if that expected the value.
};

/// A typed structure without its features. Any other term is left as it is.
TermId type_alone(TermStore& store, TermId term);

class RelaxedUnifier {
 public:
  explicit RelaxedUnifier(Unifier& unifier) : unifier_(unifier) {}

  struct Merged {
    Value value;
    Cost cost;
  };

  /// Nothing if the categories have different names, or would make a cycle. Forgetting cannot be
  /// undone, so the unifier must be cleared afterwards.
  std::optional<Merged> merge(Value expected, Value found,
                              std::vector<RelaxedClash>* clashes = nullptr);

  /// Counts no more clashes than `merge` would, and binds nothing, which is much quicker.
  Cost estimate(Value expected, Value found);

 private:
  bool have_one_shape(Value a, Value b);
  bool have_one_length(Value a, Value b);
  bool is_list(Value value) const;
  bool is_typed(Value value) const;
  Cost cost_of_clash(Value a, Value b, bool is_bound) const;
  bool leaves_agree(Value a, Value b);

  std::optional<Value> join(Value a, Value b, bool is_bound);
  std::optional<Value> join_arguments(Value a, Value b, bool is_bound);
  std::optional<Value> join_features(Parts a, Parts b, TermId label, bool is_bound);
  std::optional<Value> join_typed(Value a, Value b, bool is_bound);
  Value stand_in_for(Value a, Value b);
  void note_clash(Value a, Value b, bool is_bound);
  std::optional<Value> join_at(PathStep step, Value a, Value b, bool is_bound);
  std::optional<Value> overwrite(Value a, Value b, Value merged);

  Cost compare(Value a, Value b, bool is_bound, std::size_t depth);
  Cost compare_parts(Value a, Value b, bool is_bound, std::size_t depth);

  Unifier& unifier_;
  Cost cost_ = 0;
  std::vector<PathStep> path_;
  std::optional<Type> constraint_;
  std::vector<RelaxedClash>* clashes_ = nullptr;
  boost::container::small_vector<std::uint32_t, 8> blamed_cells_;
  std::size_t nodes_compared_ = 0;
};

}  // namespace concord::detail
