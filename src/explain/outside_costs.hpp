// Outside costs: the least that the rest of a sentence can cost, given a phrase or an active item.
//
// They are Viterbi costs over the backbone, and so make a consistent heuristic for A*
// parsing (Klein and Manning 2003). They take time cubic in the length of the sentence.
#pragma once

#include <span>
#include <vector>

#include "explain/backbone.hpp"

namespace concord::detail {

class OutsideCosts {
 public:
  using Index = Backbone::Index;

  /// Whether the sentence is short enough for the tables to be made with this effort.
  static bool is_affordable(const Backbone& backbone, Effort effort);

  explicit OutsideCosts(const Backbone& backbone);
  void fill(Watch& watch);

  /// Of the whole sentence: kImpossible if no clashes can account for it.
  Cost best_cost() const {
    return inside_.patterns.at(0, backbone_.length)[backbone_.start_pattern];
  }

  Cost of_phrase(Index mother, Index start, Index end) const {
    return outside_.mothers.at(start, end)[mother];
  }
  /// Of a rule that has read from `start` to `end`, and waits at the slot.
  Cost of_active_item(Index slot, Index start, Index end) const {
    return outside_.slots.at(start, end)[slot];
  }
  /// The same once it has read the slot's daughter too.
  Cost of_advanced_item(Index slot, Index start, Index end) const;

  std::size_t memory() const;

 private:
  /// A row of costs for each span.
  class Table {
   public:
    explicit Table(std::size_t width) : width_(width) {}

    void reset(std::size_t length) { costs_.assign(row(0, length + 1) * width_, kImpossible); }
    Cost* at(Index start, Index end) { return costs_.data() + row(start, end) * width_; }
    const Cost* at(Index start, Index end) const {
      return costs_.data() + row(start, end) * width_;
    }
    std::size_t memory() const { return costs_.size() * sizeof(Cost); }

   private:
    static std::size_t row(std::size_t start, std::size_t end) {
      return end * (end + 1) / 2 + start;
    }

    std::size_t width_;
    std::vector<Cost> costs_;
  };
  struct Tables {
    Table slots;
    Table patterns;
    Table mothers;
  };

  void fill_inside(Index start, Index end);
  bool advance_dot(Index slot, Cost cost, Index start, Index end);
  void fill_outside(Index start, Index end);
  void propagate_outside(Index start, Index middle, Index end);

  const Backbone& backbone_;
  Tables inside_;
  Tables outside_;
  std::vector<Index> slot_patterns_;

  // For the span being filled.
  std::vector<Cost> read_;  // By slot: the cost inside or outside, with its daughter read.
  std::vector<Cost>
      propagated_;           // By mother or pattern: the cost when its matches were last followed.
  std::vector<Index> live_;  // The slots whose `read_` is possible.
};

}  // namespace concord::detail
