#include "pairs/word_stock.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "concord/paradigm.hpp"
#include "generate/fillers.hpp"
#include "morphology/orthography.hpp"
#include "terms/access.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kLargestClosedClass = 100;

// A corpus may lack "herself" though it has "himself".
void add_lookalikes(std::string_view word, const GrammarModel& model,
                    std::set<std::pair<std::size_t, std::string_view>>& near) {
  const std::size_t most = word.size() / 3;
  const std::uint32_t letters = letter_bits(word);
  for (const std::string_view atom : model.lexical_resources->vocabulary().atoms) {
    if (static_cast<std::size_t>(std::popcount(letters ^ letter_bits(atom))) > 2 * most) continue;
    if (const std::size_t distance = edit_distance(word, atom); distance <= most)
      near.emplace(distance, atom);
  }
}

}  // namespace

WordStock::WordStock(Grammar grammar, const WordCounts* counts, const ParseOptions& limits)
    : grammar_(std::move(grammar)),
      counts_(counts),
      limits_(limits),
      table_(*GrammarAccess::model(grammar_)) {}

TermId WordStock::import(const Term& category) {
  return TermAccess::copy_into(table_.store(), category);
}

bool WordStock::has_morphemes() const { return has_bound_forms(model()); }

const std::vector<WordReading>& WordStock::entries(const std::string& word) {
  if (const auto found = entries_.find(word); found != entries_.end()) return found->second;
  std::vector<WordReading> readings;
  for (const WordEntry& entry : vocabulary_.word(word).entries) {
    const TermId category = table_.store().bare(entry.whole);
    const TermId name = name_atom(table_.store(), category);
    if (name != kAny && !table_.store().is_hidden(category))
      readings.push_back({word, std::string(table_.store().text(name)), category, entry.weight});
  }
  return entries_[word] = std::move(readings);
}

const std::vector<WordReading>& WordStock::family(const std::string& word) {
  if (const auto found = families_.find(word); found != families_.end()) return found->second;
  if (has_morphemes()) return families_[word] = paradigm_of(word);
  std::vector<WordReading> readings = entries(word);
  for (const std::string& form : forms_.others(word)) {
    std::ranges::copy_if(
        entries(form), std::back_inserter(readings), [&](const WordReading& other) {
          return std::ranges::any_of(
              entries(word), [&](const WordReading& own) { return have_one_lemma(own, other); });
        });
  }
  return families_[word] = std::move(readings);
}

// The nouns "rules" and "ruling" are forms of one verb, and only their lemmas tell them apart.
bool WordStock::have_one_lemma(const WordReading& a, const WordReading& b) {
  if (a.name != b.name) return false;
  const TermId name = table_.store().atom("ud_lemma");
  if (model().clauses.find(predicate_id(name, 3)) == nullptr || !is_open_class(a.name)) return true;
  return lemma_of(a) == lemma_of(b);
}

const std::string& WordStock::lemma_of(const WordReading& reading) {
  std::string& lemma = lemmas_[&reading];
  if (lemma.empty())
    lemma = annotator_.lemma(reading.category, reading.text).value_or(reading.text);
  return lemma;
}

bool WordStock::is_open_class(const std::string& name) {
  return uses_wordnet() && words_named(name).size() > kLargestClosedClass;
}

std::vector<WordReading> WordStock::paradigm_of(const std::string& stem) {
  const Paradigm found = paradigm(grammar_, stem, {.limits = limits_});
  std::vector<WordReading> readings;
  for (const Paradigm::Form& form : found.forms)
    readings.push_back({form.word, found.category, import(form.tree.own_category())});
  return readings;
}

const std::vector<WordReading>& WordStock::rivals(const std::string& word,
                                                  const std::string& name) {
  const auto [entry, is_new] = rivals_.try_emplace({word, name});
  if (!is_new || is_open_class(name)) return entry->second;
  std::set<std::pair<std::size_t, std::string_view>> near;
  for (const std::string& other : words_named(name))
    near.emplace(edit_distance(word, other), other);
  if (counts_ != nullptr) add_lookalikes(word, model(), near);
  while (near.size() > kLargestClosedClass) near.erase(std::prev(near.end()));
  for (const auto& [distance, other] : near)
    std::ranges::copy(entries(std::string(other)), std::back_inserter(entry->second));
  return entry->second;
}

const std::vector<std::string>& WordStock::words_named(const std::string& name) {
  if (!by_name_.empty()) return by_name_[name];
  if (counts_ != nullptr && uses_wordnet()) {
    for (const auto& [each, words] : counts_->entries()) {
      for (const WordId word : words) by_name_[each].push_back(counts_->text(word));
    }
    return by_name_[name];
  }
  for (const std::string& word :
       vocabulary_.spellings(uses_wordnet() ? kLargestClosedClass * 5 : 0)) {
    if (word.find(' ') != std::string::npos ||
        (has_morphemes() && model().orthography->is_bound(word)))
      continue;
    for (const WordReading& reading : entries(word)) {
      std::vector<std::string>& words = by_name_[reading.name];
      if (words.empty() || words.back() != word) words.push_back(word);
    }
  }
  return by_name_[name];
}

}  // namespace concord::detail
