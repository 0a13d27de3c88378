#include "lexicon/built_ins.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "lexicon/word_shape.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

std::span<const BuiltIns::Definition> BuiltIns::definitions() {
  constexpr Needs kWordNet{.wordnet = true};
  constexpr Needs kMorphology{.morphology = true};
  static constexpr auto kDefinitions = std::to_array<Definition>({
      {"morph_atoms", 2, &BuiltIns::morph_atoms, kMorphology},
      {"inflection", 4, &BuiltIns::inflection, {.wordnet = true, .morphology = true}},
      {"inflects", 4, &BuiltIns::inflects, kMorphology},
      {"s", 6, &BuiltIns::s, kWordNet},
      {"wn_sense", 4, &BuiltIns::wn_sense, kWordNet},
      {"wn_usage", 3, &BuiltIns::wn_usage, kWordNet},
      {"wn_file", 4, &BuiltIns::wn_file, kWordNet},
      {"wn_frame", 3, &BuiltIns::wn_frame, kWordNet},
      {"wn_position", 3, &BuiltIns::wn_position, kWordNet},
      {"wn_name", 2, &BuiltIns::wn_name, kWordNet},
      {"capitalised", 1, &BuiltIns::capitalised, {}},
      {"hyphenated", 1, &BuiltIns::hyphenated, {}},
      {"numeral", 1, &BuiltIns::numeral, {}},
      {"collocation", 1, &BuiltIns::collocation, {}},
      {"lower_case", 2, &BuiltIns::lower_case_of, {}},
      {"ends_with", 2, &BuiltIns::ends_with, {}},
      {"starts_with", 2, &BuiltIns::starts_with, {}},
  });
  return kDefinitions;
}

BuiltIns::BuiltIns(const GrammarModel& model, TermStore& store, Solver& solver)
    : model_(model), store_(store) {
  for (const Definition& definition : definitions()) {
    solver.define(definition.name, definition.arity,
                  [this, &definition](Arguments arguments, std::vector<TermId>& answers) {
                    answers_ = &answers;
                    (this->*definition.run)(arguments);
                  });
  }
}

BuiltIns::Needs BuiltIns::needs_of(std::string_view name, std::size_t arity) {
  for (const Definition& definition : definitions()) {
    if (definition.name == name && definition.arity == arity) return definition.needs;
  }
  return {};
}

std::optional<std::string_view> BuiltIns::text_of(TermId argument) const {
  return is_constant(argument) ? std::optional(store_.text(argument)) : std::nullopt;
}

std::string_view BuiltIns::required_text(TermId argument) const {
  if (const auto text = text_of(argument)) return *text;
  throw goal_error(store_, store_.atom("instantiation_error"),
                   "this goal needs a word, and has none yet",
                   "put it after the goal that finds the word");
}

TermId BuiltIns::unless_given(TermId argument, std::string_view text) {
  return is_constant(argument) ? kAny : store_.atom(text);
}

TermId BuiltIns::integer(std::uint32_t value) {
  const auto [entry, is_new] = integers_.try_emplace(value);
  if (is_new) entry->second = store_.number(std::to_string(value));
  return entry->second;
}

TermId BuiltIns::literal(std::string_view name) {
  const auto [entry, is_new] = literals_.try_emplace(name.data());
  if (is_new) entry->second = store_.atom(name);
  return entry->second;
}

TermId BuiltIns::suffix_term(std::string_view suffix) {
  if (suffix.empty()) return literal("none");
  return store_.compound(literal("-"), {store_.atom(suffix.substr(1))});
}

std::span<const Inflected> BuiltIns::analyses_of(std::string_view form, Strictness strictness) {
  if (recent_analyses_.size() > kRecentWords) recent_analyses_.clear();
  const auto [entry, is_new] = recent_analyses_.try_emplace({std::string(form), strictness});
  if (is_new) entry->second = resources().morphology().analyse(form, strictness);
  return entry->second;
}

void BuiltIns::morph_atoms(Arguments arguments) {
  std::vector<Inflected> generated;
  std::span<const Inflected> analyses;
  if (const auto word = text_of(arguments[0])) {
    analyses = analyses_of(*word, Strictness::loose);
  } else {
    TermId root = arguments[1];
    for (int depth = 0; depth < 2; ++depth) {
      root = store_.is_compound(root, kCons) ? store_.node(root).arguments()[0] : kAny;
    }
    analyses = generated = resources().morphology().forms(required_text(root));
  }
  std::set<std::pair<TermId, TermId>> given;  // The part of speech is not shown.
  for (const Inflected& analysis : analyses) {
    const std::array parts{store_.atom(analysis.lemma), suffix_term(analysis.suffix)};
    const TermId morphemes = store_.list(std::span(parts).first(analysis.suffix.empty() ? 1 : 2));
    const TermId word = unless_given(arguments[0], analysis.form);
    if (given.emplace(word, morphemes).second) answer({word, store_.list({&morphemes, 1})});
  }
}

void BuiltIns::answer_inflected(const Inflected& inflected, Arguments arguments) {
  answer({unless_given(arguments[0], inflected.form), store_.atom(inflected.lemma),
          store_.atom(inflected.pos), suffix_term(inflected.suffix)});
}

void BuiltIns::inflection(Arguments arguments) {
  if (const auto form = text_of(arguments[0])) {
    const std::optional<std::string_view> pos = text_of(arguments[2]);
    for (const Inflected& analysis : analyses_of(*form, Strictness::strict)) {
      if (pos.value_or(analysis.pos) != analysis.pos) continue;
      if (is_common_word(analysis.lemma, analysis.pos)) answer_inflected(analysis, arguments);
    }
    return;
  }
  for_each_lemma(arguments[1], [&](Senses senses) {
    const std::string& lemma = senses.front().word;
    if (lemma != lower_case(lemma)) return;
    for (const Pos pos : kPartsOfSpeech) {
      if (std::ranges::find(senses, pos, &Sense::pos) == senses.end()) continue;
      for (const Inflected& form : resources().morphology().forms(lemma, name_of(pos))) {
        answer_inflected(form, arguments);
      }
    }
  });
}

void BuiltIns::inflects(Arguments arguments) {
  if (const auto form = text_of(arguments[0])) {
    for (const Inflected& analysis : analyses_of(*form, Strictness::strict)) {
      answer_inflected(analysis, arguments);
    }
    return;
  }
  for (const Inflected& form : resources().morphology().forms(required_text(arguments[1]))) {
    answer_inflected(form, arguments);
  }
}

void BuiltIns::capitalised(Arguments arguments) {
  if (is_capitalised(required_text(arguments[0]))) answer({kAny});
}

void BuiltIns::hyphenated(Arguments arguments) {
  if (is_hyphenated(required_text(arguments[0]))) answer({kAny});
}

void BuiltIns::numeral(Arguments arguments) {
  if (is_numeral(required_text(arguments[0]))) answer({kAny});
}

void BuiltIns::collocation(Arguments arguments) {
  if (required_text(arguments[0]).find(' ') != std::string_view::npos) answer({kAny});
}

void BuiltIns::lower_case_of(Arguments arguments) {
  answer({kAny, store_.atom(word_in_lower_case(required_text(arguments[0])))});
}

void BuiltIns::ends_with(Arguments arguments) {
  if (required_text(arguments[0]).ends_with(required_text(arguments[1]))) answer({kAny, kAny});
}

void BuiltIns::starts_with(Arguments arguments) {
  if (required_text(arguments[0]).starts_with(required_text(arguments[1]))) answer({kAny, kAny});
}

}  // namespace concord::detail
