#include "lexicon/built_ins.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "lexicon/word_shape.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// An answer with another constant than the goal's costs far less to drop here than to unify.
void drop_mismatches(std::span<const TermId> goal, std::vector<TermId>& answers,
                     std::size_t first) {
  const auto may_match = [](TermId term, TermId given) {
    return term == given || !is_constant(term) || kind_of(term) != kind_of(given);
  };
  std::size_t kept = first;
  for (std::size_t at = first; at < answers.size(); at += goal.size()) {
    const auto answer = std::span(answers).subspan(at, goal.size());
    if (!std::ranges::equal(answer, goal, may_match)) continue;
    for (const TermId term : answer) answers[kept++] = term;
  }
  answers.resize(kept);
}

}  // namespace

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
      {"word_shape", 2, &BuiltIns::word_shape, {}},
      {"made_of", 2, &BuiltIns::made_of, {}},
      {"word_parts", 3, &BuiltIns::word_parts, {}},
      {"word_parts", 4, &BuiltIns::separated_parts, {}},
  });
  return kDefinitions;
}

BuiltIns::BuiltIns(const GrammarModel& model, TermStore& store, Solver& solver)
    : model_(model), store_(store) {
  for (const Definition& definition : definitions()) {
    solver.define(definition.name, definition.arity,
                  [this, &definition](Arguments arguments, std::vector<TermId>& answers) {
                    const std::size_t first = answers.size();
                    answers_ = &answers;
                    (this->*definition.run)(arguments);
                    drop_mismatches(arguments, answers, first);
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

BuiltIns::Analysis BuiltIns::terms_of(const Inflected& inflected) {
  return {store_.atom(inflected.lemma), store_.atom(inflected.pos), suffix_term(inflected.suffix)};
}

std::span<const BuiltIns::Analysis> BuiltIns::analyses_of(TermId form) {
  if (const auto found = recent_analyses_.find(form); found != recent_analyses_.end())
    return found->second;
  if (recent_analyses_.size() > kRecentWords) recent_analyses_.clear();
  std::vector<Analysis> analyses;
  for (const Inflected& each :
       resources().morphology().analyse(store_.text(form), Strictness::strict))
    analyses.push_back(terms_of(each));
  return recent_analyses_[form] = std::move(analyses);
}

void BuiltIns::morph_atoms(Arguments arguments) {
  std::vector<Inflected> analyses;
  if (const auto word = text_of(arguments[0])) {
    analyses = resources().morphology().analyse(*word, Strictness::loose);
  } else {
    TermId root = arguments[1];
    for (int depth = 0; depth < 2; ++depth) {
      root = store_.is_compound(root, kCons) ? store_.node(root).arguments()[0] : kAny;
    }
    analyses = resources().morphology().forms(required_text(root));
  }
  std::set<std::pair<TermId, TermId>> given;  // The part of speech is not shown.
  for (const Inflected& analysis : analyses) {
    const std::array parts{store_.atom(analysis.lemma), suffix_term(analysis.suffix)};
    const TermId morphemes = store_.list(std::span(parts).first(analysis.suffix.empty() ? 1 : 2));
    const TermId word = unless_given(arguments[0], analysis.form);
    if (given.emplace(word, morphemes).second) answer({word, store_.list({&morphemes, 1})});
  }
}

void BuiltIns::answer_inflected(const Inflected& inflected) {
  const auto [lemma, pos, suffix] = terms_of(inflected);
  answer({store_.atom(inflected.form), lemma, pos, suffix});
}

void BuiltIns::inflection(Arguments arguments) {
  if (is_constant(arguments[0])) {
    const auto fits = [](TermId given, TermId own) { return !is_constant(given) || given == own; };
    for (const auto [lemma, pos, suffix] : analyses_of(arguments[0])) {
      if (fits(arguments[1], lemma) && fits(arguments[2], pos) && is_common_word(lemma, pos))
        answer({kAny, lemma, pos, suffix});
    }
    return;
  }
  for_each_lemma(arguments[1], [&](Senses senses) {
    const std::string& lemma = senses.front().word;
    if (lemma != lower_case(lemma)) return;
    for (const Pos pos : kPartsOfSpeech) {
      if (std::ranges::find(senses, pos, &Sense::pos) == senses.end()) continue;
      for (const Inflected& form : resources().morphology().forms(lemma, name_of(pos))) {
        answer_inflected(form);
      }
    }
  });
}

void BuiltIns::inflects(Arguments arguments) {
  if (is_constant(arguments[0])) {
    for (const auto [lemma, pos, suffix] : analyses_of(arguments[0]))
      answer({kAny, lemma, pos, suffix});
    return;
  }
  for (const Inflected& form : resources().morphology().forms(required_text(arguments[1]))) {
    answer_inflected(form);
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

void BuiltIns::word_shape(Arguments arguments) {
  answer({kAny, store_.atom(shape_of(required_text(arguments[0])))});
}

void BuiltIns::made_of(Arguments arguments) {
  const std::u32string allowed = to_utf32(required_text(arguments[1]));
  if (to_utf32(required_text(arguments[0])).find_first_not_of(allowed) == std::u32string::npos) {
    answer({kAny, kAny});
  }
}

void BuiltIns::word_parts(Arguments arguments) {
  if (!is_constant(arguments[0])) {
    const std::string front(required_text(arguments[1]));
    return answer({store_.atom(front + std::string(required_text(arguments[2]))), kAny, kAny});
  }
  // Longer texts are no words, and all their parts together would take the square of their size.
  constexpr std::size_t kLongestWord = 200;
  const std::string_view word = required_text(arguments[0]);
  if (word.size() > kLongestWord) return;
  for (std::size_t cut = 1; cut < word.size(); ++cut) {
    const std::string_view front = word.substr(0, cut);
    const std::string_view back = word.substr(cut);
    if (text_of(arguments[1]).value_or(front) == front &&
        text_of(arguments[2]).value_or(back) == back && first_character(back).valid) {
      answer({kAny, unless_given(arguments[1], front), unless_given(arguments[2], back)});
    }
  }
}

void BuiltIns::separated_parts(Arguments arguments) {
  if (!is_constant(arguments[0])) {
    std::string word;
    for (const TermId part : arguments.subspan(1)) word += required_text(part);
    return answer({store_.atom(word), kAny, kAny, kAny});
  }
  const std::string_view word = required_text(arguments[0]);
  const std::string_view separator = required_text(arguments[2]);
  const std::size_t cut = word.rfind(separator);
  if (cut == std::string::npos || cut == 0 || cut + separator.size() == word.size()) return;
  const auto part = [&](TermId argument, std::string_view text) {
    return text_of(argument) == text ? kAny : store_.atom(text);
  };
  answer({kAny, part(arguments[1], word.substr(0, cut)), kAny,
          part(arguments[3], word.substr(cut + separator.size()))});
}

}  // namespace concord::detail
