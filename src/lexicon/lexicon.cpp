#include "lexicon/lexicon.hpp"

#include <algorithm>
#include <random>
#include <set>

#include "lexicon/tdl_lexicon.hpp"
#include "lexicon/word_builder.hpp"
#include "lexicon/word_classes.hpp"
#include "solver/control.hpp"
#include "terms/numbers.hpp"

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

// At least `count` of them, if there are so many.
std::vector<std::string> forms_of_stems(Lexicon& lexicon, std::size_t count,
                                        std::optional<std::uint64_t> seed) {
  constexpr std::size_t kMostWordsOfStem = 200;
  WordBuilder builder(lexicon, WordBuilder::Detail::survey);
  std::vector<std::string> forms;
  std::set<std::string> seen;
  for (const TdlGrammar::Stem& stem : in_order(lexicon.model().tdl->stems, seed)) {
    if (forms.size() >= count) break;
    for (BuiltWord& word : builder.inflect(stem, kMostWordsOfStem).words) {
      if (seen.insert(word.form).second) forms.push_back(std::move(word.form));
    }
  }
  return forms;
}

}  // namespace

std::vector<TermId> rest_categories(TermStore& store, std::span<const Token> tokens) {
  std::vector<TermId> categories(tokens.size() + 1);
  TermId rest = kNil;
  for (std::size_t i = tokens.size() + 1; i-- > 0;) {
    if (i < tokens.size())
      rest = store.compound(kCons, {token_constant(store, tokens[i].spellings.front()), rest});
    categories[i] = store.compound(kRest, {rest});
  }
  return categories;
}

Lexicon::Lexicon(const GrammarModel& model, Unifier& unifier)
    : model_(model),
      unifier_(unifier),
      solver_(model.clauses, model.library, model.sources, unifier),
      built_ins_(model, unifier.store(), solver_),
      goal_runner_(model.modes, model.sources, solver_, unifier),
      tdl_(model.tdl ? std::make_shared<TdlLexicon>(model, unifier) : nullptr) {}

bool Lexicon::knows(std::string_view word) {
  const std::optional<TermId> atom = model_.store.find_atom(word);
  return (atom && model_.index.has_word(*atom)) || !entries(word).empty() ||
         (model_.reads_any_token && is_mentioned(word));
}

bool Lexicon::is_mentioned(std::string_view word) {
  const std::vector<std::string_view>& atoms = model_.lexical_resources->vocabulary().atoms;
  if (!mentioned_) mentioned_.emplace(atoms.begin(), atoms.end());
  return mentioned_->contains(word) || read_number(unifier_.store(), word);
}

Entry Lexicon::token_entry(std::string_view word) {
  TermStore& store = unifier_.store();
  return {store.compound(kToken, {token_constant(store, word)}), Place::nowhere};
}

std::span<const Entry> Lexicon::entries(std::string_view word) {
  if (!model_.looks_words_up()) return {};
  const TermId atom = unifier_.store().atom(word);
  auto found = cache_.find(atom);
  if (found == cache_.end()) {
    found = cache_.emplace(atom, tdl_ ? tdl_->entries(word) : solve_clauses(atom)).first;
    cached_entries_ += found->second.capacity();
  }
  return found->second;
}

// To the goals of a rule a numeral is a number, or failing that an atom.
std::vector<Entry> Lexicon::solve_clauses(TermId word) {
  TermStore& store = unifier_.store();
  const TermId constant = model_.has_goals ? token_constant(store, store.text(word)) : word;
  std::vector<Entry> result;
  for (const Clause& clause : model_.word_clauses) {
    if (clause.is_from_rule && is_word_class(store.text(word))) continue;
    const std::size_t before = result.size();
    if (clause.is_from_rule && constant != word) solve_clause(clause, constant, result);
    if (result.size() == before) solve_clause(clause, word, result);
  }
  return result;
}

void Lexicon::solve_clause(const Clause& clause, TermId word, std::vector<Entry>& entries) {
  unifier_.clear();
  const Frame frame = unifier_.open_frame(clause.tag_count);
  const Parts head = unifier_.parts({clause.head, frame});
  if (!unifier_.unify(head[1], {word})) return;
  boost::unordered_flat_map<TermId, std::size_t> numbers;  // Many senses give one category.
  const auto add = [&](Value category, double weight, Place row) {
    const auto [known, is_new] = numbers.try_emplace(unifier_.freeze(category), entries.size());
    if (is_new) entries.push_back({known->first, clause.place, weight, row});
    entries[known->second].weight = std::max(entries[known->second].weight, weight);
  };
  if (!clause.is_from_rule) {
    return solver_.solve(clause, frame, [&](double weight) {
      add(head[0], weight, solver_.row());
      return true;
    });
  }
  goal_runner_.run({head[0]}, conjuncts(unifier_, {clause.body, frame}),
                   [&](const Progress& progress) {
                     goal_runner_.finish(progress, [&](Value category, double weight) {
                       add(category, weight, Place::nowhere);
                     });
                   });
}

