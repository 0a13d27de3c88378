#include "correct/edit_search.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <numeric>

#include "correct/edit_trials.hpp"
#include "correct/plain_edits.hpp"
#include "text/capital.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// The work grows as the cube of the length, so these bounds in words keep it under a second.
constexpr std::size_t kLongestForAnyEdit = 30;
constexpr std::size_t kLongestWhole = 60;
constexpr std::size_t kLongestParsed = 120;
constexpr std::size_t kLongestStretch = 40;
constexpr std::size_t kLongestSearched = 400;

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
TypedWords first_stretch(TypedWords words) {
  if (words.size() <= kLongestStretch) return words;
  std::size_t size = kLongestStretch;
  while (size > kLongestStretch / 2 && !is_mark(words[size - 1])) --size;
  return words.first(size > kLongestStretch / 2 ? size : kLongestStretch);
}

// The work on one sentence.
class SentenceSearch {
 public:
  SentenceSearch(const CorrectionClauses& clauses, Proposer& proposer, EditTrials& trials,
                 const ParseOptions& options, Caution caution)
      : clauses_(clauses),
        proposer_(proposer),
        trials_(trials),
        options_(options),
        caution_(caution) {}

  Findings run(std::string_view sentence);

 private:
  void read(std::string_view sentence);
  void correct_whole(std::string_view sentence);
  void correct_stretches();
  void add_first_capital();
  Edits propose(TypedWords words, Gain gain);
  std::optional<Analysis> best_edited(TypedWords words);
  std::optional<Analysis> best_edited_whole(TypedWords words, const Edits& all, const Edits& local);
  void accept(const Analysis& analysis, TypedWords words);
  bool outweighs_doubt(const Edit& edit, const Analysis& analysis, TypedWords words);
  double margin_of(const Edit& edit, const Analysis& analysis, TypedWords words);
  Advice advise(const Edit& edit, const Analysis& analysis, TypedWords words);
  std::vector<std::uint32_t> rivals_of(const Edit& edit, const Analysis& analysis,
                                       TypedWords words);

  const CorrectionClauses& clauses_;
  Proposer& proposer_;
  EditTrials& trials_;
  const ParseOptions& options_;
  Caution caution_;
  std::deque<Edit> proposed_;
  Findings findings_;
  bool opens_with_sentence_ = false;
};

Findings SentenceSearch::run(std::string_view sentence) {
  try {
    read(sentence);
    if (findings_.words.size() <= kLongestParsed) correct_whole(sentence);
    if (findings_.words.size() > kLongestWhole && !findings_.parses) correct_stretches();
    if ((findings_.parses || opens_with_sentence_) && caution_ == Caution::high)
      add_first_capital();
  } catch (const OutOfEffort&) {
    findings_.complete = false;
  }
  findings_.complete = findings_.complete && trials_.are_complete();
  return std::move(findings_);
}

void SentenceSearch::read(std::string_view sentence) {
  // Not every word of a very long sentence is even looked up.
  constexpr std::size_t kMostBytes = 30 * kLongestSearched;
  if (sentence.size() > kMostBytes) {
    sentence = sentence.substr(0, std::min(sentence.rfind(' ', kMostBytes), kMostBytes));
    findings_.complete = false;
  }
  trials_.with_lexicon([&](Lexicon& lexicon, Unifier&) {
    Sentence read = read_sentence(sentence, options_, lexicon);
    findings_.text = read.text;
    findings_.words = WordReader(lexicon, options_).words_of(std::move(read));
  });
}

void SentenceSearch::correct_whole(std::string_view sentence) {
  const TypedWords words = findings_.words;
  const Forest strict = trials_.parse(sentence);
  findings_.parses = words.empty() || !strict.empty();
  if (words.empty() || words.size() > kLongestWhole) return;
  // Words that were cut apart have been joined, and may now parse.
  if (!findings_.parses && words.size() < strict.tokens().size())
    findings_.parses = trials_.as_whole(words, {}, Gain::parse).has_value();
  std::optional<Analysis> best;
  if (!findings_.parses) {
    best = best_edited(words);
  } else if (const Edits edits = propose(words, Gain::better_parse); !edits.empty()) {
    best = trials_.as_whole(words, edits, Gain::better_parse);
  }
  if (best) accept(*best, words);
}

