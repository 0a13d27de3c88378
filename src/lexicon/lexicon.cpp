#include "lexicon/lexicon.hpp"

namespace concord::detail {

Lexicon::Lexicon(const GrammarModel& model, Unifier& unifier)
    : model_(model), unifier_(unifier), solver_(model.clauses, model.sources, unifier) {}

bool Lexicon::knows(std::string_view word) {
  const std::optional<TermId> atom = model_.store.find_atom(word);
  return (atom && model_.index.has_word(*atom)) ||
         (!model_.word_clauses.empty() && !entries(word).empty());
}

std::vector<LexicalEdge> Lexicon::edges(std::span<const Token> tokens) {
  std::vector<LexicalEdge> result;
  for (std::uint32_t i = 0; i < tokens.size() && !model_.word_clauses.empty(); ++i) {
    for (const std::string& spelling : tokens[i].spellings) {
      for (const Entry& entry : entries(spelling)) result.push_back({i, i + 1, entry});
    }
  }
  return result;
}

const std::vector<Entry>& Lexicon::entries(std::string_view word) {
  const TermId atom = unifier_.store().atom(word);
  if (const auto found = cache_.find(atom); found != cache_.end()) return found->second;
  std::vector<Entry> result;
  for (const Clause& clause : model_.word_clauses) {
    unifier_.clear();
    const Frame frame = unifier_.open_frame(clause.tag_count);
    const Parts head = unifier_.parts({clause.head, frame});
    if (!unifier_.unify(head[1], {atom})) continue;
    solver_.solve(clause, frame, [&](double weight) {
      result.push_back({unifier_.freeze(head[0]), clause.place, weight});
      return true;
    });
  }
  return cache_[atom] = std::move(result);
}

std::size_t Lexicon::memory() const {
  constexpr std::size_t kBytesPerWord = 128;
  return cache_.size() * kBytesPerWord;
}

}  // namespace concord::detail
