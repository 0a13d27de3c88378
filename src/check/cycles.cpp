// Rules that can apply for ever over the same words.
//
// A rule whose daughters but one can be empty is in effect *unary*: it makes a mother from one
// daughter. Such rules are composed by unification, so features that break a loop are honoured. A
// chain that can be applied to its own result again and again is a cycle if the category stays the
// same size, and growth if it gets larger. One that uses its daughter up, as with a list of
// complements, must end. The question is undecidable in general, so the search is bounded, and may
// miss a loop.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxEmptyCategories = 200;
constexpr std::size_t kMaxStepsInRule = 2000;
constexpr std::size_t kMaxChainsFromRule = 300;

class CycleCheck {
 public:
  explicit CycleCheck(Inspection& inspection)
      : inspection_(inspection),
        model_(inspection.model),
        store_(inspection.store),
        unifier_(inspection.unifier) {}

  void run() {
    constexpr std::size_t kRounds = 6;
    for (std::size_t round = 0; round < kRounds; ++round) {
      const std::size_t known = empties_.size();
      unaries_.clear();
      model_.rules.for_each([&](RuleId id, const Rule& rule) { explore(id, rule); });
      if (empties_.size() == known) break;
    }
    model_.rules.for_each([&](RuleId, const Rule& rule) { report_empty_repeats(rule); });
    prune_acyclic();
    for (std::size_t i = 0; i < unaries_.size(); ++i)
      by_daughter_[name(unaries_[i], 1)].push_back(i);
    for (std::size_t i = 0; i < unaries_.size(); ++i) follow(i);
  }

 private:
  struct Unary {
    TermId pair;  // A group of the mother and the daughter.
    RuleId rule;
  };
  struct Chain {
    Unary unary;         // All that it does, with the last of its rules.
    std::size_t before;  // The chain without that rule.
  };
  struct Walk {
    RuleId id;
    Rule rule;
    Frame frame;
    std::vector<bool> is_read;
    std::size_t steps = 0;
  };

  TermId part(TermId pair, std::size_t i) const { return store_.node(pair).arguments()[i]; }
  Name name(const Unary& unary, std::size_t i) const {
    return inspection_.name_of(part(unary.pair, i));
  }

  void explore(RuleId id, const Rule& rule) {
    if (rule.is_lexical() || !rule.goals.empty()) return;  // A goal may be what ends the loop.
    unifier_.clear();
    Walk walk{id, rule, unifier_.open_frame(rule.tag_count),
              std::vector<bool>(rule.daughters.size())};
    explore(walk, std::nullopt, std::nullopt);
  }

  // Reads each daughter as empty, or as the one that is `kept`.
  void explore(Walk& walk, std::optional<Dot> dot, std::optional<Value> kept) {
    if (++walk.steps > kMaxStepsInRule) return;
    if (walk.rule.may_end_after(dot)) finish(walk, kept);
    for (const Move& move : walk.rule.moves_after(dot)) {
      const Value daughter{walk.rule.daughters[move.to.daughter], walk.frame};
      if (walk.is_read[move.to.daughter] || kind_of(daughter.term) == Kind::word) continue;
      walk.is_read[move.to.daughter] = true;
      if (!kept) explore(walk, move.to, daughter);
      const bool may_be_empty = model_.index.is_nullable(inspection_.name_of(daughter.term));
      for (std::size_t i = 0; may_be_empty && i < empties_.size(); ++i) {
        const Unifier::Mark mark = unifier_.mark();
        if (unifier_.unify(daughter, unifier_.instantiate(empties_[i])))
          explore(walk, move.to, kept);
        unifier_.undo(mark);
      }
      walk.is_read[move.to.daughter] = false;
      // One order of free daughters is as good as another.
      if (walk.rule.order != nullptr && walk.rule.order->is_free()) break;
    }
  }

  void finish(const Walk& walk, std::optional<Value> kept) {
    const Value mother{walk.rule.mother, walk.frame};
    if (kept) {
      const TermId pair = unifier_.freeze_group(std::array{mother, *kept});
      if (unaries_.empty() || unaries_.back().pair != pair) unaries_.push_back({pair, walk.id});
      return;
    }
    const TermId empty = unifier_.freeze(mother);
    if (empties_.size() < kMaxEmptyCategories && std::ranges::count(empties_, empty) == 0) {
      empties_.push_back(empty);
    }
  }

  void report_empty_repeats(const Rule& rule) {
    if (rule.order == nullptr) return;
    const auto can_be_empty = [&](TermId daughter) {
      return kind_of(daughter) != Kind::word && std::ranges::any_of(empties_, [&](TermId empty) {
               return unifiable(unifier_, daughter, empty);
             });
    };
    for (const auto [begin, end] : rule.order->loops) {
      if (begin == end ||
          !std::ranges::all_of(rule.daughters.subspan(begin, end - begin), can_be_empty))
        continue;
      const std::string text = inspection_.name_text(rule.daughters[begin]);
      inspection_.report(Finding::Kind::cycle, inspection_.place_of(text, rule.place, true),
                         fmt::format("{} is repeated but can be empty", text),
                         "a sentence that uses this rule has infinitely many parses");
    }
  }

