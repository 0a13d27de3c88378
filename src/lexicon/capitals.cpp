#include "lexicon/capitals.hpp"

#include <algorithm>
#include <utility>

#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

void try_lower_case_after_marks(std::span<Token> tokens, Lexicon& lexicon) {
  const GrammarModel& model = lexicon.model();
  const std::optional<TermId> name = model.store.find_atom("opens_sentence");
  const Predicate* facts = name ? model.clauses.find(predicate_id(*name, 1)) : nullptr;
  if (facts == nullptr) return;
  const auto opens_sentence = [&](const std::string& mark) {
    const std::optional<TermId> atom = model.store.find_atom(mark);
    return atom && std::ranges::any_of(facts->clauses(), [&](const Clause& fact) {
             return model.store.arguments(fact.head)[0] == *atom;
           });
  };
  bool may_be_first = false;
  for (Token& token : tokens) {
    if (is_punctuation(first_character(token.text).code) || token.text.front() == '`') {
      may_be_first |= opens_sentence(token.spellings.front());
    } else if (std::exchange(may_be_first, false) && token.known && token.spellings.size() == 1) {
      if (auto lower = known_lower_case(token.spellings.front(), lexicon.knower()))
        token.spellings.push_back(std::move(*lower));
    }
  }
}

}  // namespace concord::detail
