#include "guess/open_categories.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "morphology/orthography.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

// Clauses cannot be asked how many words they cover, so this many stand for them.
constexpr std::size_t kSampledWords = 400;
constexpr std::uint64_t kSampleSeed = 1;

// Each guess is unified with each of these.
constexpr std::size_t kMaxSampledCategories = 2000;

constexpr std::size_t kUsualCategoriesOfClass = 4;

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

void weigh_guesses(std::span<Token> tokens) {
  for (Token& token : tokens) {
    const auto [begin, end] = token.characters;
    if (!token.known) token.weight *= std::exp2(-static_cast<double>(end - begin));
  }
}

OpenCategories::OpenCategories(const GrammarModel& model) : store_(&model.store) {
  if (model.tdl) return;  // Its categories have no names to guess.
  // An unknown word is no affix.
  const auto is_bound = [&](std::string_view word) {
    return model.orthography && model.orthography->is_bound(word);
  };
  model.rules.for_each([&](RuleId, const Rule& rule) {
    if (rule.is_lexical() && is_bound(store_.text(rule.daughters.front()))) return;
    if (rule.is_lexical()) return note_entry(rule.mother, rule.place);
    for (const TermId daughter : rule.daughters) {
      const Name name = model.index.name_of(store_, daughter);
      if (name == Name::open || model.index.is_word(name)) continue;
      if (model.index.rules_for(name).empty()) note_class(daughter, rule.place, 0);
    }
  });
  for (const Clause& clause : model.word_clauses) {
    // A sign that leaves its lists open would feed some rules for ever.
    if (store_.types() != nullptr) break;
    note_class(store_.node(clause.head).arguments()[0], clause.place, 0);
  }
  Unifier unifier(store_);
  for (const SampledWord& word : Lexicon(model, unifier).sample(kSampledWords, kSampleSeed)) {
    if (is_bound(word.word)) continue;
    for (const Entry& entry : word.entries) note_entry(entry.category, entry.place);
  }
  if (entries_.empty()) return;
  const double largest = std::ranges::max(entries_, {}, &Entry::weight).weight;
  for (Entry& entry : entries_) entry.weight /= largest;
  usual_ = usual_entries();
}

std::vector<Entry> OpenCategories::usual_entries() {
  std::vector<std::pair<TermId, std::size_t>> commonest(sample_.begin(), sample_.end());
  std::ranges::stable_sort(commonest, std::greater(), [](const auto& each) { return each.second; });
  std::vector<Entry> usual;
  std::vector<std::size_t> taken(entries_.size());
  for (const auto& [category, count] : commonest) {
    const auto number = numbers_.find(class_of(store_, category));
    if (number == numbers_.end() || ++taken[number->second] > kUsualCategoriesOfClass) continue;
    usual.emplace_back(entries_[number->second]).category = category;
  }
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (taken[i] == 0) usual.push_back(entries_[i]);
  }
  return usual;
}

std::vector<std::uint32_t> OpenCategories::add_guesses(Sentence& sentence, TermStore& into,
                                                       double least_weight) const {
  return add_entries(entries_, sentence, into, least_weight);
}

void OpenCategories::add_usual_guesses(Sentence& sentence, TermStore& into,
                                       double least_weight) const {
  add_entries(usual_, sentence, into, least_weight);
}

std::vector<std::uint32_t> OpenCategories::add_entries(std::span<const Entry> entries,
                                                       Sentence& sentence, TermStore& into,
                                                       double least_weight) const {
  std::vector<std::uint32_t> unknown;
  Copier copy(store_, into);
  for (std::uint32_t i = 0; i < sentence.tokens.size(); ++i) {
    const Token& token = sentence.tokens[i];
    if (token.known) continue;
    unknown.push_back(i);
    for (const auto& [category, place, weight, row] : entries) {
      if (weight >= least_weight)
        sentence.entries.push_back({token.start, token.end, {copy(category), place, weight}, i, 1});
    }
  }
  std::ranges::stable_sort(sentence.entries, {}, &LexicalEdge::start);
  return unknown;
}

void OpenCategories::note_class(TermId category, Place place, double entries) {
  const TermId general = class_of(store_, category);
  if (general == kAny) return;
  const auto [number, is_new] = numbers_.try_emplace(general, entries_.size());
  if (is_new) entries_.push_back({general, place, 1});
  entries_[number->second].weight += entries;
}

void OpenCategories::note_entry(TermId category, Place place) {
  note_class(category, place, 1);
  if (sample_.size() < kMaxSampledCategories || sample_.contains(category)) ++sample_[category];
}

std::size_t OpenCategories::support(Unifier& unifier, TermId category) const {
  std::size_t total = 0;
  for (const auto& [known, entries] : sample_) {
    if (unifiable(unifier, known, category)) total += entries;
  }
  return total;
}

}  // namespace concord::detail
