#include "notation/prolog/gulp_rules.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "grammar/order_builder.hpp"
#include "notation/fault.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxPartsPerClause = 2'000'000;

// Reads the daughters of one answer. See gulp_clause.hpp for their form.
class BodyReader {
 public:
  using Fragment = OrderBuilder::Fragment;

  explicit BodyReader(Unifier& unifier) : unifier_(unifier), store_(unifier.store()) {}

  Fragment sequence(Value list, std::size_t depth = 0) {
    if (depth > kMaxNesting) throw Error(nesting_fault({}).message);
    Fragment result;
    bool is_first = true;
    for (const Value element : elements(list, "the daughters of a rule must be a list")) {
      if (!std::exchange(is_first, false)) order.write(", ");
      result = order.sequence(std::move(result), this->element(element, depth + 1));
    }
    if (is_first) order.write("[]");
    return result;
  }

  // A word, a list of words, or an atom with spaces in it.
  Fragment words(Value value) {
    const bool is_one = is_constant(unifier_.resolve(value).term) && !is_list(value);
    Fragment result;
    for (const Value each : is_one ? std::vector{value} : elements(value, kBadWord)) {
      const TermId constant = unifier_.resolve(each).term;
      if (!is_constant(constant) || trim(store_.text(constant)).empty()) throw Error(kBadWord);
      for (const std::string_view token : split_at_space(store_.text(constant))) {
        if (!result.may_be_empty) order.write(", ");
        result = order.sequence(std::move(result), daughter({store_.word(token)}));
      }
    }
    if (result.may_be_empty) order.write("[]");
    return result;
  }

  OrderBuilder order;
  std::vector<Value> daughters;

 private:
  static constexpr const char* kBadWord =
      "a word must be an atom or a number by the time that the grammar is loaded";

  bool is_list(Value value) {
    value = unifier_.resolve(value);
    return value.term == kNil ||
           (kind_of(value.term) == Kind::compound && unifier_.parts(value).label() == kCons &&
            unifier_.parts(value).size() == 2);
  }

  std::vector<Value> elements(Value list, const char* complaint) {
    std::vector<Value> result;
    for (list = unifier_.resolve(list); list.term != kNil;) {
      if (!is_list(list)) throw Error(complaint);
      result.push_back(unifier_.parts(list)[0]);
      list = unifier_.resolve(unifier_.parts(list)[1]);
    }
    return result;
  }

  Fragment daughter(Value value) {
    daughters.push_back(value);
    return order.daughter();
  }

  Fragment element(Value value, std::size_t depth) {
    if (depth > kMaxNesting) throw Error(nesting_fault({}).message);
    const Value resolved = unifier_.resolve(value);
    if (is_list(resolved)) return words(resolved);
    if (kind_of(resolved.term) != Kind::compound) return daughter(value);
    const Parts parts = unifier_.parts(resolved);
    if (parts.label() == kGroup) return alternatives(parts, depth);
    const std::string_view functor = store_.text(parts.label());
    if (functor == "," && parts.size() == 2)
      return sequence(unifier_.list(std::array{parts[0], parts[1]}), depth);
    if (parts.size() > 1 || (functor != "?" && functor != "*" && functor != "+")) {
      return daughter(value);
    }
    const std::uint32_t first = order.daughter_count();
    order.write(fmt::format("{}(", functor));
    Fragment inner = element(parts[0], depth + 1);
    order.write(")");
    if (functor != "?") inner = order.repeated(std::move(inner), first);
    return functor == "+" ? inner : order.optional(std::move(inner));
  }

  Fragment alternatives(Parts parts, std::size_t depth) {
    if (parts.size() == 1) return sequence(parts[0], depth);
    order.write("(");
    Fragment result = sequence(parts[0], depth);
    for (std::size_t i = 1; i < parts.size(); ++i) {
      order.write(" ; ");
      result = order.alternative(std::move(result), sequence(parts[i], depth));
    }
    order.write(")");
    return result;
  }

  Unifier& unifier_;
  TermStore& store_;
};

class Expander {
 public:
  Expander(Solver& solver, Unifier& unifier, GrammarModel& model)
      : solver_(solver), unifier_(unifier), model_(model), store_(model.store) {}

  void add_precedences(const Clause& clause) {
    const Frame frame = open(clause);
    solver_.solve(clause, frame, [&](double) {
      std::vector<Value> pair;
      for (const std::size_t i : {0, 1}) {
        BodyReader side(unifier_);
        side.sequence(unifier_.list(std::array{unifier_.parts({clause.head, frame})[i]}));
        if (side.daughters.size() != 1) throw Error("lp/2 orders two categories or words");
        pair.push_back(side.daughters.front());
      }
      precedences_.push_back(unifier_.freeze_group(pair));
      return true;
    });
  }

