#include "notation/tables/category_survey.hpp"

#include <algorithm>

#include "terms/walk.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

void Spellings::add(const TermStore& store, TermId atom) {
  const std::string_view text = store.text(atom);
  if (exact_.emplace(text, atom).second) folded_.emplace(lower_case(text), atom);
}

TermId Spellings::find(std::string_view text) const {
  if (const auto exact = exact_.find(text); exact != exact_.end()) return exact->second;
  const auto folded = folded_.find(lower_case(text));
  return folded == folded_.end() ? kAny : folded->second;
}

std::vector<std::string_view> Spellings::all() const {
  std::vector<std::string_view> texts;
  texts.reserve(exact_.size());
  for (const auto& [text, atom] : exact_) texts.push_back(text);
  return texts;
}

CategorySurvey::CategorySurvey(const GrammarModel& model) {
  const TermStore& store = model.store;
  boost::unordered_flat_set<TermId> seen;
  const auto note = [&](TermId category) {
    if (seen.insert(category).second) note_category(store, store.untagged(category));
  };
  note(model.start);
  model.rules.for_each([&](RuleId, const Rule& rule) {
    note(rule.mother);
    std::ranges::for_each(rule.daughters, note);
  });
  const auto note_word = [&](TermId term) {
    const bool is_word = kind_of(term) == Kind::compound && store.node(term).size() == 2 &&
                         store.text(store.node(term).label()) == "word";
    if (is_word) note(store.node(term).arguments()[0]);
    return is_word;
  };
  const auto note_goals = [&](const Clause& clause) {
    for (const Goal& goal : clause.goals) {
      for_each_part(store, goal.term, [&](TermId part) {
        calls_words_ |= note_word(part);
        return true;
      });
    }
  };
  for (const Clause& clause : model.word_clauses) note_word(clause.head);
  model.clauses.for_each(
      [&](const Predicate& predicate) { std::ranges::for_each(predicate.clauses(), note_goals); });
  if (!model.declared_features) return;
  for (const TermId feature : *model.declared_features) features_.add(store, feature);
}

void CategorySurvey::note_category(const TermStore& store, TermId category) {
  if (kind_of(category) == Kind::word) return;
  note_features(store, category);
  note_outermost(store, category);
  const TermId name = name_atom(store, category);
  if (name == kAny) return;
  names_.add(store, name);
  const std::size_t arity = kind_of(category) == Kind::compound ? store.node(category).size() : 0;
  arities_.emplace(name, arity);
  for (std::size_t i = 0; i < arity; ++i) {
    const TermId argument = store.untagged(store.node(category).arguments()[i]);
    if (kind_of(argument) != Kind::structure) continue;
    arguments_.emplace(std::tuple(name, arity, kAny), i);
    for (const TermId feature : store.node(argument).features()) {
      arguments_.emplace(std::tuple(name, arity, feature), i);
    }
  }
}

void CategorySurvey::note_outermost(const TermStore& store, TermId term) {
  for_each_part(store, term, [&](TermId part) {
    if (kind_of(part) != Kind::structure) return true;
    for (const TermId feature : store.node(part).features()) outermost_.insert(feature);
    return false;
  });
}

void CategorySurvey::note_features(const TermStore& store, TermId term) {
  for_each_part(store, term, [&](TermId part) {
    if (kind_of(part) != Kind::structure) return true;
    const Node node = store.node(part);
    for (std::size_t i = 0; i < node.size(); ++i) {
      const TermId feature = node.features()[i];
      const TermId value = store.untagged(node.arguments()[i]);
      features_.add(store, feature);
      if (kind_of(value) == Kind::structure) {
        for (const TermId inner : store.node(value).features()) within_.emplace(inner, feature);
      }
      const bool is_set = kind_of(value) == Kind::set;
      for (const TermId member : is_set ? store.node(value).arguments() : std::span(&value, 1)) {
        if (kind_of(member) == Kind::atom) values_[feature].add(store, member);
      }
    }
    return true;
  });
}

const Spellings* CategorySurvey::values_of(TermId feature) const {
  const auto found = values_.find(feature);
  return found == values_.end() ? nullptr : &found->second;
}

std::vector<TermId> CategorySurvey::path_to(TermId feature) const {
  std::vector<TermId> path;
  while (!outermost_.contains(feature)) {
    const auto outer = within_.find(feature);
    if (outer == within_.end() || path.size() == within_.size()) return {};
    feature = outer->second;
    path.insert(path.begin(), feature);
  }
  return path;
}

std::size_t CategorySurvey::arity_of(TermId name, bool has_features) const {
  const std::size_t wanted = has_features ? 1 : 0;
  for (const std::size_t least : {wanted, std::size_t{0}}) {
    const auto found = arities_.lower_bound({name, least});
    if (found != arities_.end() && found->first == name) return found->second;
  }
  return wanted;
}

std::size_t CategorySurvey::argument_for(TermId name, std::size_t arity, TermId feature) const {
  for (const TermId sought : {feature, kAny}) {
    const auto found = arguments_.find({name, arity, sought});
    if (found != arguments_.end()) return found->second;
  }
  return arity - 1;
}

}  // namespace concord::detail
