#include "inspect/word_classes.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace concord::detail {
namespace {

// Clauses cannot be asked how many words they cover, so this many stand for them.
constexpr std::size_t kSampledWords = 400;
constexpr std::uint64_t kSampleSeed = 1;

// The category with its name alone. One that has no name is left as it is.
TermId class_of(TermStore& store, TermId category) {
  category = store.untagged(category);
  if (kind_of(category) == Kind::compound) {
    return store.rebuild(category, std::vector(store.node(category).size(), kAny));
  }
  const TermId name = name_atom(store, category);
  if (kind_of(category) != Kind::structure || name == kAny) return category;
  return store.structure(kNltkStructure, std::array{kType, kSlash}, std::array{name, kFalse});
}

}  // namespace

std::vector<Entry> word_classes(const GrammarModel& model, Lexicon& lexicon, TermStore& store) {
  std::map<TermId, Entry> classes;
  const auto note = [&](TermId category, Place place, double words) {
    const TermId general = class_of(store, category);
    if (general == kAny || kind_of(general) == Kind::word) return;
    classes.try_emplace(general, Entry{general, place, 1}).first->second.weight += words;
  };
  model.rules.for_each([&](RuleId, const Rule& rule) {
    if (rule.is_lexical()) return note(rule.mother, rule.place, 1);
    for (const TermId daughter : rule.daughters) {
      const Name name = model.index.name_of(store, daughter);
      if (name != Name::open && model.index.rules_for(name).empty()) note(daughter, rule.place, 0);
    }
  });
  for (const Clause& clause : model.word_clauses) {
    note(store.node(clause.head).arguments()[0], clause.place, 0);
  }
  for (const SampledWord& word : lexicon.sample(kSampledWords, kSampleSeed)) {
    std::set<TermId> counted;
    for (const Entry& entry : word.entries) {
      if (counted.insert(class_of(store, entry.category)).second)
        note(entry.category, entry.place, 1);
    }
  }
  std::vector<Entry> result;
  result.reserve(classes.size());
  for (const auto& [category, entry] : classes) result.push_back(entry);
  std::ranges::stable_sort(result, [](const Entry& a, const Entry& b) {
    return std::pair(b.weight, a.place) < std::pair(a.weight, b.place);
  });
  const double largest = result.empty() ? 1 : result.front().weight;
  for (Entry& entry : result) entry.weight /= largest;
  return result;
}

}  // namespace concord::detail