void SentenceSearch::correct_stretches() {
  TypedWords rest = findings_.words;
  if (rest.size() > kLongestSearched) {
    rest = rest.first(kLongestSearched);
    findings_.complete = false;
  }
  while (!rest.empty()) {
    const TypedWords words = first_stretch(rest);
    rest = rest.subspan(words.size());
    const Edits edits = propose(words, Gain::piece);
    if (edits.empty()) continue;
    if (const std::optional<Analysis> best = trials_.as_pieces(words, edits)) accept(*best, words);
  }
}

// A short line in small letters, or one without a final mark, is more likely an example or a note.
void SentenceSearch::add_first_capital() {
  constexpr std::size_t kShortestWithCapital = 7;
  const MistakeKind* kind = clauses_.kind(kMissingCapital);
  const TypedWords words = findings_.words;
  if (kind == nullptr || words.size() < kShortestWithCapital || !ends_sentence(words.back()))
    return;
  const std::string& first = words.front().text;
  if (lower_case(first) != first || with_capital(first) == first) return;
  std::vector<Findings::AdvisedEdit>& edits = findings_.edits;
  if (!edits.empty() && edits.front().edit.first == 0) {
    std::vector<std::string>& added = edits.front().edit.words;
    if (!added.empty()) added.front() = with_capital(added.front());
    return;
  }
  const Edit edit{0, 1, {with_capital(first)}, kind, 0, {first}, {with_capital(first)}};
  edits.insert(edits.begin(), {edit, advise(edit, {}, words)});
}

Edits SentenceSearch::propose(TypedWords words, Gain gain) {
  Edits edits;
  trials_.with_lexicon([&](Lexicon& lexicon, Unifier& unifier) {
    for (Edit& edit : proposer_.propose(lexicon, unifier, words, gain))
      edits.push_back(&proposed_.emplace_back(std::move(edit)));
  });
  return edits;
}

std::optional<Analysis> SentenceSearch::best_edited(TypedWords words) {
  const Edits all = propose(words, Gain::parse);
  Edits local;
  std::ranges::copy_if(all, std::back_inserter(local), is_local);
  std::optional<Analysis> whole = best_edited_whole(words, all, local);
  std::optional<Analysis> pieces = trials_.as_pieces(words, local);
  const bool is_sure =
      whole && pieces && whole->score > pieces->score - cost_of_no_parse(words.size());
  return is_sure ? whole : pieces;
}

std::optional<Analysis> SentenceSearch::best_edited_whole(TypedWords words, const Edits& all,
                                                          const Edits& local) {
  std::optional<Analysis> best =
      local.empty() ? std::nullopt : trials_.as_whole(words, local, Gain::parse);
  const double cost = best ? cost_of(best->edits, Gain::parse) : kNever;
  const auto may_be_better = [&](const Edit* edit) {
    return !is_local(edit) && edit->cost(Gain::parse) < cost;
  };
  const bool is_short =
      words.size() <= kLongestForAnyEdit &&
      (caution_ == Caution::low || words.size() <= clauses_.longest_for_any_edit());
  if (!is_short || std::ranges::none_of(all, may_be_better)) return best;
  // With two such edits, nearly any words can be made into some sentence.
  std::optional<Analysis> other = trials_.as_whole(words, all, Gain::parse);
  if (!other || std::ranges::count_if(other->edits, std::not_fn(is_local)) > 1) return best;
  // A further word adds to a tree's score, but is no correction if the sentence parses without it.
  const bool is_needless = best && other->edits.size() > best->edits.size();
  return is_needless ? best : other;
}

