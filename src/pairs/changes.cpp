#include "pairs/changes.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kChangesOfFeature = 3;
constexpr std::size_t kDistanceOfClash = 100;

class ChangeFinder {
 public:
  ChangeFinder(const TaggedSentence& sentence, std::size_t word,
               const std::optional<Feature>& feature, WordStock& stock)
      : number_(word),
        word_(sentence.words()[word]),
        written_(lower_case(word_.node.written())),
        wanted_(feature),
        stock_(stock) {}

  std::vector<WordChange> find() {
    add(stock_.family(word_.spelling), true);
    // The features of a large grammar are too many and too fine to be tried on any two words.
    if (wanted_ || !stock_.uses_wordnet()) add(stock_.rivals(word_.spelling, word_.name), false);
    std::ranges::stable_sort(candidates_, {}, &Candidate::rank);
    std::vector<WordChange> changes;
    std::map<std::string, std::pair<const Candidate*, std::size_t>> taken;  // By feature.
    for (const Candidate& each : candidates_) {
      auto& [best, count] = taken.try_emplace(each.change.feature.text(), &each, 0).first->second;
      if (each.rank.is_as_near_as(best->rank) && ++count <= kChangesOfFeature)
        changes.push_back(each.change);
    }
    return changes;
  }

 private:
  struct Rank {
    std::size_t clashes;
    bool is_rival;
    double rarity;
    std::size_t edits;

    bool is_as_near_as(const Rank& best) const {
      return is_rival == best.is_rival && clashes == best.clashes;
    }
    friend auto operator<=>(const Rank&, const Rank&) = default;
  };
  struct Candidate {
    WordChange change;
    Rank rank;
  };

  // Of the readings of one word, only the nearest say what is wrong with it.
  void add(const std::vector<WordReading>& readings, bool are_forms) {
    std::vector<std::pair<const WordReading*, std::size_t>> measured;
    std::map<std::string_view, std::size_t> least;
    for (const WordReading& each : readings) {
      if (each.name != word_.name || lower_case(each.text) == written_ ||
          !is_letter_or_digit(first_character(each.text).code))
        continue;
      const std::size_t distance =
          distance_between(stock_.unifier(), word_.category, each.category);
      measured.emplace_back(&each, distance);
      std::size_t& known = least.try_emplace(each.text, distance).first->second;
      known = std::min(known, distance);
    }
    for (const auto& [reading, distance] : measured) {
      if (distance == least[reading->text])
        add_reading(*reading, are_forms, distance / kDistanceOfClash);
    }
  }

  void add_reading(const WordReading& reading, bool is_form, std::size_t clashes) {
    const std::size_t edits = edit_distance(written_, reading.text);
    const bool is_close = is_form || 2 * edits <= std::max(count_characters(written_),
                                                           count_characters(reading.text));
    const WordCounts* counts = stock_.counts();
    const double rarity =
        is_form && counts != nullptr ? -counts->frequency(counts->find(reading.text)) : 0;
    // The word's own clashes show what else a change brings, and those in its place what is wrong.
    const std::vector<FeaturePath> odds = clashes_in_place(reading);
    const Rank rank{clashes + odds.size(), !is_form, rarity, edits};
    for (Feature& feature : features_at_odds(reading, is_form, odds))
      candidates_.push_back({{number_, &reading, std::move(feature), is_close}, rank});
  }

  std::vector<FeaturePath> clashes_in_place(const WordReading& reading) {
    const auto plain = [&](TermId category) {
      return stock_.model().deferral.strip(stock_.unifier(), category);
    };
    return differences_between(stock_.unifier(), plain(word_.in_context), plain(reading.category))
        .clashes;
  }

  std::vector<Feature> features_at_odds(const WordReading& reading, bool is_form,
                                        std::span<const FeaturePath> clashes) {
    std::vector<Feature> features;
    for (const FeaturePath& path : clashes) {
      const Feature feature = wanted_.value_or(Feature(path));
      if (feature.covers(path) && is_minimal(feature, reading, is_form, clashes) &&
          std::ranges::count(features, feature.text(), &Feature::text) == 0)
        features.push_back(feature);
    }
    return features;
  }

  // "Themselves" for "it" has the feature in a new place, and "gets" for "got" changes the tense to
  // have it at all. But other values may go along with one that is changed, as in "dogs" for "dog".
  bool is_minimal(const Feature& feature, const WordReading& reading, bool is_form,
                  std::span<const FeaturePath> clashes) {
    TermStore& store = stock_.unifier().store();
    const std::vector<FeaturePath> own = feature.paths_in(store, word_.category);
    const std::vector<FeaturePath> other = feature.paths_in(store, reading.category);
    if (own.empty() ? other.size() != 1 : other != own) return false;
    const auto is_covered = [&](const FeaturePath& path) { return feature.covers(path); };
    return (!own.empty() && (is_form || !stock_.uses_wordnet())) ||
           std::ranges::all_of(clashes, is_covered);
  }

  std::size_t number_;
  const PlacedWord& word_;
  std::string written_;
  const std::optional<Feature>& wanted_;
  WordStock& stock_;
  std::vector<Candidate> candidates_;
};

}  // namespace

std::size_t distance_between(Unifier& unifier, TermId a, TermId b) {
  const Differences found = differences_between(unifier, a, b);
  return kDistanceOfClash * found.clashes.size() + std::min(found.others, kDistanceOfClash - 1);
}

std::vector<WordChange> changes_of(const TaggedSentence& sentence, std::size_t word,
                                   const std::optional<Feature>& feature, WordStock& stock) {
  return ChangeFinder(sentence, word, feature, stock).find();
}

}  // namespace concord::detail
