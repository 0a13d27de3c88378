#include "solver/calls.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "solver/control.hpp"

namespace concord::detail {
namespace {

// A nonterminal is a goal with two more arguments, but its body has a syntax of its own.
constexpr std::size_t kAsNonterminal = 2;

// One of any arity calls its first argument with all the others.
constexpr std::size_t kAnyArity = SIZE_MAX;

struct MetaPredicate {
  std::size_t least_arity;
  std::size_t max_arity;
  std::vector<GoalArgument> arguments;
};

const boost::unordered_flat_map<std::string_view, MetaPredicate>& meta_predicates() {
  static const auto kTable = [] {
    boost::unordered_flat_map<std::string_view, MetaPredicate> table;
    const auto add = [&](std::initializer_list<std::string_view> names,
                         const MetaPredicate& predicate) {
      for (const std::string_view name : names) table.emplace(name, predicate);
    };
    add({"not", "once", "ignore", "unlisted"}, {1, 1, {{0, 0}}});
    add({"forall"}, {2, 2, {{0, 0}, {1, 0}}});
    add({"catch"}, {3, 3, {{0, 0}, {2, 0}}});
    add({"when", "freeze", "^", ":"}, {2, 2, {{1, 0}}});
    add({">>"}, {2, 6, {{1, 0}}});
    add({"findall", "bagof", "setof", "aggregate_all"}, {3, 4, {{1, 0}}});
    add({"phrase"}, {2, 3, {{0, kAsNonterminal}}});
    add({"?", "*", "+"}, {3, 3, {{0, kAsNonterminal}}});
    add({"call", "maplist", "foldl"}, {1, kAnyArity, {}});
    add({"include", "exclude", "partition"}, {3, 4, {{0, 1}}});
    add({"max_member", "min_member"}, {3, 3, {{0, 2}}});
    add({"predsort"}, {3, 3, {{0, 3}}});
    return table;
  }();
  return kTable;
}

class CallWalker {
 public:
  CallWalker(const TermStore& store, const Clauses& own,
             const std::function<void(const CallSite&)>& visit)
      : store_(store), own_(own), visit_(visit) {}

  // `site` has what the goal takes from those round it.
  void walk(TermId goal, std::size_t more, CallSite site) {
    const std::span<const TermId> parts = store_.arguments(goal);
    const TermId functor = parts.empty() ? goal : store_.node(goal).label();
    if (functor == kAt) {
      site.place = place_from(store_, parts[0]);
      return walk(parts[1], more, site);
    }
    if (functor == kMark && !parts.empty()) return walk(parts[0], more, site);
    if (kind_of(functor) != Kind::atom) return visit(site, CallSite::Kind::unknown);
    if (is_control(functor, parts.size(), more)) {
      if (functor >= kIf && functor <= kCut) visit(site, CallSite::Kind::commitment);
      site.is_daughter = site.is_daughter && functor != kBraces && functor != kNot;
      for (const TermId part : parts) walk(part, functor == kBraces ? 0 : more, site);
      return;
    }
    const std::string_view name = store_.text(functor);
    const std::size_t arity = parts.size() + more;
    if (more == kAsNonterminal && (functor == kCons || functor == kNil)) return;
    if (arity == 0 && (name == "true" || name == "fail" || name == "false")) return;
    if (functor == kEquals && arity == 2) return;
    const PredicateId id = predicate_id(functor, arity);
    visit_({CallSite::Kind::predicate, id, site.place, site.is_daughter});
    if (own_.find(id) != nullptr) return;
    for (const GoalArgument argument : goal_arguments(name, arity)) {
      if (site.is_daughter &&
          (argument.position > 0 || parts.empty() || argument.more < kAsNonterminal))
        continue;
      walk(argument.position < parts.size() ? parts[argument.position] : kAny, argument.more, site);
    }
  }

 private:
  void visit(CallSite site, CallSite::Kind kind) {
    site.kind = kind;
    visit_(site);
  }

  static bool is_control(TermId functor, std::size_t arity, std::size_t more) {
    if (more != 0 && more != kAsNonterminal) return false;
    if (functor == kBraces) return arity == 1 && more == kAsNonterminal;
    if (functor == kCut) return arity == 0;
    if (functor == kNot || functor == kOrdered) return arity == 1;
    return functor >= kAnd && functor <= kSoftIf && arity == 2;
  }