std::vector<TermId> Lexicon::failed_goals(std::string_view word) {
  std::vector<TermId> goals;
  for (const Clause& clause : model_.word_clauses) {
    if (!clause.is_from_rule) continue;
    std::vector<Entry> entries;
    solve_clause(clause, token_constant(unifier_.store(), word), entries);
    if (entries.empty()) goals.push_back(goal_runner_.last_failure());
  }
  return goals;
}

std::vector<LexicalEdge> Lexicon::edges(std::span<const Token> tokens) {
  std::vector<LexicalEdge> result;
  for (std::uint32_t i = 0; i < tokens.size() && model_.reads_any_token; ++i) {
    result.push_back({i, i + 1, token_entry(tokens[i].spellings.front())});
  }
  for (std::uint32_t i = 0; i < tokens.size() && model_.looks_words_up(); ++i) {
    for (const std::string& spelling : tokens[i].spellings) {
      for (const Entry& entry : entries(spelling)) result.push_back({i, i + 1, entry});
    }
    add_collocations(tokens, i, result);
  }
  return result;
}

void Lexicon::add_collocations(std::span<const Token> tokens, std::uint32_t start,
                               std::vector<LexicalEdge>& edges) {
  for (const std::size_t length : match_collocations(tokens.subspan(start)).lengths) {
    const auto end = static_cast<std::uint32_t>(start + length);
    for (const std::string& spelling : joined_spellings(tokens.subspan(start, length))) {
      for (const Entry& entry : entries(spelling)) edges.push_back({start, end, entry});
    }
  }
}

Collocations::Match Lexicon::match_collocations(std::span<const Token> tokens) {
  if (tdl_) return tdl_->match(tokens);
  if (!collocations_) collocations_.emplace(*model_.lexical_resources);
  return collocations_->match(tokens);
}

std::vector<LexicalEdge> Lexicon::lattice_edges(std::span<const Token> tokens, TokenPath& runs) {
  std::vector<LexicalEdge> result;
  for (std::uint32_t i = 0; i < tokens.size(); ++i) {
    for (const LexicalEdge& edge : edges(tokens.subspan(i, 1)))
      result.push_back({tokens[i].start, tokens[i].end, edge.entry, i, 1});
    if (!model_.looks_words_up()) continue;
    for (std::vector<TokenPath> open{{i}}; !open.empty(); pulse()) {
      const TokenPath path = std::move(open.back());
      open.pop_back();
      std::vector<Token> run;
      for (const std::uint32_t token : path) run.push_back(tokens[token]);
      const Collocations::Match match = match_collocations(run);
      if (!match.lengths.empty() && match.lengths.back() == run.size()) {
        const auto first = static_cast<std::uint32_t>(runs.size());
        const auto size = static_cast<std::uint32_t>(run.size());
        runs.insert(runs.end(), path.begin(), path.end());
        for (const std::string& spelling : joined_spellings(run)) {
          for (const Entry& entry : entries(spelling))
            result.push_back({run.front().start, run.back().end, entry, first, size});
        }
      }
      if (!match.may_go_on) continue;
      const std::uint32_t end = first_token_from(tokens, run.back().end + 1);
      for (std::uint32_t next = first_token_from(tokens, run.back().end); next < end; ++next)
        open.emplace_back(path).push_back(next);
    }
  }
  return result;
}

std::vector<SampledWord> Lexicon::sample(std::size_t count, std::optional<std::uint64_t> seed) {
  std::vector<SampledWord> result;
  if (!model_.looks_words_up()) return result;
  std::set<std::string> tried;
  const auto try_word = [&](const std::string& word) {
    if (result.size() == count || !tried.insert(word).second) return;
    const std::span<const Entry> found = entries(word);
    if (!found.empty()) result.push_back({word, {found.begin(), found.end()}});
  };
  if (tdl_) {
    std::ranges::for_each(forms_of_stems(*this, count, seed), try_word);
    return result;
  }
  const LexicalResources& resources = *model_.lexical_resources;
  const ClauseVocabulary& vocabulary = resources.vocabulary();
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
  return solver_.memory() + goal_runner_.memory() +
         cache_.bucket_count() * sizeof(decltype(cache_)::value_type) +
         cached_entries_ * sizeof(Entry) + (collocations_ ? collocations_->memory() : 0) +
         (tdl_ ? tdl_->memory() : 0);
}

}  // namespace concord::detail
