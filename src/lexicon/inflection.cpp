// The public Morphology: the rules, with WordNet to say which lemmas are words.

#include <algorithm>
#include <optional>

#include "concord/lexicon.hpp"
#include "lexicon/wordnet.hpp"
#include "morphology/morphology.hpp"
#include "text/unicode.hpp"

namespace concord {

struct Morphology::State {
  explicit State(const MorphologyOptions& options)
      : rules(options.rules.empty() ? detail::kEnglishMorphology : options.rules),
        strictness(options.loose ? detail::Strictness::loose : detail::Strictness::strict) {
    if (!options.any_lemma) wordnet.emplace(options.wordnet);
  }

  // None if the lemma is no word of this part of speech.
  std::vector<detail::Sense> senses(const detail::Inflected& inflected) const {
    const std::optional<detail::Pos> pos = detail::pos_named(inflected.pos);
    return pos ? wordnet->senses(inflected.lemma, *pos) : std::vector<detail::Sense>();
  }

  detail::Morphology rules;
  detail::Strictness strictness;
  std::optional<detail::WordNet> wordnet;
};

namespace {

Inflection exported(detail::Inflected inflected) {
  return {std::move(inflected.form), std::move(inflected.lemma), std::string(inflected.pos),
          std::string(inflected.suffix.empty() ? "none" : inflected.suffix)};
}

}  // namespace

Morphology::Morphology(const MorphologyOptions& options)
    : state_(std::make_shared<State>(options)) {}

std::vector<Inflection> Morphology::analyse(std::string_view word) const {
  const std::string form = state_->wordnet ? detail::lower_case(word) : std::string(word);
  std::vector<std::pair<std::uint32_t, Inflection>> ranked;
  for (detail::Inflected& analysis : state_->rules.analyse(form, state_->strictness)) {
    std::uint32_t tags = 0;
    if (state_->wordnet) {
      const std::vector<detail::Sense> senses = state_->senses(analysis);
      if (senses.empty()) continue;
      for (const detail::Sense& sense : senses) tags += sense.tag_count;
      // A capital stays where WordNet has one too: "Americans" is a form of "American".
      if (form != word) analysis.lemma = senses.front().word;
    }
    analysis.form = word;
    ranked.emplace_back(tags, exported(std::move(analysis)));
  }
  std::ranges::stable_sort(ranked, std::greater(), &decltype(ranked)::value_type::first);
  std::vector<Inflection> result;
  result.reserve(ranked.size());
  for (auto& [tags, inflection] : ranked) result.push_back(std::move(inflection));
  return result;
}

std::vector<Inflection> Morphology::forms(std::string_view lemma) const {
  std::vector<Inflection> result;
  for (detail::Inflected& form : state_->rules.forms(lemma)) {
    if (state_->wordnet && state_->senses(form).empty()) continue;
    result.push_back(exported(std::move(form)));
  }
  return result;
}

}  // namespace concord