  void add(const CompiledClause& compiled) {
    const Clause& clause = compiled.clause;
    const Node head = store_.node(clause.head);
    if (head.label() == word_) return add_word(clause);
    if (compiled.is_dcg && add_as_word_clause(clause)) return;
    const Frame frame = open(clause);
    std::size_t parts = 0;
    solver_.solve(clause, frame, [&](double weight) {
      BodyReader body(unifier_);
      const auto whole = body.sequence({head.arguments()[1], frame});
      if ((parts += 1 + body.daughters.size()) > kMaxPartsPerClause) {
        throw LimitError(Limit::size,
                         "the rules of this clause are past the limit of 2 million categories");
      }
      add_rule({head.arguments()[0], frame}, body, whole, {compiled.shared_variables, frame},
               {.place = clause.place, .weight = weight}, head.label() == id_);
      if (!first_mother) first_mother = last_mother_;
      return true;
    });
    if (parts == 0) unsatisfied.push_back(clause.place);
  }

  std::optional<TermId> first_mother;
  std::vector<Place> unsatisfied;

 private:
  Frame open(const Clause& clause) {
    unifier_.clear();
    return unifier_.open_frame(clause.tag_count);
  }

  void add_word(const Clause& clause) {
    const std::span<const TermId> arguments = store_.node(clause.head).arguments();
    const bool is_listed =
        kind_of(arguments[1]) == Kind::set && store_.node(arguments[1]).label() == kOneOf;
    if (!clause.is_fact() || (!store_.is_closed(arguments[1]) && !is_listed)) {
      model_.word_clauses.push_back(clause);
      return;
    }
    for (const TermId word :
         is_listed ? store_.node(arguments[1]).arguments() : arguments.last(1)) {
      const Frame frame = open(clause);
      BodyReader body(unifier_);
      const auto whole = body.words({word});
      add_rule({arguments[0], frame}, body, whole, {}, {.place = clause.place}, false);
    }
  }

  // `C --> [W], {Goals}` is an entry for look-up if only the word can tell what W is.
  bool add_as_word_clause(const Clause& clause) {
    const std::span<const TermId> arguments = store_.node(clause.head).arguments();
    const auto body = store_.elements(arguments[1]);
    const auto words = body && body->size() == 1 ? store_.elements(body->front()) : std::nullopt;
    if (!words || words->size() != 1 || store_.untagged(words->front()) != kAny) return false;
    std::set<PredicateId> seen;
    if (!clause.is_fact() && !reaches_built_in(clause, seen)) return false;
    model_.word_clauses.push_back(clause);
    model_.word_clauses.back().head = store_.compound(word_, {arguments[0], words->front()});
    return true;
  }

  bool reaches_built_in(const Clause& start, std::set<PredicateId>& seen) const {
    for (std::vector<const Clause*> agenda{&start}; !agenda.empty();) {
      const Clause& clause = *agenda.back();
      agenda.pop_back();
      for (const Goal& goal : clause.goals) {
        const PredicateId id = predicate_of(store_, goal.term);
        if (goal.action != Goal::Action::call || !seen.insert(id).second) continue;
        if (solver_.is_built_in(id)) return true;
        if (const Predicate* predicate = model_.clauses.find(id)) {
          for (const Clause& each : predicate->clauses()) agenda.push_back(&each);
        }
      }
    }
    return false;
  }

  void add_rule(Value mother, BodyReader& body, const BodyReader::Fragment& whole,
                Value shared_variables, Rule rule, bool is_free) {
    std::optional<Order> order = body.order.finish(whole);
    if (order && is_free) throw Error("the daughters of an ID rule cannot be optional or repeated");
    std::vector<Value> parts = std::move(body.daughters);
    parts.insert(parts.begin(), mother);
    parts.push_back(order ? shared_variables : Value{});
    std::vector<TermId> terms(parts.size());
    unifier_.freeze(parts, terms);
    rule.mother = last_mother_ = terms.front();
    rule.daughters = std::span(terms).subspan(1, terms.size() - 2);
    if (order) order->shared_variables = terms.back();
    if (is_free) order = free_order(unifier_, rule, precedences_);
    if (order) rule.order = &*order;
    model_.rules.add(store_, rule);
  }

  Solver& solver_;
  Unifier& unifier_;
  GrammarModel& model_;
  TermStore& store_;
  TermId word_ = store_.atom("word");
  TermId id_ = store_.atom("id");
  TermId last_mother_ = kAny;
  std::vector<TermId> precedences_;
};

}  // namespace

std::optional<TermId> expand_rules(const RuleClauses& clauses, Solver& solver, Unifier& unifier,
                                   GrammarModel& model, Faults& faults) {
  Expander expander(solver, unifier, model);
  // A limit takes a second to meet, and every other rule may call the same clause.
  bool met_limit = false;
  const auto expand = [&](Place place, auto add) {
    if (met_limit) return;
    attempt(faults, place, [&] {
      try {
        add();
      } catch (const LimitError&) {
        met_limit = true;
        throw;
      }
    });
  };
  for (const Clause& clause : clauses.precedences) {
    expand(clause.place, [&] { expander.add_precedences(clause); });
  }
  for (const CompiledClause& each : clauses.rules)
    expand(each.clause.place, [&] { expander.add(each); });
  for (const Place place : expander.unsatisfied) {
    faults.warning(place, "the goals of this rule have no answer, so it adds nothing");
  }
  return expander.first_mother;
}

}  // namespace concord::detail
