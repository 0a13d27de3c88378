#include "correct/correction_clauses.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "correct/plain_edits.hpp"

namespace concord::detail {
namespace {

// It stands before the first word and after the last, as it does in a file of weights.
constexpr std::string_view kSentenceEdge = "<>";

TermId list_of_words(TermStore& store, std::span<const std::string> words) {
  std::vector<TermId> atoms;
  for (const std::string& word : words) atoms.push_back(store.atom(word));
  return store.list(atoms);
}

// Calls `on_answer(the head's arguments, a cost)` for each answer, until it returns false. An
// argument that is kAny is left open.
template <typename OnAnswer>
void ask_clause(Lexicon& lexicon, Unifier& unifier, const Clause& clause,
                const std::vector<TermId>& given, OnAnswer on_answer) {
  unifier.clear();
  const Frame frame = unifier.open_frame(clause.tag_count);
  const Parts head = unifier.parts({clause.head, frame});
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (!unifier.unify(head[i], {given[i]})) return;
  }
  lexicon.solver().solve(clause, frame,
                         [&](double weight) { return on_answer(head, -std::log(weight)); });
}

// The words that the two patterns begin and end with are only its context. `first` counts the edge.
std::optional<Edit> edit_between(std::vector<std::string> written, std::vector<std::string> meant,
                                 std::size_t first) {
  const auto [from, to] = std::ranges::mismatch(written, meant);
  const auto [old_end, new_end] = std::mismatch(written.rbegin(), std::reverse_iterator(from),
                                                meant.rbegin(), std::reverse_iterator(to));
  std::vector<std::string> words(to, new_end.base());
  const auto begin = first + static_cast<std::size_t>(from - written.begin());
  const auto size = static_cast<std::size_t>(old_end.base() - from);
  if (begin == 0 || (size == 0 && words.empty())) return std::nullopt;
  return Edit{.first = static_cast<std::uint32_t>(begin - 1),
              .end = static_cast<std::uint32_t>(begin - 1 + size),
              .words = std::move(words),
              .written = std::move(written),
              .meant = std::move(meant)};
}

// Each is `arc(Dependent, Relation, Head)`, whose words are `Number-Text`, or `here(Number)`.
TermId list_of_arcs(TermStore& store, const Edit& edit, const Analysis& analysis) {
  const auto term_for = [&](const Analysis::Leaf& leaf) {
    if (leaf.edit == &edit)
      return store.compound(store.atom("here"), {store.number(std::to_string(leaf.word))});
    return store.compound(store.atom("-"),
                          {store.number(std::to_string(leaf.word)), store.atom(leaf.spelling)});
  };
  std::vector<TermId> arcs;
  for (const auto& [dependent, relation, head] : analysis.arcs) {
    arcs.push_back(store.compound(store.atom("arc"),
                                  {term_for(dependent), store.atom(relation), term_for(head)}));
  }
  return store.list(arcs);
}

std::vector<TermId> arguments_for(TermStore& store, const Edit& edit, const Analysis& analysis) {
  return {store.atom(edit.kind->name), list_of_words(store, edit.written),
          list_of_words(store, edit.meant), list_of_arcs(store, edit, analysis)};
}

template <typename Number>
std::optional<Number> number_in(const TermStore& store, TermId term) {
  if (kind_of(term) != Kind::number) return std::nullopt;
  const std::string_view text = store.text(term);
  Number number{};
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

}  // namespace

CorrectionClauses::CorrectionClauses(const GrammarModel& model) : model_(model) {
  read_kinds();
  read_categories();
  read_pieces();
  read_length();
  if (has_own_kinds_) read_patterns();
}

std::span<const Clause> CorrectionClauses::clauses_of(std::string_view name,
                                                      std::size_t arity) const {
  const std::optional<TermId> atom = model_.store.find_atom(name);
  const Predicate* found = atom ? model_.clauses.find(predicate_id(*atom, arity)) : nullptr;
  return found != nullptr ? found->clauses() : std::span<const Clause>();
}

void CorrectionClauses::read_kinds() {
  for (const Clause& clause : clauses_of("correction_kind", 4)) {
    const TermId name = model_.store.arguments(clause.head)[0];
    if (kind_of(name) != Kind::atom || !clause.is_fact())
      refuse(clause, "be a fact that begins with the name of a kind");
    // A user's own line for a kind comes later, and replaces that of the grammar.
    std::erase_if(kinds_,
                  [&](const MistakeKind& each) { return each.name == model_.store.text(name); });
    kinds_.push_back({std::string(model_.store.text(name)), cost_in(clause, 1), cost_in(clause, 2),
                      cost_in(clause, 3)});
  }
  has_own_kinds_ = !kinds_.empty();
  if (!has_own_kinds_) kinds_ = plain_kinds();
}

void CorrectionClauses::read_categories() {
  for (const Clause& clause : clauses_of("correction_category", 2)) {
    if (!clause.is_fact()) refuse(clause, "be a fact");
    kinds_[number_of_kind(clause)].categories.push_back(model_.store.arguments(clause.head)[1]);
  }
}

std::size_t CorrectionClauses::number_of_kind(const Clause& clause) const {
  const TermId name = model_.store.arguments(clause.head)[0];
  const MistakeKind* own = is_constant(name) ? kind(model_.store.text(name)) : nullptr;
  if (own == nullptr) refuse(clause, "begin with a kind that correction_kind/4 lists");
  return static_cast<std::size_t>(own - kinds_.data());
}

void CorrectionClauses::read_pieces() {
  for (const Clause& clause : clauses_of("correction_piece", 2)) {
    const TermId category = model_.store.arguments(clause.head)[0];
    if (model_.store.is_compound(category, kCons)) {
      piece_costs_.of_word = cost_in(clause, 1);
      continue;
    }
    if (name_atom(model_.store, category) == kAny || !clause.is_fact())
      refuse(clause, "be a fact that begins with a category");
    piece_costs_.categories.push_back(category);
    piece_costs_.of_category.push_back(cost_in(clause, 1));
  }
  if (!piece_costs_.categories.empty()) return;
  piece_costs_.categories = {model_.start};
  piece_costs_.of_category = {0};
}

void CorrectionClauses::read_length() {
  for (const Clause& clause : clauses_of("correction_length", 1)) {
    const auto length =
        number_in<std::size_t>(model_.store, model_.store.arguments(clause.head)[0]);
    if (!length) refuse(clause, "have a number of words");
    longest_for_any_edit_ = *length;
  }
}

void CorrectionClauses::read_patterns() {
  const TermStore& store = model_.store;
  for (const Clause& clause : clauses_of("correction", 3)) {
    const auto written = store.elements(store.untagged(store.arguments(clause.head)[1]));
    if (!written || written->empty()) refuse(clause, "have a list of words after its kind");
    patterns_.push_back({&clause, &kinds_[number_of_kind(clause)], written->size()});
  }
}

double CorrectionClauses::cost_in(const Clause& clause, std::size_t argument) const {
  const TermId cost = model_.store.arguments(clause.head)[argument];
  if (const std::optional<double> number = number_in<double>(model_.store, cost)) return *number;
  if (!is_constant(cost) || model_.store.text(cost) != "never")
    refuse(clause, "have a number for each cost, or never");
  return kNever;
}

void CorrectionClauses::refuse(const Clause& clause, std::string_view what) const {
  const std::string name = indicator(model_.store, predicate_of(model_.store, clause.head));
  throw Error(
      model_.sources.diagnostic(clause.place, fmt::format("a clause of {} must {}", name, what)));
}

const MistakeKind* CorrectionClauses::kind(std::string_view name) const {
  const auto found = std::ranges::find(kinds_, name, &MistakeKind::name);
  return found == kinds_.end() ? nullptr : &*found;
}

std::vector<Edit> CorrectionClauses::edits(Lexicon& lexicon, Unifier& unifier, TypedWords words,
                                           Gain gain) const {
  std::vector<std::string> spellings{std::string(kSentenceEdge)};
  for (const TypedWord& word : words) spellings.push_back(word.spelling);
  spellings.emplace_back(kSentenceEdge);
  std::vector<Edit> found;
  for (const Pattern& pattern : patterns_) {
    if (pattern.kind->cost(gain) == kNever) continue;
    for (std::size_t first = 0; first + pattern.length <= spellings.size(); ++first) {
      const auto written = std::span(spellings).subspan(first, pattern.length);
      const auto add = [&](Parts head, double cost) {
        std::optional<Edit> edit = edit_between({written.begin(), written.end()},
                                                words_in(*pattern.clause, unifier, head[2]), first);
        if (!edit || edit->end > words.size()) return true;
        edit->kind = pattern.kind;
        edit->extra_cost = cost;
        found.push_back(std::move(*edit));
        return true;
      };
      ask_clause(lexicon, unifier, *pattern.clause, {kAny, list_of_words(unifier.store(), written)},
                 add);
    }
  }
  return found;
}

std::vector<std::string> CorrectionClauses::words_in(const Clause& clause, Unifier& unifier,
                                                     Value list) const {
  std::vector<std::string> words;
  for (const Value element : unifier.take_elements(list)) {
    const TermId word = unifier.resolve(element).term;
    if (!is_constant(word) || unifier.store().text(word).empty())
      refuse(clause, "give a list of words, each of them an atom");
    words.emplace_back(unifier.store().text(word));
  }
  if (unifier.resolve(list).term != kNil) refuse(clause, "give a list of words");
  return words;
}

std::optional<double> CorrectionClauses::cost_of_spelling(Lexicon& lexicon, Unifier& unifier,
                                                          const std::string& unknown,
                                                          const std::string& near) const {
  const std::span<const Clause> clauses = clauses_of("correction_spelling", 2);
  std::optional<double> cost;
  if (clauses.empty()) cost = 0;
  TermStore& store = unifier.store();
  for (std::size_t i = 0; i < clauses.size() && !cost; ++i) {
    ask_clause(lexicon, unifier, clauses[i], {store.atom(unknown), store.atom(near)},
               [&](Parts, double own) {
                 cost = own;
                 return false;
               });
  }
  return cost;
}

double CorrectionClauses::doubt(Lexicon& lexicon, Unifier& unifier, const Edit& edit,
                                const Analysis& analysis) const {
  const auto given = arguments_for(unifier.store(), edit, analysis);
  double total = 0;
  for (const Clause& clause : clauses_of("correction_doubt", 5)) {
    ask_clause(lexicon, unifier, clause, given, [&](Parts, double) {
      total += cost_in(clause, given.size());
      return false;
    });
  }
  return total;
}

std::optional<Advice> CorrectionClauses::advice(Lexicon& lexicon, Unifier& unifier,
                                                const Edit& edit, const Analysis& analysis,
                                                TypedWords words) const {
  const auto given = arguments_for(unifier.store(), edit, analysis);
  std::optional<Advice> found;
  for (const Clause& clause : clauses_of("correction_advice", 5)) {
    ask_clause(lexicon, unifier, clause, given, [&](Parts head, double) {
      found = advice_in(clause, unifier, head[4], words);
      return false;
    });
    if (found) break;
  }
  return found;
}

// An atom is the message's own text. A list of words, or a word of the arcs, is quoted.
Advice CorrectionClauses::advice_in(const Clause& clause, Unifier& unifier, Value parts,
                                    TypedWords words) const {
  const TermStore& store = unifier.store();
  Advice advice;
  for (const Value part : unifier.take_elements(parts)) {
    const TermId term = unifier.freeze(part);
    const std::span<const TermId> pair = store.arguments(term);
    const auto word = pair.size() == 2 ? number_in<std::uint32_t>(store, pair[0]) : std::nullopt;
    if (is_constant(term)) {
      advice.message += store.text(term);
    } else if (word && *word < words.size()) {
      advice.evidence.push_back(*word);
      advice.message += in_quotes({words[*word].text});
    } else {
      advice.message += in_quotes(words_in(clause, unifier, part));
    }
  }
  if (advice.message.empty()) refuse(clause, "give a list of the parts of a message");
  return advice;
}

}  // namespace concord::detail