// The words are a part of the sentence's, and the analysis counts from the first of them.
void SentenceSearch::accept(const Analysis& analysis, TypedWords words) {
  const auto offset = static_cast<std::uint32_t>(words.data() - findings_.words.data());
  Edits edits = analysis.edits;
  std::ranges::stable_sort(edits, {},
                           [](const Edit* each) { return std::pair(each->first, each->end); });
  std::erase_if(edits, [&](const Edit* edit) { return !outweighs_doubt(*edit, analysis, words); });
  if (edits.size() == analysis.edits.size()) findings_.parses = analysis.is_whole;
  for (const Edit* edit : edits) {
    Findings::AdvisedEdit found{*edit, advise(*edit, analysis, words)};
    found.edit.first += offset;
    found.edit.end += offset;
    for (std::uint32_t& word : found.advice.evidence) word += offset;
    findings_.edits.push_back(std::move(found));
  }
  for (const auto& [rule, start, end] : analysis.phrases)
    findings_.phrases.push_back({rule, start + offset, end + offset});
  if (offset == 0) opens_with_sentence_ = analysis.opens_with_sentence;
}

bool SentenceSearch::outweighs_doubt(const Edit& edit, const Analysis& analysis, TypedWords words) {
  double doubt = 0;
  trials_.with_lexicon([&](Lexicon& lexicon, Unifier& unifier) {
    doubt = clauses_.doubt(lexicon, unifier, edit, analysis);
  });
  return doubt <= 0 || (doubt != kNever && margin_of(edit, analysis, words) > doubt);
}

// By how much the analysis beats the best that has only its other edits.
double SentenceSearch::margin_of(const Edit& edit, const Analysis& analysis, TypedWords words) {
  Edits others = analysis.edits;
  std::erase(others, &edit);
  if (!findings_.parses) std::erase_if(others, std::not_fn(is_local));
  const std::optional<Analysis> rival = findings_.parses
                                            ? trials_.as_whole(words, others, Gain::better_parse)
                                            : trials_.as_pieces(words, others);
  if (!rival) return 0;
  const bool gains_parse = analysis.is_whole && !rival->is_whole;
  return analysis.score - rival->score + (gains_parse ? cost_of_no_parse(words.size()) : 0);
}

Advice SentenceSearch::advise(const Edit& edit, const Analysis& analysis, TypedWords words) {
  std::optional<Advice> own;
  trials_.with_lexicon([&](Lexicon& lexicon, Unifier& unifier) {
    own = clauses_.advice(lexicon, unifier, edit, analysis, words);
  });
  if (own) return *own;
  std::vector<std::uint32_t> rivals = rivals_of(edit, analysis, words);
  return {plain_message(edit, words, rivals), std::move(rivals)};
}

// The words whose forms could have been changed instead are those that this one disagrees with.
std::vector<std::uint32_t> SentenceSearch::rivals_of(const Edit& edit, const Analysis& analysis,
                                                     TypedWords words) {
  if (edit.kind->name != kWrongForm || !analysis.is_whole || analysis.edits.size() > 1) return {};
  Edits others;
  for (const Edit& each : proposed_) {
    if (each.kind == edit.kind && each.first != edit.first) others.push_back(&each);
  }
  std::vector<std::uint32_t> rivals;
  const Edits instead = trials_.as_whole(words, others, Gain::parse).value_or(Analysis()).edits;
  for (const Edit* each : instead) rivals.push_back(each->first);
  std::ranges::sort(rivals);
  return rivals;
}

}  // namespace

EditSearch::EditSearch(std::shared_ptr<const GrammarModel> model, Engine& engine,
                       ParseOptions options)
    : model_(std::move(model)), engine_(engine), options_(std::move(options)) {}

Findings EditSearch::search(std::string_view sentence, Caution caution) {
  EditTrials trials(*model_, engine_, options_, clauses_.piece_costs());
  return SentenceSearch(clauses_, proposer_, trials, options_, caution).run(sentence);
}

}  // namespace concord::detail
