// The public Morphology: the rules, with WordNet or a grammar to say which lemmas are words.

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>

#include "concord/lexicon.hpp"
#include "lexicon/resources.hpp"
#include "lexicon/sign_lookup.hpp"
#include "lexicon/wordnet.hpp"
#include "morphology/morphology.hpp"
#include "text/decode.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord {

struct Morphology::State {
  using Inflections = std::vector<detail::Inflected>;

  State(std::optional<Grammar> given, const MorphologyOptions& options)
      : grammar(std::move(given)),
        strictness(options.loose ? detail::Strictness::loose : detail::Strictness::strict),
        any_lemma(options.any_lemma) {
    if (grammar && model().tdl && options.rules.empty()) {
      if (options.any_lemma || options.loose)
        throw Error("a TDL grammar inflects only its own entries, and only as its rules allow");
      return;
    }
    if (!grammar || !options.rules.empty()) {
      own_rules.emplace(options.rules.empty() ? detail::kEnglishMorphology : options.rules,
                        detail::read_bytes, options.encoding);
    }
    if (any_lemma) return;
    if (!grammar || !options.wordnet.empty()) {
      wordnet = &own_wordnet.emplace(options.wordnet);
    } else if (resources().vocabulary().uses_wordnet ||
               (!own_rules && !resources().has_own_morphology())) {
      wordnet = &resources().wordnet();
    }
  }

  const detail::GrammarModel& model() const {
    return *detail::GrammarAccess::model(grammar.value());
  }
  bool is_by_signs() const { return grammar && model().tdl && !own_rules; }
  const detail::LexicalResources& resources() const { return *model().lexical_resources; }
  const detail::Morphology& rules() const {
    return own_rules ? *own_rules : resources().morphology();
  }

  // None if the lemma is no word of this part of speech.
  std::vector<detail::Sense> senses(const detail::Inflected& inflected) const {
    const std::optional<detail::Pos> pos = detail::pos_named(inflected.pos);
    return pos ? wordnet->senses(inflected.lemma, *pos) : std::vector<detail::Sense>();
  }

  bool names(std::string_view lemma) const {
    const std::optional<detail::TermId> atom = model().store.find_atom(lemma);
    return atom && (model().index.has_word(*atom) ||
                    std::ranges::count(resources().vocabulary().atoms, lemma) > 0);
  }

  // Those whose lemma the grammar names. A grammar's categories need not be called as the parts of
  // speech are, but where the word's are (`n`, `Noun`), they choose among them.
  Inflections of_grammar(const Inflections& candidates, std::string_view word) const {
    const std::vector<LexicalEntry> entries = lookup(grammar.value(), word);
    if (wordnet != nullptr && entries.empty()) return {};  // It is a feature's name, or the like.
    Inflections named;
    std::ranges::copy_if(candidates, std::back_inserter(named),
                         [&](const auto& each) { return names(each.lemma); });
    // Under a second suffix, the lemma is itself a form that the grammar makes.
    if (named.empty() && !entries.empty()) {
      std::ranges::copy_if(candidates, std::back_inserter(named),
                           [](const auto& each) { return !each.suffix.empty(); });
    }
    const auto fits = [&](const detail::Inflected& each) {
      return std::ranges::any_of(entries, [&](const LexicalEntry& entry) {
        return detail::lower_case(entry.category.name()).starts_with(each.pos);
      });
    };
    if (std::ranges::any_of(named, fits)) std::erase_if(named, std::not_fn(fits));
    return named;
  }

  std::vector<Inflection> analyse_by_wordnet(const std::string& word) const;

  std::optional<Grammar> grammar;
  detail::Strictness strictness;
  bool any_lemma;
  std::optional<detail::Morphology> own_rules;  // Or else the grammar's.
  std::optional<detail::WordNet> own_wordnet;
  const detail::WordNet* wordnet = nullptr;  // Null if it has no say.
};

namespace {

Inflection exported(detail::Inflected inflected) {
  return {std::move(inflected.form), std::move(inflected.lemma), std::string(inflected.pos),
          std::string(inflected.suffix.empty() ? "none" : inflected.suffix)};
}

std::vector<Inflection> all_exported(std::vector<detail::Inflected> inflections) {
  std::vector<Inflection> result;
  result.reserve(inflections.size());
  for (detail::Inflected& each : inflections) result.push_back(exported(std::move(each)));
  return result;
}

}  // namespace

std::vector<Inflection> Morphology::State::analyse_by_wordnet(const std::string& word) const {
  const std::string form = detail::lower_case(word);
  std::vector<std::pair<std::uint32_t, Inflection>> ranked;
  for (detail::Inflected& analysis : rules().analyse(form, strictness)) {
    const std::vector<detail::Sense> found = senses(analysis);
    if (found.empty()) continue;
    std::uint32_t tags = 0;
    for (const detail::Sense& sense : found) tags += sense.tag_count;
    // A capital stays where WordNet has one too: "Americans" is a form of "American".
    if (form != word) analysis.lemma = found.front().word;
    analysis.form = word;
    ranked.emplace_back(tags, exported(std::move(analysis)));
  }
  std::ranges::stable_sort(ranked, std::greater(), &decltype(ranked)::value_type::first);
  std::vector<Inflection> result;
  result.reserve(ranked.size());
  for (auto& [tags, inflection] : ranked) result.push_back(std::move(inflection));
  return result;
}

Morphology::Morphology(const MorphologyOptions& options)
    : state_(std::make_shared<State>(std::nullopt, options)) {}

Morphology::Morphology(const Grammar& grammar, const MorphologyOptions& options)
    : state_(std::make_shared<State>(grammar, options)) {}

std::vector<Inflection> Morphology::analyse(std::string_view word) const {
  const State& state = *state_;
  if (state.is_by_signs()) return detail::SignLookup(state.grammar.value()).analyses(word);
  const std::string form = detail::decode(std::string(word), "<word>");
  if (state.any_lemma) return all_exported(state.rules().analyse(form, state.strictness));
  std::vector<Inflection> result;
  if (state.wordnet != nullptr) result = state.analyse_by_wordnet(form);
  if (!result.empty() || !state.grammar) return result;
  const auto analyse_spelling = [&](std::string_view spelling) {
    result =
        all_exported(state.of_grammar(state.rules().analyse(spelling, state.strictness), spelling));
    return !result.empty();
  };
  if (const auto spelling = detail::known_spelling(form, analyse_spelling))
    analyse_spelling(*spelling);
  for (Inflection& each : result) each.form = form;
  return result;
}

std::vector<Inflection> Morphology::forms(std::string_view lemma) const {
  const State& state = *state_;
  if (state.is_by_signs()) return detail::SignLookup(state.grammar.value()).forms(lemma);
  const std::string text = detail::decode(std::string(lemma), "<word>");
  const State::Inflections all = state.rules().forms(text);
  if (state.any_lemma) return all_exported(all);
  State::Inflections found;
  std::ranges::copy_if(all, std::back_inserter(found), [&](const detail::Inflected& form) {
    return state.wordnet != nullptr && !state.senses(form).empty();
  });
  if (found.empty() && state.grammar && state.names(text)) found = state.of_grammar(all, text);
  return all_exported(std::move(found));
}

}  // namespace concord
