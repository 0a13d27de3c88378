// Freezes rows of daughters and goals as the rules of a model.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "grammar/model.hpp"
#include "notation/prolog/bodies.hpp"
#include "notation/prolog/daughters.hpp"

namespace concord::detail {

/// Throws Error.
class RuleWriter {
 public:
  static constexpr const char* kBadWord = "a word must be an atom or a number";

  RuleWriter(GrammarModel& model, Unifier& unifier)
      : model_(model), unifier_(unifier), store_(model.store) {}

  /// The two arguments of an answer of lp/2. These must all come before any rule.
  void add_precedence(Parts pair);

  /// Begins the rules of one clause. They reach the model only with `commit`, which counts them.
  void begin(Place place, bool is_plain);
  std::size_t commit();
  std::size_t size() const { return drafts_.size(); }
  void truncate(std::size_t size) { drafts_.resize(size); }
  std::optional<TermId> first_mother() const;

  enum class Outcome : std::uint8_t {
    plain,
    needs_parse,  // It has goals, or reads tokens that it does not name.
    impossible,   // No token can be one of its words, so it is left out.
  };
  /// A rule that is not reached is left out too, unless it is plain.
  Outcome add(Value mother, const Row& row, Value shared_variables, double weight, bool is_free,
              bool is_reached);

  /// Goes straight to the model.
  void add_entry(Value category, TermId words);

  /// The variables of goals that also stand in a repeated daughter, as Order takes them.
  Value variables_shared_by_repeats(const Row& row);

  /// Holds the rules of one clause to their limit.
  void count_parts(std::size_t count) { check_size(parts_ += count); }
  static void check_size(std::size_t parts);

  /// Defines the categories through which the rules so far see the sentence.
  void add_hidden_rules();

 private:
  struct Draft {
    std::vector<TermId> terms;  // The mother and the daughters.
    std::vector<RuleGoal> goals;
    std::optional<Order> order;
    double weight = 1;
    std::vector<TermId> marks;
  };

  void freeze(Value mother, const DaughterReader& reader, std::span<const Value> goals,
              Value shared_variables, Draft& draft);
  void check_marks(const Draft& draft) const;
  void write(const Draft& draft);

  GrammarModel& model_;
  Unifier& unifier_;
  TermStore& store_;
  std::vector<TermId> precedences_;
  std::optional<Place> reads_tokens_;  // A rule that does.
  std::optional<Place> reads_rest_;

  // For the clause at hand.
  Place place_ = Place::nowhere;
  bool is_plain_ = false;
  std::vector<Draft> drafts_;
  std::size_t parts_ = 0;
};

}  // namespace concord::detail
