// Learns, from the unifications that fail, what the quick check should ask of typed categories.
//
// A large grammar's rules say little of where its categories clash, since their daughters are
// mostly variables. So failures are sampled, each with all of its clashes, and after each batch
// those probes are chosen that would have caught the most. It belongs to one thread.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "terms/restrictor.hpp"
#include "terms/types.hpp"

namespace concord::detail {

/// A question about the value at a path: is it surely of this type, or surely not?
struct TypeProbe {
  Path path;
  Type type;
};

class ProbeLearner {
 public:
  explicit ProbeLearner(Unifier& unifier) : unifier_(unifier), types_(*unifier.store().types()) {}

  /// Samples cost time, so it stops after some thousands.
  bool is_learning() const { return batches_left_ > 0; }

  /// Of a category that does not unify with what a rule wants.
  void note_failure(Value wanted, TermId found) {
    note_clashes(wanted, found);
    ++samples_;
  }

  bool has_batch() const { return samples_ >= batch_size_; }

  /// At most `most` new probes, the best first. It then begins a larger batch.
  std::vector<TypeProbe> choose(std::size_t most);

 private:
  using Samples = std::vector<std::uint32_t>;
  using Question = std::pair<std::uint32_t, Type>;  // The number of a path, and a type.

  void note_clashes(Value wanted, TermId found);
  Type widest_apart(Type type, Type other) const;
  std::map<Question, Samples> candidates() const;

  Unifier& unifier_;
  const TypeHierarchy& types_;
  std::uint32_t samples_ = 0;
  std::uint32_t batch_size_ = 128;
  std::uint32_t batches_left_ = 12;
  Path path_;
  std::map<Path, std::uint32_t> path_numbers_;
  std::vector<Path> paths_;
  std::map<std::tuple<std::uint32_t, Type, Type>, Samples> clashes_;
  std::vector<Question> asked_;
};

}  // namespace concord::detail
