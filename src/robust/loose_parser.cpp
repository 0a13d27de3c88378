#include "robust/loose_parser.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "robust/fragments.hpp"
#include "robust/typed_text.hpp"

namespace concord::detail {
namespace {

// An unknown word is taken to be of a class that is not far smaller than the largest.
constexpr double kSmallestGuessedClass = 0.05;

// A guess without features fits every rule for its name, and in a large grammar those multiply.
constexpr std::size_t kMostOpenGuesses = 3;

// Among fragments nothing forces a respelling, so its weight must leave the trained ones a say.
constexpr double kPowerOfWeightsInFragments = 0.3;

bool has_unknown(const Wording& wording) {
  return !std::ranges::all_of(wording.tokens, &Token::known);
}

// A word that is divided has an unknown stem for each way to divide it.
std::size_t count_unknown(const Wording& wording) {
  std::set<std::uint32_t> starts;
  for (const Token& token : wording.tokens) {
    if (!token.known && !is_mark_token(token)) starts.insert(token.start);
  }
  return starts.size();
}

template <typename Parse>
std::optional<LooseForest> if_any(const Wording& wording, Parse parse) {
  return unless_out_of_bounds([&] {
    const Forest forest = parse();
    return forest.empty() ? std::nullopt : std::optional(LooseForest{forest, wording});
  });
}

std::vector<TermId> fragment_categories(const GrammarModel& model) {
  const std::optional<TermId> name = model.store.find_atom("ud_fragment");
  const Predicate* facts = name ? model.clauses.find(predicate_id(*name, 1)) : nullptr;
  if (facts == nullptr) return {kAny};
  std::vector<TermId> categories;
  for (const Clause& fact : facts->clauses()) {
    if (!fact.is_fact())
      throw Error(model.sources.diagnostic(fact.place, "ud_fragment/1 takes only facts",
                                           "write a fact for each category"));
    categories.push_back(model.store.arguments(fact.head)[0]);
  }
  return categories;
}

}  // namespace

LooseParser::LooseParser(std::shared_ptr<const GrammarModel> model, const ParseOptions& options)
    : model_(std::move(model)),
      options_(options),
      fragment_categories_(fragment_categories(*model_)) {}

Forest LooseParser::parse_strictly(std::string_view text) {
  const auto read = [&](Lexicon& lexicon, Unifier&) {
    return read_sentence(text, options_, lexicon);
  };
  return engine_.parse(read, options_);
}

Wording LooseParser::alternatives_in(std::string_view text) {
  const auto read = [&](Lexicon& lexicon, Unifier&) {
    Sentence sentence = read_sentence(text, options_, lexicon, UnknownStems::guessed);
    // Punctuation that the grammar lacks is left out at the end, which may leave nothing.
    if (sentence.tokens.empty()) sentence = read_sentence(text, {.exact_tokens = true}, lexicon);
    sentence.mark_tokens_of_entries();
    if (!sentence.is_divided && !options_.exact_tokens && !model_->looks_ahead())
      sentence.tokens = with_respellings(sentence.tokens, lexicon);
    weigh_guesses(sentence.tokens);
    return sentence;
  };
  return engine_.wording(read, options_);
}

std::optional<LooseForest> LooseParser::parse_loosely(const Wording& typed) {
  Wording known = typed;
  std::erase_if(known.tokens, [](const Token& token) { return !token.known; });
  keep_whole_paths(known.tokens, typed.length());
  const auto is_changed = [](const Token& token) { return token.weight < 1; };
  std::optional<LooseForest> forest;
  if (std::ranges::any_of(known.tokens, is_changed)) forest = sentences(known);
  return !forest && has_unknown(typed) ? sentences(typed) : forest;
}

std::optional<LooseForest> LooseParser::sentences(const Wording& wording) {
  return if_any(wording, [&] { return engine_.parse(reader_of(wording), options_); });
}

std::optional<LooseForest> LooseParser::phrases(const Wording& wording) {
  return if_any(wording, [&] { return engine_.phrases(reader_of(wording), options_); });
}

std::vector<Engine::Extent> LooseParser::extents(const Wording& wording) {
  return unless_out_of_bounds([&] { return engine_.extents(reader_of(wording), options_); });
}

std::optional<LooseForest> LooseParser::fragments(const Wording& wording) {
  Wording softened = wording;
  for (Token& token : softened.tokens)
    token.weight = std::pow(token.weight, kPowerOfWeightsInFragments);
  return if_any(
      wording, [&] { return engine_.pieces(reader_of(softened), fragment_categories_, options_); });
}

ReadSentence LooseParser::reader_of(const Wording& wording) {
  return [this, &wording](Lexicon& lexicon, Unifier& unifier) {
    Sentence sentence{wording};
    sentence.look_up(lexicon);
    if (has_unknown(wording)) {
      if (!classes_) classes_.emplace(*model_);
      if (count_unknown(wording) <= kMostOpenGuesses) {
        classes_->add_guesses(sentence, unifier.store(), kSmallestGuessedClass);
      } else {
        classes_->add_usual_guesses(sentence, unifier.store(), kSmallestGuessedClass);
      }
      std::erase_if(sentence.entries, [&](const LexicalEdge& edge) {
        const Token& token = wording.tokens[sentence.tokens_of(edge).front()];
        return !token.known && is_mark_token(token);
      });
    }
    return sentence;
  };
}

}  // namespace concord::detail
