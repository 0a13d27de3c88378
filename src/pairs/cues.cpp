#include "pairs/cues.hpp"

#include <algorithm>
#include <array>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// What grammars call a noun, and Universal Dependencies' two tags.
constexpr auto kNamesOfNouns = std::to_array<std::string_view>(
    {"n", "N", "noun", "Noun", "NOUN", "PROPN", "PropN", "pn", "PN", "NN", "NNS", "NNP", "NNPS"});

bool is_name_of_noun(std::string_view name) { return std::ranges::count(kNamesOfNouns, name) > 0; }

bool shows_nouns(const GrammarModel& model) {
  return std::ranges::any_of(kNamesOfNouns, [&](std::string_view name) {
    return model.store.find_atom(name).has_value();
  });
}

// The sisters of the word and of each phrase above it, the nearest first.
std::vector<Tree> phrases_beside(const Tree& word, Tree node) {
  std::vector<Tree> sisters;
  while (node.start() < word.start() || node.end() > word.end()) {
    for (const Tree& daughter : node.daughters()) {
      const bool has_word = daughter.start() <= word.start() && word.end() <= daughter.end();
      if (has_word) node = daughter;
      if (!has_word && !daughter.is_word()) sisters.push_back(daughter);
    }
  }
  std::ranges::reverse(sisters);
  return sisters;
}

}  // namespace

CueFinder::CueFinder(WordStock& stock, Probe& probe, const PairOptions& options)
    : stock_(stock),
      probe_(probe),
      nouns_(read_constructions(stock.model(), options.noun_categories)) {
  if ((is_bounded(options.nouns) || is_bounded(options.attractors)) && nouns_.empty() &&
      !shows_nouns(stock.model())) {
    throw Error(Diagnostic{.message = "no category of the grammar is named as nouns usually are",
                           .suggestion = "say which are nouns, as with --noun-category"});
  }
}

bool CueFinder::clashes(const TaggedSentence& sentence, const WordChange& change) {
  std::vector<TermId> categories = sentence.categories();
  categories[change.word] = change.reading->category;
  if (probe_.parses(sentence, categories)) return false;
  categories[change.word] =
      change.feature.removed_from(stock_.unifier().store(), change.reading->category);
  return probe_.parses(sentence, categories);
}

std::optional<std::size_t> CueFinder::cue_of(const TaggedSentence& sentence,
                                             const WordChange& change) {
  const std::optional<std::size_t> word = cue_among_words(sentence, change);
  return word ? word : cue_among_phrases(sentence, change);
}

// All the others lose the feature, and then each gets it back if it can, the farthest first.
std::optional<std::size_t> CueFinder::cue_among_words(const TaggedSentence& sentence,
                                                      const WordChange& change) {
  const std::vector<PlacedWord>& words = sentence.words();
  std::vector<TermId> categories = sentence.categories();
  std::vector<std::size_t> suspects;
  for (std::size_t i = 0; i < words.size(); ++i) {
    categories[i] =
        i == change.word ? change.reading->category : loosened(categories[i], change.feature);
    if (i != change.word && categories[i] != words[i].category) suspects.push_back(i);
  }
  if (!probe_.parses(sentence, categories)) return std::nullopt;
  std::ranges::stable_sort(suspects, std::greater(), [&](std::size_t i) {
    return std::max(i, change.word) - std::min(i, change.word);
  });
  std::optional<std::size_t> cue;
  for (const std::size_t i : suspects) {
    const TermId loose = std::exchange(categories[i], words[i].category);
    if (probe_.parses(sentence, categories)) continue;
    categories[i] = loose;
    if (!cue || is_noun(words[i]) || !is_noun(words[*cue])) cue = i;
  }
  return cue;
}

std::optional<std::size_t> CueFinder::cue_among_phrases(const TaggedSentence& sentence,
                                                        const WordChange& change) {
  TermStore& store = stock_.unifier().store();
  const PlacedWord& changed = sentence.words()[change.word];
  const TermId right = change.feature.value_in(store, changed.in_context);
  std::vector<TermId> categories = sentence.categories();
  categories[change.word] = change.reading->category;
  for (const Tree& phrase : phrases_beside(changed.node, sentence.tree())) {
    const TermId own = stock_.import(phrase.category());
    const TermId loose = change.feature.removed_from(store, own, right);
    const LexicalEdge edge{sentence.word_from(phrase.start()),
                           sentence.word_from(phrase.end()),
                           {loose, Place::nowhere}};
    if (loose != own && edge.size > 0 && probe_.parses(sentence, categories, edge))
      return chief_word_of(phrase, sentence);
  }
  return std::nullopt;
}

// Its highest noun, or else its first word.
std::size_t CueFinder::chief_word_of(const Tree& phrase, const TaggedSentence& sentence) {
  std::vector<Tree> nodes{phrase};
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const std::size_t first = sentence.word_from(nodes[i].start());
    if (first + 1 == sentence.word_from(nodes[i].end()) && is_noun(sentence.words()[first]))
      return first;
    std::ranges::move(nodes[i].daughters(), std::back_inserter(nodes));
  }
  return sentence.word_from(phrase.start());
}

TermId CueFinder::loosened(TermId category, const Feature& feature) {
  TermStore& store = stock_.unifier().store();
  if (!feature.is_position() || kind_of(category) != Kind::compound)
    return feature.removed_from(store, category);
  return store.rebuild(category, std::vector(store.node(category).size(), kAny));
}

bool CueFinder::is_noun(const PlacedWord& word) {
  const auto matches = [&](const Construction& each) { return each.matches(word.node); };
  if (!nouns_.empty()) return std::ranges::any_of(nouns_, matches);
  return !word.name.empty() &&
         is_name_of_noun(
             stock_.annotator().tag(word.in_context, word.spelling).value_or(word.name));
}

MinimalPair::Cue CueFinder::describe(const TaggedSentence& sentence, const WordChange& change,
                                     std::size_t cue) {
  const std::vector<PlacedWord>& words = sentence.words();
  const auto value_in = [&](TermId category) {
    return change.feature.value_in(stock_.unifier().store(), category);
  };
  const TermId right = value_in(words[change.word].in_context);
  MinimalPair::Cue result{words[cue].node.written(), words[cue].position};
  for (std::size_t i = std::min(cue, change.word) + 1; i < std::max(cue, change.word); ++i) {
    result.distance += words[i].length;
    if (!is_noun(words[i])) continue;
    ++result.nouns;
    result.attractors += unifiable(stock_.unifier(), value_in(words[i].in_context), right) ? 0 : 1;
  }
  return result;
}

}  // namespace concord::detail
