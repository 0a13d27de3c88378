#include "prefix/sign_prefix.hpp"

#include <algorithm>

#include "forest/forest_data.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMostEntriesOffered = 2000;

// A list that is too generous serves better than one that may lack words.
Approximation approximation_for(const GrammarModel& model, const std::vector<std::string>& tokens,
                                const ParseOptions& limits) {
  ApproximationOptions options{.max_entries = kMostEntriesOffered, .tokens = tokens};
  Approximation fine = approximate(model, options, limits);
  if (!fine.sure_length || fine.lacks_words) return fine;
  options.is_coarse = true;
  Approximation coarse = approximate(model, options, limits);
  return coarse.sure_length ? std::move(fine) : std::move(coarse);
}

void add_once(std::vector<Term>& types, const Term& type) {
  if (std::ranges::count(types, type.name(), &Term::name) == 0) types.push_back(type);
}

// As the approximation has them.
std::vector<std::string> spellings_in(const Forest& forest) {
  const ForestData& data = ForestAccess::data(forest);
  std::vector<std::string> words;
  words.reserve(data.tokens.size());
  for (const Token& token : data.tokens)
    words.push_back(data.workspace->model->tdl ? lower_case(token.text) : token.spellings.back());
  return words;
}

void name_types(const Approximation& approximation, Continuations& result) {
  result.categories.clear();
  for (NextWord& word : result.words) {
    for (const Term& category : std::exchange(word.categories, {})) {
      const Term& type = approximation.lexical_types.at(category.name());
      add_once(word.categories, type);
      add_once(result.categories, type);
    }
  }
}

}  // namespace

Continuations SignPrefix::next(std::string_view text, const NextOptions& options) {
  const Forest forest = parser_.parse(text);
  Continuations result = prefix_for(spellings_in(forest)).next(options);
  const Approximation& approximation = approximation_.value();
  const bool is_viable = result.viable_tokens == forest.tokens().size();
  std::vector<std::string> unknown = forest.unknown_words();
  // The first words of a longer entry are no words by themselves.
  if (is_viable) unknown.clear();
  if (!is_viable && unknown.empty() && approximation.sure_length)
    throw past_sure_length(*approximation.sure_length);
  if (!is_viable && unknown.empty() && approximation.lacks_words)
    throw LimitError(Limit::size,
                     "stopped at the limit on the words to try, and none could follow");
  result.tokens = forest.tokens();
  result.unknown_words = std::move(unknown);
  result.is_sentence = !forest.empty();
  result.has_more_words |= is_viable && (approximation.lacks_words || approximation.sure_length);
  name_types(approximation, result);
  return result;
}

Prefix& SignPrefix::prefix_for(const std::vector<std::string>& tokens) {
  const auto is_listed = [&](const std::string& token) {
    const TermStore& listed = GrammarAccess::model(approximation_->grammar)->store;
    return listed.find_atom(token).has_value();
  };
  // A word that is listed may still lack some of its entries, if any words are lacking.
  const bool suits = prefix_ && approximation_ && !approximation_->lacks_words &&
                     std::ranges::all_of(tokens, is_listed);
  if (!suits) {
    prefix_.reset();
    ParseOptions options = parser_.options();
    approximation_ = approximation_for(*GrammarAccess::model(parser_.grammar()), tokens, options);
    options.exact_tokens = true;
    prefix_.emplace(approximation_->grammar, std::move(options));
  }
  std::string text;
  for (const std::string& token : tokens) text += token + ' ';
  prefix_->assign(text);
  return *prefix_;
}

}  // namespace concord::detail
