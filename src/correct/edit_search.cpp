#include "correct/edit_search.hpp"

#include <algorithm>
#include <ctime>
#include <functional>
#include <numeric>

#include "correct/plain_edits.hpp"
#include "solver/goal_error.hpp"
#include "text/unicode.hpp"
#include "text/watch.hpp"

namespace concord::detail {
namespace {

// The work grows as the cube of the length, so these bounds in words keep it under a second.
constexpr std::size_t kLongestForAnyEdit = 30;
constexpr std::size_t kLongestWhole = 60;
constexpr std::size_t kLongestParsed = 120;
constexpr std::size_t kLongestStretch = 40;
constexpr std::size_t kLongestSearched = 400;
constexpr std::size_t kLargestRankedForest = 150'000;  // In nodes.

// Those do not bound every grammar, so there is a last resort. It is processor time, which other
// programs do not use up.
constexpr double kMostSeconds = 1.4;

struct OutOfEffort {};

double processor_seconds() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

// What it costs to suppose that the sentence is right and the grammar lacks a rule. That is the
// likelier the longer the sentence.
double cost_of_no_parse(std::size_t words) {
  return 11 - 2 * std::log(static_cast<double>(std::max<std::size_t>(words, 5)));
}

double cost_of(std::span<const Edit* const> edits, Gain gain) {
  return std::transform_reduce(edits.begin(), edits.end(), 0.0, std::plus(),
                               [&](const Edit* edit) { return edit->cost(gain); });
}

bool is_local(const Edit* edit) { return edit->kind->of_piece != kNever; }

bool ends_sentence(const TypedWord& word) {
  return word.text == "." || word.text == "?" || word.text == "!";
}

// It ends after punctuation, if that does not halve it.
std::span<const TypedWord> first_stretch(std::span<const TypedWord> words) {
  if (words.size() <= kLongestStretch) return words;
  std::size_t size = kLongestStretch;
  while (size > kLongestStretch / 2 && !is_mark(words[size - 1])) --size;
  return words.first(size > kLongestStretch / 2 ? size : kLongestStretch);
}

}  // namespace

EditSearch::EditSearch(std::shared_ptr<const GrammarModel> model, Engine& engine,
                       ParseOptions options)
    : model_(std::move(model)), engine_(engine), options_(std::move(options)), clauses_(*model_) {}

template <typename Work>
void EditSearch::with_lexicon(Work work) {
  const auto read_nothing = [&](Lexicon& lexicon, Unifier& unifier) {
    work(lexicon, unifier);
    return Sentence();
  };
  engine_.wording(read_nothing, step_options_);
}

Findings EditSearch::search(std::string_view sentence, Caution caution) {
  findings_ = {};
  longest_for_any_edit_ = caution == Caution::high
                              ? std::min(clauses_.longest_for_any_edit(), kLongestForAnyEdit)
                              : kLongestForAnyEdit;
  proposed_.clear();
  opens_with_sentence_ = false;
  Watch watch(options_, {});
  step_options_ = options_;
  step_options_.interrupted = [&watch, start = processor_seconds()] {
    watch.check();
    if (processor_seconds() - start > kMostSeconds) throw OutOfEffort();
    return false;
  };
  try {
    read(sentence);
    if (findings_.words.size() <= kLongestParsed) correct_whole(sentence);
    if (findings_.words.size() > kLongestWhole && !findings_.parses) correct_stretches();
    if ((findings_.parses || opens_with_sentence_) && caution == Caution::high) add_first_capital();
  } catch (const OutOfEffort&) {
    findings_.complete = false;
  }
  return std::move(findings_);
}

void EditSearch::read(std::string_view sentence) {
  // Not every word of a very long sentence is even looked up.
  constexpr std::size_t kMostBytes = 30 * kLongestSearched;
  if (sentence.size() > kMostBytes) {
    sentence = sentence.substr(0, std::min(sentence.rfind(' ', kMostBytes), kMostBytes));
    findings_.complete = false;
  }
  with_lexicon([&](Lexicon& lexicon, Unifier&) {
    Sentence read = read_sentence(sentence, options_, lexicon);
    findings_.text = read.text;
    findings_.words = WordReader(lexicon, options_).words_of(std::move(read));
  });
}

void EditSearch::correct_whole(std::string_view sentence) {
  const Words words = findings_.words;
  const auto read_as_typed = [&](Lexicon& lexicon, Unifier&) {
    return read_sentence(sentence, options_, lexicon);
  };
  const Forest strict = engine_.parse(read_as_typed, step_options_);
  findings_.parses = words.empty() || !strict.empty();
  if (words.empty() || words.size() > kLongestWhole) return;
  // Words that were cut apart have been joined, and may now parse.
  if (!findings_.parses && words.size() < strict.tokens().size())
    findings_.parses = as_whole(words, {}, Gain::parse).has_value();
  std::optional<Analysis> best;
  if (!findings_.parses) {
    best = best_edited(words);
  } else if (const Edits doubts = propose(words, Gain::better_parse); !doubts.empty()) {
    best = as_whole(words, doubts, Gain::better_parse);
  }
  if (best) accept(*best, words);
}

void EditSearch::correct_stretches() {
  Words rest = findings_.words;
  if (rest.size() > kLongestSearched) {
    rest = rest.first(kLongestSearched);
    findings_.complete = false;
  }
  while (!rest.empty()) {
    const Words words = first_stretch(rest);
    rest = rest.subspan(words.size());
    const Edits edits = propose(words, Gain::piece);
    if (edits.empty()) continue;
    if (const std::optional<Analysis> best = as_pieces(words, edits)) accept(*best, words);
  }
}

// A short line in small letters, or one without a final mark, is more likely an example or a note.
void EditSearch::add_first_capital() {
  constexpr std::size_t kShortestWithCapital = 7;
  const MistakeKind* kind = clauses_.kind(kMissingCapital);
  const Words words = findings_.words;
  if (kind == nullptr || words.size() < kShortestWithCapital || !ends_sentence(words.back()))
    return;
  const std::string& first = words.front().text;
  if (lower_case(first) != first || with_first_capital(first) == first) return;
  std::vector<Findings::AdvisedEdit>& edits = findings_.edits;
  if (!edits.empty() && edits.front().edit.first == 0) {
    std::vector<std::string>& added = edits.front().edit.words;
    if (!added.empty()) added.front() = with_first_capital(added.front());
    return;
  }
  const Edit edit{0, 1, {with_first_capital(first)}, kind, 0, {first}, {with_first_capital(first)}};
  edits.insert(edits.begin(), {edit, advise(edit, {}, words)});
}

std::optional<Analysis> EditSearch::best_edited(Words words) {
  const Edits all = propose(words, Gain::parse);
  Edits local;
  std::ranges::copy_if(all, std::back_inserter(local), is_local);
  std::optional<Analysis> whole =
      local.empty() ? std::nullopt : as_whole(words, local, Gain::parse);
  const double cost = whole ? cost_of(whole->edits, Gain::parse) : kNever;
  const auto may_be_better = [&](const Edit* edit) {
    return !is_local(edit) && edit->cost(Gain::parse) < cost;
  };
  if (words.size() <= longest_for_any_edit_ && std::ranges::any_of(all, may_be_better)) {
    // With two such edits, nearly any words can be made into some sentence.
    std::optional<Analysis> other = as_whole(words, all, Gain::parse);
    if (other && std::ranges::count_if(other->edits, std::not_fn(is_local)) <= 1)
      whole = std::move(other);
  }
  std::optional<Analysis> pieces = as_pieces(words, local);
  const bool is_sure =
      whole && pieces && whole->score > pieces->score - cost_of_no_parse(words.size());
  return is_sure ? whole : pieces;
}

EditSearch::Edits EditSearch::propose(Words words, Gain gain) {
  const std::size_t before = proposed_.size();
  const auto add = [&](std::vector<Edit> edits) {
    std::ranges::move(edits, std::back_inserter(proposed_));
  };
  const auto kind_for_gain = [&](std::string_view name) {
    const MistakeKind* kind = clauses_.kind(name);
    return kind != nullptr && kind->cost(gain) != kNever ? kind : nullptr;
  };
  with_lexicon([&](Lexicon& lexicon, Unifier& unifier) {
    add(clauses_.edits(lexicon, unifier, words, gain));
    if (kind_for_gain(kMisspelling) != nullptr) add(misspellings(lexicon, unifier, words));
    for (const std::string_view name :
         {kWrongForm, kWrongWord, kMissingWord, kExtraWord, kWrongOrder}) {
      const MistakeKind* kind = kind_for_gain(name);
      if (kind == nullptr) continue;
      if (!families_) families_.emplace(lexicon, unifier.store());
      add(plain_edits(*families_, lexicon, words, *kind));
    }
  });
  Edits edits;
  for (std::size_t i = before; i < proposed_.size(); ++i) edits.push_back(&proposed_[i]);
  return edits;
}

std::vector<Edit> EditSearch::misspellings(Lexicon& lexicon, Unifier& unifier, Words words) const {
  constexpr double kCostOfRank = 0.5;
  WordReader reader(lexicon, options_);
  std::vector<Edit> edits;
  for (std::uint32_t i = 0; i < words.size(); ++i) {
    if (words[i].known || is_mark(words[i])) continue;
    double rank = 0;
    for (const std::string& near : reader.near_words(words[i].text)) {
      const std::optional<double> cost =
          clauses_.cost_of_spelling(lexicon, unifier, words[i].text, near);
      if (!cost) continue;
      edits.push_back({i,
                       i + 1,
                       {near},
                       clauses_.kind(kMisspelling),
                       *cost + kCostOfRank * rank++,
                       {words[i].text},
                       {near}});
    }
    lexicon.pulse();
  }
  return edits;
}

// A rule that looks ahead cannot read a lattice, so there each edit is tried by itself.
std::optional<Analysis> EditSearch::as_whole(Words words, const Edits& edits, Gain gain) {
  if (!model_->looks_ahead() || edits.empty())
    return analyse(words, edits, gain, EditLattice::Choice::free);
  std::optional<Analysis> best;
  if (gain == Gain::better_parse) best = as_whole(words, {}, gain);
  for (const Edit* edit : edits) {
    std::optional<Analysis> each = analyse(words, {edit}, gain, EditLattice::Choice::forced);
    if (each && (!best || each->score > best->score)) best = std::move(each);
  }
  return best;
}

std::optional<Analysis> EditSearch::as_pieces(Words words, const Edits& edits) {
  return analyse(words, model_->looks_ahead() ? Edits() : edits, Gain::piece,
                 EditLattice::Choice::free);
}

// An edit can take a grammar where its writer never meant it to go, so that a goal is in error or a
// rule grows for ever. Then there is no such tree, and there are no pieces.
std::optional<Analysis> EditSearch::analyse(Words words, const Edits& edits, Gain gain,
                                            EditLattice::Choice choice) {
  std::optional<EditLattice> lattice;
  const auto read_lattice = [&](Lexicon& lexicon, Unifier& unifier) {
    WordReader reader(lexicon, options_);
    return lattice.emplace(reader, words, edits, gain, choice).sentence(lexicon, unifier);
  };
  const PieceCosts& costs = clauses_.piece_costs();
  try {
    const Forest forest = gain == Gain::piece
                              ? engine_.pieces(read_lattice, costs.categories, step_options_)
                              : engine_.parse(read_lattice, step_options_);
    const ForestData& data = ForestAccess::data(forest);
    step_options_.interrupted();
    if (data.packed.size() <= kLargestRankedForest)
      return gain == Gain::piece ? best_pieces(data, *lattice, words, costs)
                                 : best_whole(data, *lattice);
    findings_.complete = false;
    return std::nullopt;
  } catch (const GoalError&) {
  } catch (const LimitError& error) {
    if (error.limit() != Limit::growth && error.limit() != Limit::steps) throw;
  }
  if (gain != Gain::piece) return std::nullopt;
  return Analysis{-costs.of_word * static_cast<double>(words.size())};
}

// The words are a part of the sentence's, and the analysis counts from the first of them.
void EditSearch::accept(const Analysis& analysis, Words words) {
  const auto offset = static_cast<std::uint32_t>(words.data() - findings_.words.data());
  Edits edits = analysis.edits;
  std::ranges::stable_sort(edits, {},
                           [](const Edit* each) { return std::pair(each->first, each->end); });
  const bool did_parse = std::exchange(findings_.parses, analysis.is_whole);
  for (const Edit* edit : edits) {
    Findings::AdvisedEdit found{*edit, advise(*edit, analysis, words)};
    if (found.advice.is_unsure) {
      findings_.parses = did_parse;
      continue;
    }
    found.edit.first += offset;
    found.edit.end += offset;
    for (std::uint32_t& word : found.advice.evidence) word += offset;
    findings_.edits.push_back(std::move(found));
  }
  for (const auto& [rule, start, end] : analysis.phrases)
    findings_.phrases.push_back({rule, start + offset, end + offset});
  if (offset == 0) opens_with_sentence_ = analysis.opens_with_sentence;
}

Advice EditSearch::advise(const Edit& edit, const Analysis& analysis, Words words) {
  std::optional<Advice> own;
  with_lexicon([&](Lexicon& lexicon, Unifier& unifier) {
    own = clauses_.advice(lexicon, unifier, edit, analysis, words);
  });
  if (own) return *own;
  std::vector<std::uint32_t> rivals = rivals_of(edit, analysis, words);
  return {plain_message(edit, words, rivals), std::move(rivals)};
}

// The words whose forms could have been changed instead are those that this one disagrees with.
std::vector<std::uint32_t> EditSearch::rivals_of(const Edit& edit, const Analysis& analysis,
                                                 Words words) {
  if (edit.kind->name != kWrongForm || !analysis.is_whole || analysis.edits.size() > 1) return {};
  Edits others;
  for (const Edit& each : proposed_) {
    if (each.kind == edit.kind && each.first != edit.first) others.push_back(&each);
  }
  std::vector<std::uint32_t> rivals;
  const Edits instead = as_whole(words, others, Gain::parse).value_or(Analysis()).edits;
  for (const Edit* each : instead) rivals.push_back(each->first);
  std::ranges::sort(rivals);
  return rivals;
}

}  // namespace concord::detail
