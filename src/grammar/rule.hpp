// Rules. A lexical entry is a rule whose daughters are words.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "terms/store.hpp"
#include "text/source.hpp"

namespace concord::detail {

enum class RuleId : std::uint32_t {};

/// The daughters from `begin` up to `end`.
struct DaughterRange {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool contains(std::size_t daughter) const { return daughter >= begin && daughter < end; }
};

/// A point in a rule: about to read `daughter`.
struct Dot {
  std::uint32_t daughter = 0;
  std::uint32_t done = 0;  // In a rule of free order, a bit for each daughter that has been read.

  friend auto operator<=>(Dot, Dot) = default;
};

struct Move {
  Dot to;
  DaughterRange repeat;  // The loop that this move goes round again, if any.
};

using Moves = boost::container::small_vector<Move, 4>;

/// How the daughters of a rule may follow each other, where that is not simply once each in turn.
struct Order {
  static constexpr std::size_t kMaxFreeDaughters = 32;

  /// A rule with alternative, optional or repeated daughters is Glushkov's automaton: a point for
  /// each daughter, and a last one for the beginning.
  struct Point {
    Moves moves;
    bool may_end = false;
  };
  std::vector<Point> points;
  std::vector<DaughterRange> loops;

  /// The body as it is printed: brackets and operators, each with the daughter that follows them.
  struct Piece {
    std::string text;
    std::optional<std::uint32_t> daughter;
  };
  std::vector<Piece> layout;

  /// Variables that the repeats of a loop share although no category outside it holds them.
  TermId shared_variables = kAny;

  /// An ID/LP rule has instead, for each daughter, a bit for each that must come before it.
  std::vector<std::uint32_t> predecessors;

  bool is_free() const { return points.empty(); }
};

/// A goal that runs as its rule is matched: see goal_runner.hpp. It is never inside a loop or a
/// choice of daughters.
struct RuleGoal {
  std::uint32_t position;  // How many daughters are written before it.
  TermId term;
};

/// A view of a rule. The mother, the daughters and the goals have one numbering of tags between
/// them.
struct Rule {
  TermId mother = kAny;
  std::span<const TermId> daughters;
  Place place = Place::nowhere;
  double weight = 1;
  const Order* order = nullptr;  // Null for a plain sequence.
  std::uint32_t tag_count = 0;   // Set by Rules::add.
  std::span<const RuleGoal> goals;
  std::span<const TermId> marks;  // None, or one for each daughter: see marks.hpp.

  /// Where the rule can go after reading at `dot`, or from its beginning if there is no dot.
  Moves moves_after(std::optional<Dot> dot) const;
  bool may_end_after(std::optional<Dot> dot) const;

  /// Whether the rule is a plain sequence of one or more words, with no goals.
  bool is_lexical() const;
};

class Rules {
 public:
  /// Copies the daughters, the order, the goals and the marks.
  RuleId add(const TermStore& store, const Rule& rule);

  Rule operator[](RuleId id) const {
    const Record& record = records_[static_cast<std::size_t>(id)];
    return {parts_[record.first_part],
            {parts_.data() + record.first_part + 1, record.daughter_count},
            record.place,
            record.weight,
            record.order == kAbsent ? nullptr : &orders_[record.order],
            record.tag_count,
            record.goals == kAbsent ? std::span<const RuleGoal>() : goals_[record.goals],
            {parts_.data() + record.first_part + 1 + record.daughter_count,
             record.has_marks ? record.daughter_count : 0}};
  }

  std::size_t size() const { return records_.size(); }

  /// Calls `visit(id, rule)` for each rule, in the order in which they were written.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::uint32_t i = 0; i < records_.size(); ++i) visit(RuleId{i}, (*this)[RuleId{i}]);
  }

 private:
  static constexpr std::uint32_t kAbsent = ~0U;

  struct Record {
    std::uint32_t first_part;
    std::uint32_t daughter_count;
    std::uint32_t tag_count : 31;
    bool has_marks : 1;
    std::uint32_t order;
    std::uint32_t goals;
    Place place;
    double weight;
  };

  std::vector<Record> records_;
  std::vector<TermId> parts_;
  std::vector<Order> orders_;
  std::vector<std::vector<RuleGoal>> goals_;
};

}  // namespace concord::detail