  const TermStore& store_;
  const Clauses& own_;
  const std::function<void(const CallSite&)>& visit_;
};

}  // namespace

std::vector<GoalArgument> goal_arguments(std::string_view name, std::size_t arity) {
  const auto found = meta_predicates().find(name);
  if (found == meta_predicates().end()) return {};
  const MetaPredicate& predicate = found->second;
  if (arity < predicate.least_arity || arity > predicate.max_arity) return {};
  if (predicate.max_arity == kAnyArity) return {{0, arity - 1}};
  return predicate.arguments;
}

void for_each_call(const TermStore& store, const Clauses& own, TermId body,
                   const std::function<void(const CallSite&)>& visit) {
  if (body != kAny) CallWalker(store, own, visit).walk(body, 0, {});
}

void for_each_call_in_rule(const TermStore& store, const Clauses& own, TermId body,
                           const std::function<void(const CallSite&)>& visit) {
  CallWalker(store, own, visit).walk(body, kAsNonterminal, {.is_daughter = true});
}

Traits& Traits::operator|=(const Traits& other) {
  is_ordered |= other.is_ordered;
  has_unlisted |= other.has_unlisted;
  is_lexical |= other.is_lexical;
  has_weight |= other.has_weight;
  is_beyond_gulp |= other.is_beyond_gulp;
  return *this;
}

TraitFinder::TraitFinder(TermStore& store, const Clauses& own, const Clauses& library,
                         const Solver& solver)
    : store_(store), own_(own), library_(library), solver_(solver) {
  const Predicate* declaration = library.find(predicate_id(store.atom("$logical"), 1));
  if (declaration == nullptr) return;
  const TermId list = store.arguments(declaration->clauses().front().head)[0];
  for (const TermId each : store.elements(list).value_or(std::vector<TermId>{})) {
    const std::span<const TermId> parts = store.arguments(each);
    logical_.insert(predicate_id(parts[0], std::stoul(std::string(store.text(parts[1])))));
  }
}

Traits TraitFinder::of(TermId body) {
  Summary summary;
  for_each_call(store_, own_, body, [&](const CallSite& site) { note(site, false, summary); });
  return total(std::move(summary));
}

Traits TraitFinder::of_rule(TermId body) {
  Summary summary;
  for_each_call_in_rule(store_, own_, body, [&](const CallSite& site) {
    if (!site.is_daughter || site.kind == CallSite::Kind::commitment) note(site, false, summary);
  });
  return total(std::move(summary));
}

Traits TraitFinder::total(Summary summary) {
  for (const Callee& callee : summary.callees) summary.own |= reached_from(callee);
  return summary.own;
}

void TraitFinder::note(const CallSite& site, bool in_library, Summary& summary) {
  if (site.kind == CallSite::Kind::predicate) {
    summary.callees.emplace_back(site.predicate, in_library);
  } else {
    summary.own |= {.is_ordered = true, .is_beyond_gulp = true};
  }
}

const TraitFinder::Summary& TraitFinder::summary_of(Callee callee) {
  const auto [entry, is_new] = summaries_.try_emplace(callee);
  Summary& summary = entry->second;
  if (!is_new) return summary;
  const auto [id, in_library] = callee;
  const Predicate* predicate = in_library ? nullptr : own_.find(id);
  const bool is_own = predicate != nullptr;
  if (!is_own) {
    summary.own.is_lexical = !in_library && solver_.is_built_in(id);
    if (summary.own.is_lexical || (!in_library && own_.is_declared(id))) return summary;
    const Primitive* primitive = find_primitive(store_.text(functor_of(id)), arity_of(id));
    const auto is = [&](Control control) {
      return primitive != nullptr && primitive->run == nullptr && primitive->control == control;
    };
    summary.own.has_weight = is(Control::weight);
    summary.own.has_unlisted = is(Control::unlisted);
    summary.own.is_beyond_gulp = !is(Control::weight) && !is(Control::unlisted);
    summary.own.is_ordered =
        summary.own.is_beyond_gulp && primitive != nullptr && primitive->timing == Timing::ordered;
    if (!logical_.contains(id)) predicate = library_.find(id);
  }
  for (const Clause& clause : predicate ? predicate->clauses() : std::span<const Clause>()) {
    for_each_call(store_, is_own ? own_ : library_, clause.body,
                  [&](const CallSite& site) { note(site, !is_own, summary); });
  }
  return summary;
}

Traits TraitFinder::reached_from(Callee start) {
  if (const auto known = reached_.find(start); known != reached_.end()) return known->second;
  Traits traits;
  std::set<Callee> seen{start};
  for (std::vector agenda{start}; !agenda.empty();) {
    const Callee next = agenda.back();
    agenda.pop_back();
    if (const auto known = reached_.find(next); known != reached_.end()) {
      traits |= known->second;
      continue;
    }
    const Summary& summary = summary_of(next);
    traits |= summary.own;
    for (const Callee& callee : summary.callees) {
      if (seen.insert(callee).second) agenda.push_back(callee);
    }
  }
  return reached_[start] = traits;
}

}  // namespace concord::detail