  // Unary rules that no other leads into, or that lead into no other, are on no loop.
  void prune_acyclic() {
    // Each round peels one layer, and what is left only costs time.
    constexpr std::size_t kRounds = 50;
    for (std::size_t round = 0, dropped = 1; round < kRounds && dropped > 0; ++round) {
      std::array<std::set<Name>, 2> names;
      for (const Unary& unary : unaries_) {
        for (const std::size_t i : {0, 1}) names[i].insert(name(unary, i));
      }
      const auto is_joined = [&](const Unary& unary, std::size_t i) {
        const std::set<Name>& others = names[1 - i];
        return name(unary, i) == Name::open || others.contains(Name::open) ||
               others.contains(name(unary, i));
      };
      dropped = std::erase_if(unaries_, [&](const Unary& unary) {
        return !is_joined(unary, 0) || !is_joined(unary, 1);
      });
    }
  }

  // `upper` applied to what `lower` gives.
  std::optional<TermId> compose(TermId upper, TermId lower) {
    unifier_.clear();
    const Parts above = unifier_.parts(unifier_.instantiate(upper));
    const Parts below = unifier_.parts(unifier_.instantiate(lower));
    if (!unifier_.unify(above[1], below[0])) return std::nullopt;
    return unifier_.freeze_group(std::array{above[0], below[1]});
  }

  // Looks for the shortest loop in which this rule is the first to have been written.
  void follow(std::size_t first) {
    std::vector<Chain> chains{{unaries_[first], 0}};
    std::set<TermId> seen{unaries_[first].pair};
    for (std::size_t i = 0; i < chains.size() && i < kMaxChainsFromRule; ++i) {
      const Unary chain = chains[i].unary;
      if (const std::optional<Finding::Kind> kind = classify(chain.pair)) {
        return report(*kind, chains, i);
      }
      const auto extend = [&](const std::vector<std::size_t>& unaries) {
        for (const std::size_t next : unaries) {
          if (next <= first || chains.size() == kMaxChainsFromRule) continue;
          const std::optional<TermId> longer = compose(unaries_[next].pair, chain.pair);
          if (longer && seen.insert(*longer).second)
            chains.push_back({{*longer, unaries_[next].rule}, i});
        }
      };
      if (name(chain, 0) == Name::open) {
        for (const auto& [daughter, unaries] : by_daughter_) extend(unaries);
      } else {
        extend(by_daughter_[name(chain, 0)]);
        extend(by_daughter_[Name::open]);
      }
    }
  }

  std::size_t size_of(TermId term) const {
    std::size_t nodes = 0;
    for_each_part(store_, term, [&](TermId each) {
      nodes += kind_of(each) == Kind::compound || kind_of(each) == Kind::structure ? 1 : 0;
      return true;
    });
    return nodes;
  }

  // Compares the chain applied four times with the chain applied eight times.
  std::optional<Finding::Kind> classify(TermId pair) {
    TermId half = pair;
    try {
      for (std::size_t doublings = 0; doublings < 3; ++doublings) {
        const std::optional<TermId> twice = compose(pair, pair);
        if (!twice) return std::nullopt;
        half = std::exchange(pair, *twice);
      }
    } catch (const LimitError&) {
      return Finding::Kind::growth;
    }
    if (size_of(part(pair, 1)) > size_of(part(half, 1))) return std::nullopt;
    return size_of(part(pair, 0)) > size_of(part(half, 0)) ? Finding::Kind::growth
                                                           : Finding::Kind::cycle;
  }

  void report(Finding::Kind kind, const std::vector<Chain>& chains, std::size_t last) {
    const Place place = model_.rules[chains[0].unary.rule].place;
    const std::string text = inspection_.name_text(part(chains[0].unary.pair, 0));
    std::string route;
    for (std::size_t i = last; i > 0; i = chains[i].before) {
      route += fmt::format("{}{} ({})", route.empty() ? ", by way of " : " and ",
                           inspection_.name_text(part(chains[i].unary.pair, 0)),
                           inspection_.refer_to(model_.rules[chains[i].unary.rule].place, place));
    }
    if (!reported_.insert(place).second) return;
    if (kind == Finding::Kind::cycle) {
      inspection_.report(
          kind, place,
          fmt::format("{} can be built from itself over the same words{}", text, route),
          "a sentence that uses it has infinitely many parses");
    } else {
      inspection_.report(
          kind, place, fmt::format("{} can grow without bound over the same words{}", text, route),
          "a sentence that uses it will stop at a limit");
    }
  }

  Inspection& inspection_;
  const GrammarModel& model_;
  TermStore& store_;
  Unifier& unifier_;
  std::vector<TermId> empties_;
  std::vector<Unary> unaries_;
  std::map<Name, std::vector<std::size_t>> by_daughter_;
  std::set<Place> reported_;
};

}  // namespace

void check_cycles(Inspection& inspection) { CycleCheck(inspection).run(); }

}  // namespace concord::detail
