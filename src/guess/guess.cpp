// Guessing unknown words, after Kilbury: the word is offered to the chart as every word class, the
// predictor keeps those that it expects there, and the finished parses say what each must be.
#include "concord/guess.hpp"

#include <algorithm>
#include <functional>
#include <optional>

#include "chart/engine.hpp"
#include "forest/divisions.hpp"
#include "guess/open_categories.hpp"
#include "guess/word_context.hpp"
#include "terms/access.hpp"
#include "text/watch.hpp"

namespace concord {
namespace detail {
namespace {

// A rule that only hands a word's features on leaves an empty structure, which says nothing of it.
TermId without_empty_structures(Unifier& unifier, TermId category) {
  TermStore& store = unifier.store();
  TermMap done;
  const auto rebuild = [&](TermId part, std::span<const TermId> arguments) {
    const bool is_empty = kind_of(part) == Kind::structure &&
                          store.node(part).label() == kGulpStructure &&
                          std::ranges::count(arguments, kAny) == std::ssize(arguments);
    return is_empty ? kAny : store.rebuild(part, arguments);
  };
  const TermId rewritten = rewrite(store, category, done, is_node, std::identity(), rebuild);
  unifier.clear();
  return unifier.freeze(unifier.instantiate(rewritten));
}

std::vector<TermId> most_general(Unifier& unifier, std::span<const TermId> categories) {
  std::vector<TermId> result;
  for (const TermId each : categories) {
    const TermId category = without_empty_structures(unifier, each);
    const auto covers = [&](TermId other) { return subsumes(unifier, other, category); };
    if (std::ranges::any_of(result, covers)) continue;
    std::erase_if(result, [&](TermId other) { return subsumes(unifier, category, other); });
    result.push_back(category);
  }
  return result;
}

}  // namespace
}  // namespace detail

class Guesser::State {
 public:
  State(Grammar grammar, ParseOptions options)
      : grammar_(std::move(grammar)),
        options_(std::move(options)),
        engine_(detail::GrammarAccess::model(grammar_)) {}

  GuessedParse parse(std::string_view text) {
    if (model().tdl) {
      throw Error(
          Diagnostic{.message = "the words of a TDL grammar cannot be guessed",
                     .suggestion = "concord next lists the lexical types that fit a place"});
    }
    detail::Watch watch(options_, [] { return std::size_t{0}; });
    const auto read = [&](detail::Lexicon& lexicon, detail::Unifier& unifier) {
      return with_guesses(
          detail::read_sentence(text, options_, lexicon, detail::UnknownStems::guessed),
          unifier.store());
    };
    GuessedParse result{engine_.parse(read, options_)};
    const detail::ForestData& data = detail::ForestAccess::data(result.forest);
    if (data.is_divided) {
      result.guesses = stems_in(data, watch);
    } else {
      for (const std::uint32_t token : unknown_)
        result.guesses.push_back(guess_at(data, token, watch));
    }
    return result;
  }

 private:
  const detail::GrammarModel& model() const { return *detail::GrammarAccess::model(grammar_); }

  const detail::OpenCategories& classes() {
    return classes_ ? *classes_ : classes_.emplace(model());
  }

  detail::Sentence with_guesses(detail::Sentence sentence, detail::TermStore& chart_store) {
    sentence.mark_tokens_of_entries();
    unknown_.clear();
    if (std::ranges::all_of(sentence.tokens, &detail::Token::known)) return sentence;
    detail::weigh_guesses(sentence.tokens);
    unknown_ = classes().add_guesses(sentence, chart_store);
    return sentence;
  }

  // For each written word, the stems that some parse has, or if there are none the word itself.
  std::vector<Guess> stems_in(const detail::ForestData& data, detail::Watch& watch) {
    constexpr std::size_t kMaxStems = 20;
    std::vector<bool> is_read(data.tokens.size());
    for (const std::uint32_t token : detail::tokens_read(data)) is_read[token] = true;
    std::vector<Guess> guesses;
    auto next = unknown_.begin();
    for (std::size_t position = 0; position < data.words.size(); ++position) {
      const auto& [written, end] = data.words[position];
      const auto is_later = [&, end = end](std::uint32_t token) {
        return data.tokens[token].start >= end;
      };
      const auto last = std::find_if(next, unknown_.end(), is_later);
      std::vector<std::uint32_t> stems(std::exchange(next, last), last);
      if (!stems.empty() && data.packed.empty()) guesses.push_back({written, position});
      std::erase_if(stems, [&](std::uint32_t token) { return !is_read[token]; });
      std::ranges::stable_sort(stems, std::greater(),
                               [&](std::uint32_t token) { return data.tokens[token].weight; });
      for (const std::uint32_t token : std::span(stems).first(std::min(stems.size(), kMaxStems))) {
        Guess& guess = guesses.emplace_back(guess_at(data, token, watch));
        guess.position = position;
        guess.written = written;
        guess.complete &= stems.size() <= kMaxStems;
      }
    }
    return guesses;
  }

  Guess guess_at(const detail::ForestData& whole, std::uint32_t token, detail::Watch& watch) {
    Guess guess{whole.tokens[token].text, token};
    if (whole.packed.empty()) return guess;
    const std::scoped_lock lock(whole.workspace->mutex);
    detail::TermStore store(&whole.workspace->store);
    detail::Unifier unifier(store);
    const detail::WordContexts contexts = detail::word_contexts(whole, token, unifier, watch);
    guess.complete = contexts.complete;
    guess.categories = by_support(store, detail::most_general(unifier, contexts.categories));
    return guess;
  }

  std::vector<Term> by_support(const detail::TermStore& from,
                               std::span<const detail::TermId> found) {
    detail::TermStore store(&classes().store());
    detail::Unifier unifier(store);
    detail::Exporter exporter(from, model().notation);
    std::vector<std::pair<std::size_t, Term>> ranked;
    for (const detail::TermId id : found) {
      const Term category = exporter(id);
      ranked.emplace_back(
          classes().support(unifier, detail::TermAccess::copy_into(store, category)), category);
    }
    // Ties go by the printed form, since the order of a forest depends on what was parsed before.
    std::ranges::sort(ranked, [](const auto& a, const auto& b) {
      return a.first != b.first ? a.first > b.first : to_string(a.second) < to_string(b.second);
    });
    std::vector<Term> result;
    result.reserve(ranked.size());
    for (auto& [support, category] : ranked) result.push_back(std::move(category));
    return result;
  }

  Grammar grammar_;
  ParseOptions options_;
  detail::Engine engine_;
  std::optional<detail::OpenCategories> classes_;
  std::vector<std::uint32_t> unknown_;  // The tokens of the last sentence.
};

Guesser::Guesser(Grammar grammar, ParseOptions options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}
Guesser::Guesser(Guesser&&) noexcept = default;
Guesser& Guesser::operator=(Guesser&&) noexcept = default;
Guesser::~Guesser() = default;

GuessedParse Guesser::parse(std::string_view sentence) { return state_->parse(sentence); }

}  // namespace concord
