#include "pairs/word_choice.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "concord/lexicon.hpp"
#include "generate/draw.hpp"
#include "morphology/orthography.hpp"
#include "pairs/changes.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kFamiliesTried = 8;

// The word itself, or if it is made of morphemes, its stems.
std::set<std::string> stems_in(const Grammar& grammar, const std::string& word,
                               const WordStock& stock) {
  if (!stock.has_morphemes()) return {word};
  std::set<std::string> stems;
  for (const std::vector<std::string>& morphemes : divide(grammar, word)) {
    std::ranges::copy_if(
        morphemes, std::inserter(stems, stems.end()),
        [&](const std::string& each) { return !stock.model().orthography->is_bound(each); });
  }
  return stems;
}

}  // namespace

WordChoice::WordChoice(const Grammar& grammar, std::span<const std::string> words, WordStock& stock)
    : stock_(stock) {
  std::vector<Diagnostic> faults;
  for (const std::string& word : words) {
    given_.insert(lower_case(word));
    bool is_known = false;
    for (const std::string& stem : stems_in(grammar, word, stock)) is_known |= add_family(stem);
    if (is_known) continue;
    const std::vector<std::string> near = suggest_words(grammar, word);
    faults.push_back(
        {.message = fmt::format("the grammar has no entry for \"{}\"", word),
         .suggestion = near.empty() ? "" : fmt::format("did you mean \"{}\"?", near.front())});
  }
  if (!faults.empty()) throw Error(std::move(faults));
}

bool WordChoice::add_family(const std::string& word) {
  const std::vector<WordReading>& family = stock_.family(word);
  const std::vector<WordReading>& own = stock_.has_morphemes() ? family : stock_.entries(word);
  if (own.empty()) return false;
  const double heaviest = std::ranges::max(own, {}, &WordReading::weight).weight;
  std::map<std::string, Forms> by_name;
  for (const WordReading& each : own) {
    if (each.weight == heaviest) by_name.try_emplace(each.name);
  }
  for (const WordReading& each : family) {
    if (!by_name.contains(each.name)) continue;
    by_name[each.name].push_back(&each);
    forms_.emplace(each.name, lower_case(each.text));
  }
  for (auto& [name, forms] : by_name) families_[name].push_back(std::move(forms));
  return true;
}

bool WordChoice::has_given(const std::string& text) const {
  return given_.contains(lower_case(text));
}

bool WordChoice::allows(const std::string& name, const std::string& text) const {
  return !families_.contains(name) || forms_.contains({name, lower_case(text)});
}

bool WordChoice::allows(const TaggedSentence& sentence) const {
  return families_.empty() || std::ranges::all_of(sentence.words(), [&](const PlacedWord& word) {
           return allows(word.name, word.node.written());
         });
}

std::optional<std::string> WordChoice::with_only_these(const TaggedSentence& sentence, Probe& probe,
                                                       std::mt19937_64& random) {
  std::vector<TermId> categories = sentence.categories();
  std::vector<std::string> texts(categories.size());
  std::vector<const Forms*> used;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const PlacedWord& word = sentence.words()[i];
    if (allows(word.name, word.node.written())) continue;
    const auto fits = [&](const Forms* forms) {
      return put(*forms, sentence, i, probe, categories, texts);
    };
    const std::vector<const Forms*> tried = some_families(word.name, used, random);
    const auto found = std::ranges::find_if(tried, fits);
    if (found == tried.end()) return std::nullopt;
    used.push_back(*found);
  }
  return sentence.text_with(texts);
}

std::optional<std::string> WordChoice::with_one_of_these(const TaggedSentence& sentence,
                                                         Probe& probe, std::mt19937_64& random) {
  std::vector<std::size_t> places(sentence.words().size());
  std::iota(places.begin(), places.end(), 0);
  shuffle(places, random);
  for (const std::size_t i : places) {
    const PlacedWord& word = sentence.words()[i];
    if (!word.stands_alone || !families_.contains(word.name)) continue;
    Forms given = *some_families(word.name, {}, random).front();
    std::erase_if(given, [this](const WordReading* each) { return !has_given(each->text); });
    if (given.empty()) continue;
    std::vector<TermId> categories = sentence.categories();
    std::vector<std::string> texts(i + 1);
    if (put(given, sentence, i, probe, categories, texts)) return sentence.text_with(texts);
  }
  return std::nullopt;
}

// Puts the nearest of the forms in a word's place, and returns whether it fits.
bool WordChoice::put(const Forms& forms, const TaggedSentence& sentence, std::size_t word,
                     Probe& probe, std::span<TermId> categories, std::span<std::string> texts) {
  const WordReading& form = nearest_to(sentence.words()[word], forms);
  categories[word] = form.category;
  texts[word] = sentence.written_for(sentence.words()[word], form.text);
  return !jars(sentence, word, form.text) && probe.parses(sentence, categories);
}

// Those that the sentence has already come last.
std::vector<const WordChoice::Forms*> WordChoice::some_families(
    const std::string& name, const std::vector<const Forms*>& used, std::mt19937_64& random) {
  std::vector<const Forms*> some;
  for (const Forms& forms : families_[name]) some.push_back(&forms);
  shuffle(some, random);
  std::ranges::stable_sort(some, {},
                           [&](const Forms* each) { return std::ranges::count(used, each); });
  some.resize(std::min(some.size(), kFamiliesTried));
  return some;
}

const WordReading& WordChoice::nearest_to(const PlacedWord& word, const Forms& forms) {
  return *std::ranges::min(forms, {}, [&](const WordReading* each) {
    return distance_between(stock_.unifier(), word.category, each->category);
  });
}

bool WordChoice::jars(const TaggedSentence& sentence, std::size_t word,
                      const std::string& text) const {
  const WordCounts* counts = stock_.counts();
  return word > 0 && counts != nullptr &&
         counts->jars(counts->find(sentence.words()[word - 1].spelling), text);
}

}  // namespace concord::detail
