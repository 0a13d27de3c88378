#include "solver/clauses.hpp"

#include <algorithm>

#include "terms/print.hpp"

namespace concord::detail {
namespace {

// A functor is keyed as a word, which no constant argument is.
TermId functor_key(TermId functor) { return respell(functor, Kind::word); }

// Up to this many clauses, a search takes no longer than hashing.
constexpr std::size_t kFewClauses = 16;

}  // namespace

PredicateId predicate_of(const TermStore& store, TermId term) {
  if (kind_of(term) != Kind::compound) return predicate_id(term, 0);
  return predicate_id(store.node(term).label(), store.node(term).size());
}

std::string indicator(const TermStore& store, PredicateId id) {
  return gulp_atom(store.text(functor_of(id))) + "/" + std::to_string(arity_of(id));
}

const Clause& Predicate::Candidates::take() {
  const bool is_keyed = open_.empty() || (!keyed_.empty() && keyed_[0].second < open_[0].second);
  std::span<const Entry>& from = is_keyed ? keyed_ : open_;
  const Clause& clause = clauses_[from[0].second];
  from = from.subspan(1);
  return clause;
}

std::span<const Predicate::Entry> Predicate::ArgumentIndex::with(TermId key) const {
  if (runs.empty()) {
    const auto first = std::ranges::find(entries, key, &Entry::first);
    return {first,
            std::find_if(first, entries.end(), [key](Entry each) { return each.first != key; })};
  }
  const auto found = runs.find(key);
  if (found == runs.end()) return {};
  return std::span(entries).subspan(found->second.first, found->second.second);
}

Predicate::Candidates Predicate::candidates(Unifier& unifier, Value goal) const {
  Candidates best(*this, all_, {});
  for (std::size_t i = 0; i < by_argument_.size() && best.size() > 1; ++i) {
    const ArgumentIndex& index = by_argument_[i];
    if (index.open >= best.size()) continue;
    const Value argument = unifier.resolve(unifier.parts(goal)[i]);
    TermId key = argument.term;
    if (kind_of(key) == Kind::compound) key = functor_key(unifier.parts(argument).label());
    if (!is_constant(key)) continue;
    const Candidates these(*this, index.with(key), std::span(index.entries).first(index.open));
    if (these.size() < best.size()) best = these;
  }
  return best;
}

void Predicate::index(const TermStore& store) {
  if (all_.size() == clauses_.size()) return;
  const TermId first = clauses_.front().head;
  all_.clear();
  by_argument_.assign(is_node(first) ? store.node(first).size() : 0, {});
  for (std::uint32_t number = 0; number < clauses_.size(); ++number) {
    all_.emplace_back(kAny, number);
    for (std::size_t i = 0; i < by_argument_.size(); ++i) {
      TermId key = store.node(clauses_[number].head).arguments()[i];
      if (kind_of(key) == Kind::compound) key = functor_key(store.node(key).label());
      by_argument_[i].entries.emplace_back(is_constant(key) ? key : kAny, number);
    }
  }
  const auto in_one_word = [](Entry entry) { return pair_key(entry.first, entry.second); };
  for (auto& [entries, open, runs] : by_argument_) {
    std::ranges::sort(entries, {}, in_one_word);
    open = static_cast<std::size_t>(std::ranges::count(entries, kAny, &Entry::first));
    for (std::uint32_t i = 0; i < entries.size() && entries.size() > kFewClauses; ++i)
      ++runs.try_emplace(entries[i].first, i, 0).first->second.second;
  }
}

void Clauses::add(const TermStore& store, Clause clause) {
  const auto [entry, is_new] =
      numbers_.try_emplace(predicate_of(store, clause.head), predicates_.size());
  if (is_new) predicates_.emplace_back();
  predicates_[entry->second].clauses_.push_back(std::move(clause));
}

void Clauses::index(const TermStore& store) {
  for (Predicate& predicate : predicates_) predicate.index(store);
}

const Predicate* Clauses::find(PredicateId id) const {
  const auto found = numbers_.find(id);
  return found == numbers_.end() ? nullptr : &predicates_[found->second];
}

}  // namespace concord::detail
