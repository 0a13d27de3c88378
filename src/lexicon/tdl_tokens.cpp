#include "lexicon/tdl_tokens.hpp"

#include "grammar/tdl_grammar.hpp"
#include "text/repp.hpp"

namespace concord::detail {

std::vector<Token> split_tdl_sentence(std::string_view text, Lexicon& lexicon) {
  const GrammarModel& model = lexicon.model();
  const KnowsWord knows = lexicon.knower();
  if (!model.tdl->preprocessor) return tokenize_exactly(text, knows);
  const std::vector<Token> pieces = model.tdl->preprocessor->tokenize(text, model.sources);
  check_token_count(pieces.size());
  std::vector<Token> tokens;
  for (const Token& piece : pieces)
    tokens.emplace_back(exact_token(piece.text, knows)).characters = piece.characters;
  return tokens;
}

}  // namespace concord::detail
