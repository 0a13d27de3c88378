#include "pairs/feature.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "terms/access.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kDeepestFeature = 32;

bool is_number_step(std::string_view step) { return std::ranges::all_of(step, is_ascii_digit); }

// NLTK's name and slash are parts of the value that has them.
bool is_written(TermId feature) { return feature != kType && feature != kSlash; }

bool has_steps(TermId term) {
  return kind_of(term) == Kind::structure || kind_of(term) == Kind::compound;
}

FeaturePath path_to_argument(const TermStore& store, FeaturePath path, Node node, std::size_t i) {
  if (!node.features().empty()) {
    const TermId feature = node.features()[i];
    if (is_written(feature)) path.emplace_back(store.text(feature));
  } else if (kind_of(store.untagged(node.arguments()[i])) != Kind::structure) {
    path.push_back(std::to_string(i + 1));
  }
  return path;
}

// Puts `replace(path, value)` in the place of each part for which that gives something.
template <typename Replace>
TermId with_replaced(TermStore& store, TermId term, const FeaturePath& path, Replace& replace) {
  if (const std::optional<TermId> other = replace(path, term)) return *other;
  const TermId value = store.untagged(term);
  if (!has_steps(value) || path.size() > kDeepestFeature) return term;
  const Node node = store.node(value);
  std::vector<TermId> arguments;
  for (std::size_t i = 0; i < node.size(); ++i) {
    arguments.push_back(
        with_replaced(store, node.arguments()[i], path_to_argument(store, path, node, i), replace));
  }
  const TermId rebuilt = store.rebuild(value, arguments);
  return value == term ? rebuilt : store.shared(store.node(term).tag(), rebuilt);
}

std::set<std::string_view> features_of(const GrammarModel& model) {
  std::set<std::string_view> names;
  const auto add_in = [&](TermId term) {
    for_each_part(model.store, term, [&](TermId part) {
      if (kind_of(part) != Kind::structure) return true;
      for (const TermId name : model.store.node(part).features()) {
        if (is_written(name)) names.insert(model.store.text(name));
      }
      return true;
    });
  };
  const auto add_clause = [&](const Clause& clause) {
    add_in(clause.head);
    for (const Goal& goal : clause.goals) add_in(goal.term);
  };
  model.rules.for_each([&](RuleId, const Rule& rule) {
    add_in(rule.mother);
    std::ranges::for_each(rule.daughters, add_in);
  });
  std::ranges::for_each(model.word_clauses, add_clause);
  model.clauses.for_each(
      [&](const Predicate& each) { std::ranges::for_each(each.clauses(), add_clause); });
  return names;
}

[[noreturn]] void refuse_feature(std::string_view name, const std::set<std::string_view>& known) {
  const std::vector<std::string_view> names(known.begin(), known.end());
  std::string advice = did_you_mean(name, names);
  if (names.empty()) advice = "it names none, so give the number of an argument, such as 1";
  if (advice.empty()) advice = fmt::format("it has {}", fmt::join(names, ", "));
  throw Error(Diagnostic{.message = fmt::format("the grammar has no feature {}", name),
                         .suggestion = advice});
}

void add_differences(Unifier& unifier, TermId a, TermId b, const FeaturePath& path,
                     Differences& found) {
  const TermStore& store = unifier.store();
  a = store.untagged(a);
  b = store.untagged(b);
  if (a == b) return;
  const bool are_alike =
      has_steps(a) && kind_of(a) == kind_of(b) && path.size() <= kDeepestFeature &&
      store.node(a).label() == store.node(b).label() &&
      (kind_of(a) == Kind::structure || store.node(a).size() == store.node(b).size());
  if (!are_alike)
    return unifiable(unifier, a, b) ? void(++found.others) : found.clashes.push_back(path);
  const Node left = store.node(a);
  const Node right = store.node(b);
  for (std::size_t i = 0; i < left.size(); ++i) {
    const TermId other =
        kind_of(a) == Kind::structure ? right.value_of(left.features()[i]) : right.arguments()[i];
    add_differences(unifier, left.arguments()[i], other, path_to_argument(store, path, left, i),
                    found);
  }
  for (const TermId feature : right.features())
    found.others += left.value_of(feature) == kAny ? 1 : 0;
}

}  // namespace

Feature::Feature(const GrammarModel& model, std::string_view text) : text_(text) {
  const std::set<std::string_view> known = features_of(model);
  for (const std::string_view step : split_path(text)) {
    if (!is_number_step(step) && !known.contains(step)) refuse_feature(step, known);
    steps_.emplace_back(step);
  }
  if (steps_.empty()) refuse_feature(text, known);
}

Feature::Feature(const FeaturePath& path) {
  const auto named = std::find_if_not(path.rbegin(), path.rend(), is_number_step);
  text_ = named != path.rend() ? *named : path.empty() ? "0" : path.front();
  steps_ = {text_};
}

bool Feature::is_position() const { return is_number_step(steps_.front()); }

bool Feature::covers(const FeaturePath& path) const {
  const auto found = std::search(path.begin(), path.end(), steps_.begin(), steps_.end());
  return found != path.end() && (!is_position() || found == path.begin());
}

bool Feature::ends(const FeaturePath& path) const {
  return is_position() ? path == steps_
                       : path.size() >= steps_.size() &&
                             std::equal(steps_.rbegin(), steps_.rend(), path.rbegin());
}

TermId Feature::removed_from(TermStore& store, TermId category) const {
  auto blank = [&](const FeaturePath& path, TermId) {
    return ends(path) ? std::optional(kAny) : std::nullopt;
  };
  return with_replaced(store, category, {}, blank);
}

TermId Feature::removed_from(TermStore& store, TermId category, TermId value) const {
  auto blank = [&](const FeaturePath& path, TermId part) {
    return ends(path) || (!path.empty() && store.untagged(part) == value) ? std::optional(kAny)
                                                                          : std::nullopt;
  };
  return with_replaced(store, category, {}, blank);
}

std::vector<FeaturePath> Feature::paths_in(TermStore& store, TermId category) const {
  std::vector<FeaturePath> paths;
  auto note = [&](const FeaturePath& path, TermId value) {
    if (ends(path) && store.untagged(value) != kAny) paths.push_back(path);
    return ends(path) ? std::optional(value) : std::nullopt;
  };
  with_replaced(store, category, {}, note);
  return paths;
}

TermId Feature::value_in(TermStore& store, TermId category) const {
  TermId first = kAny;
  auto note = [&](const FeaturePath& path, TermId value) {
    if (first == kAny && ends(path)) first = store.untagged(value);
    return first != kAny ? std::optional(value) : std::nullopt;
  };
  with_replaced(store, category, {}, note);
  return first;
}

Differences differences_between(Unifier& unifier, TermId a, TermId b) {
  Differences found;
  add_differences(unifier, a, b, {}, found);
  return found;
}

}  // namespace concord::detail
