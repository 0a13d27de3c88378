#include "grammar/labels.hpp"

#include "terms/access.hpp"
#include "terms/types.hpp"

namespace concord::detail {
namespace {

// What follows the end of a difference list is not in it.
bool is_empty_difference_list(const TermStore& store, Node structure) {
  const TermId members = structure.value_of(store.find_atom("LIST").value_or(kNil));
  return kind_of(members) == Kind::shared &&
         members == structure.value_of(store.find_atom("LAST").value_or(kNil));
}

std::optional<TermId> part_under(const TermStore& store, TermId whole, TermId step) {
  whole = store.untagged(whole);
  if (kind_of(step) == Kind::any) {
    const std::span<const TermId> arguments = store.arguments(whole);
    if (payload_of(step) >= arguments.size()) return std::nullopt;
    return arguments[payload_of(step)];
  }
  if (kind_of(whole) != Kind::structure || is_empty_difference_list(store, store.node(whole)))
    return std::nullopt;
  return store.types() != nullptr ? store.types()->value_of(store, whole, step)
                                  : store.node(whole).value_of(step);
}

std::optional<TermId> missing_phrase(Unifier& unifier, TermId category,
                                     const Labels::Slash& slash) {
  std::optional<TermId> part = category;
  for (const TermId step : slash.source) {
    if (part) part = part_under(unifier.store(), *part, step);
  }
  if (!part) return std::nullopt;
  Value phrase = unifier.instantiate(*part);
  for (std::size_t i = slash.target.size(); i-- > 0;)
    phrase = unifier.structure(kGulpStructure, {&slash.target[i], 1}, {&phrase, 1});
  return unifier.freeze(phrase);
}

}  // namespace

bool Labels::fits(Unifier& unifier, TermId pattern, TermId category) const {
  return fit_ == Fit::subsumes ? subsumes(unifier, pattern, category)
                               : unifiable(unifier, pattern, category);
}

std::string Labels::without_slash(Unifier& unifier, TermId category) const {
  for (const Label& label : labels_) {
    if (fits(unifier, label.pattern, category)) return label.text;
  }
  return {};
}

std::string Labels::of(Unifier& unifier, TermId category) const {
  std::string text = without_slash(unifier, category);
  for (const Slash& slash : slashes_) {
    const std::optional<TermId> missing = missing_phrase(unifier, category, slash);
    if (text.empty() || !missing || !fits(unifier, slash.pattern, category)) continue;
    const std::string inner = without_slash(unifier, *missing);
    return text + slash.before + (inner.empty() ? "?" : inner) + slash.after;
  }
  return text;
}

std::string label_for(const GrammarModel& model, const Term& category) {
  const TypeHierarchy* types = TermAccess::store(category).types();
  if (!model.labels || (types != nullptr && types != model.store.types())) return {};
  TermStore store(&model.store);
  Unifier unifier(store);
  return model.labels->of(unifier, TermAccess::copy_into(store, category));
}

}  // namespace concord::detail
