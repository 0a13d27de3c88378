#include "terms/evaluate.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "concord/error.hpp"
#include "terms/formula.hpp"
#include "terms/print.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

template <typename Enters, typename Leaf>
TermId rewrite_leaves(TermStore& store, TermId term, Enters enters, Leaf leaf) {
  TermMap done;
  return rewrite(store, term, done, enters, leaf, [&](TermId node, std::span<const TermId> parts) {
    return store.rebuild(node, parts);
  });
}

// The canonical form of a term whose variables may have been dropped or moved.
TermId renumbered(Unifier& unifier, TermId term) {
  const Unifier::Mark mark = unifier.mark();
  const TermId canonical = unifier.freeze(unifier.instantiate(term));
  unifier.undo(mark);
  return canonical;
}

class Evaluator {
 public:
  explicit Evaluator(TermStore& store) : store_(store) {}

  TermId evaluate(TermId node, std::span<const TermId> arguments) {
    if (store_.is_compound(node, kFormulaTemplate)) return formula(arguments[0]);
    if (store_.is_compound(node, kConcatenation)) return sum(kConcatenation, kTuple, arguments);
    if (store_.is_compound(node, kUnion)) return sum(kUnion, kValueSet, arguments);
    return store_.rebuild(node, arguments);
  }

 private:
  bool is_variable(TermId term) const { return store_.untagged(term) == kAny; }

  std::vector<TermId> spliced(std::span<const TermId> terms, TermId functor) const {
    constexpr std::size_t kMaxMembers = 1'000'000;
    std::vector<TermId> result;
    for (const TermId term : terms) {
      const auto parts =
          store_.is_compound(term, functor) ? store_.node(term).arguments() : std::span(&term, 1);
      result.insert(result.end(), parts.begin(), parts.end());
      if (result.size() > kMaxMembers) {
        throw LimitError(Limit::size, "a sum is past the limit of a million members");
      }
    }
    return result;
  }

  TermId sum(TermId pending, TermId finished, std::span<const TermId> arguments) {
    const std::vector<TermId> operands = spliced(arguments, pending);
    if (std::ranges::any_of(operands, [&](TermId term) { return is_variable(term); })) {
      return store_.compound(pending, operands);
    }
    std::vector<TermId> members = spliced(operands, finished);
    if (finished == kTuple) return store_.compound(kTuple, members);
    const bool waits = std::ranges::any_of(
        members, [&](TermId member) { return is_variable(member) || store_.is_pending(member); });
    if (waits) return store_.compound(kUnion, {store_.compound(kValueSet, members)});
    // In printed order, which is the same in every store.
    std::multimap<std::string, TermId> ordered;
    std::set<TermId> seen;
    for (const TermId member : members) {
      if (seen.insert(member).second)
        ordered.emplace(print(store_, member, Notation::nltk), member);
    }
    members.clear();
    for (const auto& [text, member] : ordered) members.push_back(member);
    return store_.compound(kValueSet, members);
  }

  TermId formula(TermId expression) {
    bool waits = false;
    const auto is_inner_node = [&](TermId part) {
      return kind_of(part) == Kind::compound && !store_.is_compound(part, kGroup) &&
             !store_.is_compound(part, fresh_);
    };
    const auto fill = [&](TermId part) {
      if (!store_.is_compound(part, kGroup)) return part;
      const TermId value = store_.node(part).arguments()[0];
      waits = waits || is_variable(value) || store_.is_pending(value);
      return is_variable(value) ? part : expression_for(value);
    };
    const TermId filled = rewrite_leaves(store_, expression, is_inner_node, fill);
    // Reduction may copy a variable, and only one that has a tag stays one value when copied.
    if (waits) return store_.compound(kFormulaTemplate, {filled});
    return store_.compound(kFormula, {beta_reduce(store_, filled)});
  }

  TermId expression_for(TermId value) {
    if (store_.is_compound(value, kFormula) || store_.is_compound(value, kFormulaTemplate)) {
      return store_.node(value).arguments()[0];
    }
    return store_.atom(is_constant(value) && value != kNone ? std::string(store_.text(value))
                                                            : print(store_, value, Notation::nltk));
  }

  TermStore& store_;
  TermId fresh_ = store_.atom(logic::kFresh);
};

}  // namespace

TermId evaluate_pending(Unifier& unifier, TermId term) {
  TermStore& store = unifier.store();
  Evaluator evaluator(store);
  TermMap done;
  const TermId result = rewrite(
      store, term, done, [&](TermId part) { return store.is_pending(part); },
      [](TermId part) { return part; },
      [&](TermId node, std::span<const TermId> parts) { return evaluator.evaluate(node, parts); });
  return renumbered(unifier, result);
}

TermId name_fresh_variables(Unifier& unifier, TermId term, std::size_t& names) {
  TermStore& store = unifier.store();
  if (store.tag_count(term) == 0) return term;
  const TermId fresh = store.atom(logic::kFresh);
  TermMap given;
  const auto name = [&](TermId part) {
    if (!store.is_compound(part, fresh)) return part;
    const auto [entry, is_new] = given.try_emplace(part);
    if (is_new) entry->second = store.atom("z" + std::to_string(++names));
    return entry->second;
  };
  const auto enters = [&](TermId part) {
    return store.tag_count(part) > 0 && !store.is_compound(part, fresh);
  };
  const TermId named = rewrite_leaves(store, term, enters, name);
  return given.empty() ? term : renumbered(unifier, named);
}

TermId blank_expressions(TermStore& store, TermId term) {
  const auto is_expression = [&](TermId part) {
    if (kind_of(part) != Kind::compound) return false;
    const TermId functor = store.node(part).label();
    return functor == kFormula || functor == kValueSet || is_pending_functor(functor);
  };
  return rewrite_leaves(
      store, term,
      [&](TermId part) { return is_node(part) && !store.is_closed(part) && !is_expression(part); },
      [&](TermId part) { return is_expression(part) ? kAny : part; });
}

}  // namespace concord::detail
