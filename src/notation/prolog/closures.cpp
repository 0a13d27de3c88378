#include "notation/prolog/closures.hpp"

#include <algorithm>

namespace concord::detail {

Closures::Closures(Unifier& unifier, const Program& program, TermId start)
    : unifier_(unifier), store_(unifier.store()) {
  do {
    has_changed_ = false;
    if (start != kAny) scan(kNil, start);
    for (const WrittenRule& rule : program.rules) {
      if (rule.has_body() && rule.is_reached) scan(rule.mother(store_), rule.body(store_));
    }
  } while (has_changed_);
}

const std::vector<TermId>* Closures::candidates(TermId name, std::size_t position) const {
  const auto found = called_.find({name, position});
  return found != called_.end() && found->second.is_complete ? &found->second.terms : nullptr;
}

void Closures::scan(TermId mother, TermId body) {
  if (store_.untagged(body) == kAny) return scan_variable(mother, body, nullptr);
  const std::span<const TermId> parts = store_.arguments(body);
  if (parts.empty()) return;
  const TermId name = store_.node(body).label();
  if (name == kAt) return scan(mother, parts[1]);
  if (name == kMark) return scan(mother, parts[0]);
  if (name >= kAnd && name <= kSoftIf) {
    for (const TermId part : parts) scan(mother, part);
    return;
  }
  if (store_.text(name) == "call" || store_.text(name) == "phrase") return scan(mother, parts[0]);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto parameter = called_.find({name, i});
    if (parameter == called_.end()) continue;
    if (store_.untagged(parts[i]) == kAny) {
      scan_variable(mother, parts[i], &parameter->second);
    } else {
      add(parameter->second, unifier_.freeze(unifier_.instantiate(parts[i])));
      scan(mother, parts[i]);
    }
  }
}

// A variable that is called, here or by way of another nonterminal's parameter.
void Closures::scan_variable(TermId mother, TermId variable, Values* passed_to) {
  const std::span<const TermId> own = store_.arguments(mother);
  const auto found = variable == kAny ? own.end() : std::ranges::find(own, variable);
  Values source{.is_complete = false};
  if (found != own.end()) {
    const auto [entry, is_new] =
        called_.try_emplace({store_.node(mother).label(), found - own.begin()});
    has_changed_ |= is_new;
    source = entry->second;
  }
  if (passed_to == nullptr) return;
  for (const TermId term : source.terms) add(*passed_to, term);
  if (!source.is_complete) has_changed_ |= std::exchange(passed_to->is_complete, false);
}

// Two terms that unify could both fit one call, and would count its trees twice.
void Closures::add(Values& values, TermId term) {
  const auto covers = [&](TermId other) { return subsumes(unifier_, other, term); };
  if (std::ranges::any_of(values.terms, covers)) return;
  has_changed_ = true;
  const auto overlaps = [&](TermId other) { return unifiable(unifier_, other, term); };
  for (auto other = std::ranges::find_if(values.terms, overlaps); other != values.terms.end();
       other = std::ranges::find_if(values.terms, overlaps)) {
    term = generalisation(*other, term);
    values.terms.erase(other);
  }
  values.terms.push_back(term);
}

TermId Closures::generalisation(TermId a, TermId b) {
  if (a == b && store_.is_closed(a)) return a;
  const std::span<const TermId> left = store_.arguments(a);
  if (left.empty() || !store_.is_compound(b, store_.node(a).label(), left.size())) return kAny;
  std::vector<TermId> parts;
  for (std::size_t i = 0; i < left.size(); ++i)
    parts.push_back(generalisation(left[i], store_.arguments(b)[i]));
  return store_.rebuild(a, parts);
}

}  // namespace concord::detail
