#include "pairs/pair_finder.hpp"

#include <algorithm>
#include <array>

#include "generate/draw.hpp"

namespace concord::detail {
namespace {

bool lies_in(std::size_t number, PairOptions::Range range) {
  return number >= range.min && number <= range.max;
}

// Those of the texts that name constructions, or else the others.
std::vector<std::string> those_that(bool name_constructions, std::vector<std::string> texts,
                                    const GrammarModel& model) {
  std::erase_if(texts, [&](const std::string& text) {
    return Construction::is_named(model, text) != name_constructions;
  });
  return texts;
}

}  // namespace

PairFinder::PairFinder(const Grammar& grammar, const PairOptions& options, const WordCounts* counts,
                       std::mt19937_64& random)
    : options_(options),
      random_(random),
      parser_(grammar, options.limits),
      stock_(grammar, counts, options.limits),
      probe_(grammar, stock_, options.limits),
      cues_(stock_, probe_, options),
      constructions_(read_constructions(stock_.model(), options.constructions)),
      across_(read_constructions(stock_.model(), options.across)),
      changed_categories_(
          read_constructions(stock_.model(), those_that(true, options.change, stock_.model()))),
      changed_words_(grammar, those_that(false, options.change, stock_.model()), stock_),
      words_(grammar, options.words, stock_) {
  if (!options.feature.empty()) feature_.emplace(stock_.model(), options.feature);
}

std::vector<MinimalPair> PairFinder::pairs_of(const std::string& text, std::size_t most,
                                              bool may_reword) {
  std::optional<TaggedSentence> sentence = tagged(text);
  if (may_reword && sentence && !words_.allows(*sentence))
    sentence = tagged(words_.with_only_these(*sentence, probe_, random_));
  const auto is_changeable = [this](const PlacedWord& word) { return may_change(word); };
  if (may_reword && sentence && std::ranges::none_of(sentence->words(), is_changeable))
    sentence = tagged(changed_words_.with_one_of_these(*sentence, probe_, random_));
  return sentence && words_.allows(*sentence) ? choose(*sentence, most)
                                              : std::vector<MinimalPair>();
}

// Nothing, unless it parses and has the constructions.
std::optional<TaggedSentence> PairFinder::tagged(const std::optional<std::string>& text) {
  const std::optional<Tree> tree = text ? parser_.parse(*text).trees().next() : std::nullopt;
  if (!text || !tree) return std::nullopt;
  const auto occurs = [&](const Construction& each) {
    return each.occurs_in(*tree, 0, tree->end());
  };
  if (!std::ranges::all_of(constructions_, occurs) || !std::ranges::all_of(across_, occurs))
    return std::nullopt;
  return TaggedSentence(*text, *tree, stock_);
}

// If any feature will do, a disagreement between two words comes first. It is the surest kind.
std::vector<MinimalPair> PairFinder::choose(const TaggedSentence& sentence, std::size_t most) {
  std::vector<MinimalPair> pairs;
  const auto is_wanted = [&](std::size_t position) {
    return pairs.size() < most && std::ranges::count(pairs, position, &MinimalPair::position) == 0;
  };
  std::vector<MinimalPair> without_cues;
  for (const WordChange& change : changes_in(sentence)) {
    std::optional<MinimalPair> pair = is_wanted(sentence.words()[change.word].position)
                                          ? try_change(sentence, change)
                                          : std::nullopt;
    if (pair && !pair->cue && !feature_) {
      without_cues.push_back(std::move(*pair));
    } else if (pair && confirm(*pair)) {
      pairs.push_back(std::move(*pair));
    }
  }
  for (MinimalPair& pair : without_cues) {
    if (is_wanted(pair.position) && confirm(pair)) pairs.push_back(std::move(pair));
  }
  return pairs;
}

// The words in random order, but that a change which is not close comes after all that are.
std::vector<WordChange> PairFinder::changes_in(const TaggedSentence& sentence) {
  std::vector<std::size_t> words;
  for (std::size_t i = 0; i < sentence.words().size(); ++i) {
    if (may_change(sentence.words()[i])) words.push_back(i);
  }
  shuffle(words, random_);
  std::vector<WordChange> changes;
  for (const std::size_t word : words)
    std::ranges::move(changes_of(sentence, word, feature_, stock_), std::back_inserter(changes));
  std::erase_if(changes, [&](const WordChange& each) {
    return !words_.allows(each.reading->name, each.reading->text);
  });
  std::ranges::stable_sort(changes, std::greater(), &WordChange::is_close);
  return changes;
}

bool PairFinder::may_change(const PlacedWord& word) const {
  const auto matches = [&](const Construction& each) { return each.matches(word.node); };
  return word.stands_alone &&
         (options_.change.empty() || std::ranges::any_of(changed_categories_, matches) ||
          changed_words_.has_given(word.node.written()));
}

// A grammar's goals may never end once a value is taken away. Unless that feature was asked for,
// the others will serve.
std::optional<MinimalPair> PairFinder::try_change(const TaggedSentence& sentence,
                                                  const WordChange& change) {
  if (endless_features_.contains(change.feature.text())) return std::nullopt;
  try {
    return pair_for(sentence, change);
  } catch (const LimitError& error) {
    if (feature_ || (error.limit() != Limit::steps && error.limit() != Limit::growth)) throw;
    endless_features_.insert(change.feature.text());
    return std::nullopt;
  }
}

std::optional<MinimalPair> PairFinder::pair_for(const TaggedSentence& sentence,
                                                const WordChange& change) {
  if (!cues_.clashes(sentence, change)) return std::nullopt;
  const PlacedWord& word = sentence.words()[change.word];
  std::vector<std::string> texts(change.word + 1);
  texts.back() = sentence.written_for(word, change.reading->text);
  MinimalPair pair{.good = sentence.text_with({}),
                   .bad = sentence.text_with(texts),
                   .feature = change.feature.text(),
                   .category = word.name,
                   .good_word = word.node.written(),
                   .bad_word = texts.back(),
                   .position = word.position,
                   .characters = word.node.characters()};
  return has_right_gap(sentence, change, pair) ? std::optional(std::move(pair)) : std::nullopt;
}

// Whether the pair is new, and its bad sentence has no parse in any reading.
bool PairFinder::confirm(const MinimalPair& pair) {
  if (!tried_.emplace(pair.good, pair.bad).second) return false;
  const Forest bad = parser_.parse(pair.bad);
  return bad.empty() && bad.unknown_words().empty();
}

// It also sets the pair's cue.
bool PairFinder::has_right_gap(const TaggedSentence& sentence, const WordChange& change,
                               MinimalPair& pair) {
  const std::optional<std::size_t> cue = cues_.cue_of(sentence, change);
  if (!cue)
    return across_.empty() &&
           std::ranges::none_of(std::array{options_.distance, options_.nouns, options_.attractors},
                                is_bounded);
  const MinimalPair::Cue& found = pair.cue.emplace(cues_.describe(sentence, change, *cue));
  const std::size_t start = sentence.words()[std::min(*cue, change.word)].node.end();
  const std::size_t end = sentence.words()[std::max(*cue, change.word)].node.start();
  return lies_in(found.distance, options_.distance) && lies_in(found.nouns, options_.nouns) &&
         lies_in(found.attractors, options_.attractors) &&
         std::ranges::all_of(across_, [&](const Construction& each) {
           return each.occurs_in(sentence.tree(), start, end);
         });
}

}  // namespace concord::detail
