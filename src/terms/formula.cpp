#include "terms/formula.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include <fmt/core.h>

#include "concord/error.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxReductionSteps = 5'000'000;

class Reducer {
 public:
  explicit Reducer(TermStore& store) : store_(store) {}

  // Leftmost first, which finds the normal form if there is one.
  TermId reduce(TermId term, std::size_t depth) {
    term = reduce_head(term, depth);
    return map(term, depth, [&](TermId part, std::size_t) { return reduce(part, depth + 1); });
  }

 private:
  TermId reduce_head(TermId term, std::size_t depth) {
    while (store_.is_compound(term, apply_)) {
      count_step(depth);
      const std::span<const TermId> parts = store_.node(term).arguments();
      const TermId function = reduce_head(parts[0], depth + 1);
      if (!store_.is_compound(function, lambda_))
        return store_.compound(apply_, {function, parts[1]});
      term = substitute(store_.node(function).arguments()[1], 0, parts[1], depth);
    }
    return term;
  }

  // Puts `value` for the index `bound`, whose binder is gone.
  TermId substitute(TermId term, std::size_t bound, TermId value, std::size_t depth) {
    if (kind_of(term) == Kind::number) {
      const std::size_t found = logic::index_of(store_, term);
      if (found == bound) return bound == 0 ? value : lift(value, 0, bound, depth);
      return found > bound ? index(found - 1) : term;
    }
    return map(term, depth, [&](TermId part, std::size_t binders) {
      return substitute(part, bound + binders, value, depth + 1);
    });
  }

  // Adds to the indices that point outside the term.
  TermId lift(TermId term, std::size_t inside, std::size_t amount, std::size_t depth) {
    if (kind_of(term) == Kind::number) {
      const std::size_t found = logic::index_of(store_, term);
      return found >= inside ? index(found + amount) : term;
    }
    return map(term, depth, [&](TermId part, std::size_t binders) {
      return lift(part, inside + binders, amount, depth + 1);
    });
  }

  // Replaces each part by `change(part, the binders that the term puts round it)`.
  template <typename Change>
  TermId map(TermId term, std::size_t depth, Change change) {
    if (kind_of(term) != Kind::compound) return term;
    count_step(depth);
    const Node node = store_.node(term);
    const std::size_t binders = logic::is_binder(store_.text(node.label())) ? 1 : 0;
    std::vector<TermId> parts;
    for (const TermId part : node.arguments()) parts.push_back(change(part, binders));
    return store_.compound(node.label(), parts);
  }

  TermId index(std::size_t value) { return store_.number(std::to_string(value)); }

  void count_step(std::size_t depth) {
    if (depth > kMaxFormulaDepth) refuse_deep_formula();
    if (++steps_ <= kMaxReductionSteps) return;
    throw LimitError(
        Limit::steps,
        fmt::format("beta reduction had not ended at the limit of {} steps", kMaxReductionSteps));
  }

  TermStore& store_;
  TermId apply_ = store_.atom(logic::kApply);
  TermId lambda_ = store_.atom(logic::kLambda);
  std::size_t steps_ = 0;
};

}  // namespace

bool logic::is_variable_name(std::string_view name) {
  return !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

std::size_t logic::index_of(const TermStore& store, TermId number) {
  const std::string_view text = store.text(number);
  std::size_t value = 0;
  std::from_chars(text.begin(), text.end(), value);
  return value;
}

void refuse_deep_formula() {
  throw LimitError(Limit::size, fmt::format("an expression nests past the limit of {} levels",
                                            kMaxFormulaDepth));
}

TermId beta_reduce(TermStore& store, TermId expression) {
  return Reducer(store).reduce(expression, 0);
}

}  // namespace concord::detail
