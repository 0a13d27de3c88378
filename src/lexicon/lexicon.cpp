#include "lexicon/lexicon.hpp"

#include <algorithm>
#include <random>
#include <set>

namespace concord::detail {
namespace {

// The ways to write a run of tokens: as it stands, and with the spellings that the grammar knows.
std::set<std::string> joined_spellings(std::span<const Token> run) {
  std::string written;
  std::string respelled;
  for (const Token& token : run.subspan(1)) {
    written += ' ' + token.text;
    respelled += ' ' + token.spellings.front();
  }
  std::set<std::string> result{run.front().text + written};
  for (const std::string& first : run.front().spellings) {
    result.insert({first + written, first + respelled});
  }
  return result;
}

// Fisher and Yates's shuffle, since the order that std::shuffle gives differs between libraries.
template <typename Word>
std::vector<Word> in_order(std::vector<Word> words, std::optional<std::uint64_t> seed) {
  if (!seed) return words;
  std::mt19937_64 random(*seed);
  for (std::size_t left = words.size(); left > 1; --left) {
    std::swap(words[left - 1], words[random() % left]);
  }
  return words;
}

}  // namespace

Lexicon::Lexicon(const GrammarModel& model, Unifier& unifier)
    : model_(model),
      unifier_(unifier),
      solver_(model.clauses, model.sources, unifier),
      built_ins_(model, unifier.store(), solver_) {}

bool Lexicon::knows(std::string_view word) {
  const std::optional<TermId> atom = model_.store.find_atom(word);
  return (atom && model_.index.has_word(*atom)) || !entries(word).empty();
}

std::span<const Entry> Lexicon::entries(std::string_view word) {
  if (model_.word_clauses.empty()) return {};
  const TermId atom = unifier_.store().atom(word);
  auto found = cache_.find(atom);
  if (found == cache_.end()) {
    found = cache_.emplace(atom, solve_clauses(atom)).first;
    cached_entries_ += found->second.capacity();
  }
  return found->second;
}

std::vector<Entry> Lexicon::solve_clauses(TermId word) {
  std::vector<Entry> result;
  for (const Clause& clause : model_.word_clauses) {
    unifier_.clear();
    const Frame frame = unifier_.open_frame(clause.tag_count);
    const Parts head = unifier_.parts({clause.head, frame});
    if (!unifier_.unify(head[1], {word})) continue;
    boost::unordered_flat_map<TermId, std::size_t> numbers;  // Many senses give one category.
    solver_.solve(clause, frame, [&](double weight) {
      const auto [known, is_new] = numbers.try_emplace(unifier_.freeze(head[0]), result.size());
      if (is_new) result.push_back({known->first, clause.place, weight, solver_.row()});
      result[known->second].weight = std::max(result[known->second].weight, weight);
      return true;
    });
  }
  return result;
}

std::vector<LexicalEdge> Lexicon::edges(std::span<const Token> tokens) {
  std::vector<LexicalEdge> result;
  for (std::uint32_t i = 0; i < tokens.size() && !model_.word_clauses.empty(); ++i) {
    for (const std::string& spelling : tokens[i].spellings) {
      for (const Entry& entry : entries(spelling)) result.push_back({i, i + 1, entry});
    }
    add_collocations(tokens, i, result);
  }
  return result;
}

void Lexicon::add_collocations(std::span<const Token> tokens, std::uint32_t start,
                               std::vector<LexicalEdge>& edges) {
  if (!collocations_) collocations_.emplace(*model_.lexical_resources);
  for (const std::size_t length : collocations_->lengths(tokens.subspan(start))) {
    const auto end = static_cast<std::uint32_t>(start + length);
    for (const std::string& spelling : joined_spellings(tokens.subspan(start, length))) {
      for (const Entry& entry : entries(spelling)) edges.push_back({start, end, entry});
    }
  }
}

std::vector<SampledWord> Lexicon::sample(std::size_t count, std::optional<std::uint64_t> seed) {
  std::vector<SampledWord> result;
  if (model_.word_clauses.empty()) return result;
  const LexicalResources& resources = *model_.lexical_resources;
  const ClauseVocabulary& vocabulary = resources.vocabulary();
  std::set<std::string> tried;
  const auto try_word = [&](const std::string& word) {
    if (result.size() == count || !tried.insert(word).second) return;
    const std::span<const Entry> found = entries(word);
    if (!found.empty()) result.push_back({word, {found.begin(), found.end()}});
  };
  const auto try_lemma = [&](std::string_view lemma) {
    if (result.size() == count) return;
    try_word(std::string(lemma));
    if (!vocabulary.uses_morphology) return;
    for (const Inflected& form : resources.morphology().forms(lemma)) try_word(form.form);
  };
  std::ranges::for_each(in_order(vocabulary.atoms, seed), try_lemma);
  if (!vocabulary.uses_wordnet || result.size() == count) return result;
  for (const std::string& key : in_order(resources.wordnet().words(), seed)) {
    if (result.size() == count) break;
    std::ranges::for_each(resources.wordnet().spellings(key), try_lemma);
  }
  return result;
}

std::size_t Lexicon::memory() const {
  return cache_.bucket_count() * sizeof(decltype(cache_)::value_type) +
         cached_entries_ * sizeof(Entry) + (collocations_ ? collocations_->memory() : 0);
}

}  // namespace concord::detail
