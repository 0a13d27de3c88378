// PARSEVAL (Black and others 1991), with the settings of Collins that evalb is usually run with.
//
// evalb counts an outermost bracket unless it is TOP. It leaves out of its totals a sentence with
// no parse, and one in which the two trees disagree on what is punctuation. `score` never counts
// that bracket, counts every sentence, and lets the gold tags say what is punctuation.
#include <algorithm>
#include <array>
#include <compare>

#include <fmt/core.h>

#include "concord/treebank.hpp"
#include "text/penn_spelling.hpp"
#include "treebank/labels.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::array<std::string_view, 5> kPunctuationTags{",", ":", ".", "``", "''"};

bool is_punctuation_tag(std::string_view tag) {
  return std::ranges::count(kPunctuationTags, tag) > 0;
}

struct Bracket {
  std::size_t start;
  std::size_t end;
  std::string_view label;

  bool crosses(const Bracket& other) const {
    return (start < other.start && other.start < end && end < other.end) ||
           (other.start < start && start < other.end && other.end < end);
  }

  friend auto operator<=>(const Bracket&, const Bracket&) = default;
};

struct Bracketing {
  explicit Bracketing(std::span<const TreebankTree> phrases) {
    for (const TreebankTree& phrase : phrases) add(phrase);
  }

  void add(const TreebankTree& node) {
    if (is_empty_element(node)) return;
    if (node.is_word || is_tag(node))
      return tags.push_back(node.is_word ? "" : std::string_view(node.label));
    const std::size_t start = tags.size();
    for (const TreebankTree& daughter : node.daughters) add(daughter);
    const std::string_view label = bare_label(node.label);
    brackets.push_back({start, tags.size(), label == "PRT" ? "ADVP" : label});
  }

  /// Moves each end to its new position, drops what then covers nothing, and sorts the rest.
  void renumber(std::span<const std::size_t> positions) {
    for (Bracket& each : brackets) each = {positions[each.start], positions[each.end], each.label};
    std::erase_if(brackets, [](const Bracket& each) { return each.start == each.end; });
    std::ranges::sort(brackets);
  }

  std::vector<std::string_view> tags;
  std::vector<Bracket> brackets;
};

void require_same_words(const TreebankTree& gold, const TreebankTree& test) {
  const std::vector<std::string> wanted = words_of(gold);
  const std::vector<std::string> found = words_of(test);
  const auto [in_gold, in_test] =
      std::ranges::mismatch(wanted, found, {}, penn_escape, penn_escape);
  if (in_gold == wanted.end() && in_test == found.end()) return;
  const std::string place = to_string(gold.location);
  throw Error(Diagnostic{
      .message = fmt::format("word {} of this tree is {}, but that of the gold tree{} is {}",
                             in_gold - wanted.begin() + 1,
                             in_test == found.end() ? "missing" : '"' + *in_test + '"',
                             place.empty() ? "" : " at " + place,
                             in_gold == wanted.end() ? "missing" : '"' + *in_gold + '"'),
      .location = test.location,
      .suggestion = "both need the same sentences in the same order, with () for no parse"});
}

double share_of(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

// The two have the same words, unless `found` has none.
Score compare_brackets(Bracketing wanted, Bracketing found) {
  const bool is_parsed = !found.tags.empty();
  Score result{.sentences = 1, .unparsed = is_parsed ? 0U : 1U};
  std::vector<std::size_t> positions{0};
  for (std::size_t i = 0; i < wanted.tags.size(); ++i) {
    if (!is_punctuation_tag(wanted.tags[i])) {
      ++result.words;
      if (is_parsed && found.tags[i] == wanted.tags[i]) ++result.correct_tags;
    }
    positions.push_back(result.words);
  }
  wanted.renumber(positions);
  found.renumber(positions);

  std::vector<Bracket> matched;
  std::ranges::set_intersection(wanted.brackets, found.brackets, std::back_inserter(matched));
  result.gold_brackets = wanted.brackets.size();
  result.test_brackets = found.brackets.size();
  result.matched_brackets = matched.size();
  result.exact_matches = is_parsed && wanted.brackets == found.brackets ? 1 : 0;
  for (const Bracket& bracket : found.brackets) {
    const auto crosses = [&](const Bracket& other) { return bracket.crosses(other); };
    if (std::ranges::any_of(wanted.brackets, crosses)) ++result.crossing_brackets;
  }
  return result;
}

}  // namespace
}  // namespace detail

Score score(const TreebankTree& gold, const TreebankTree& test) {
  using namespace detail;
  Bracketing found(top_phrases(test));
  if (!found.tags.empty()) require_same_words(gold, test);
  return compare_brackets(Bracketing(top_phrases(gold)), std::move(found));
}

std::optional<Score> score_as_evalb(const TreebankTree& gold, const TreebankTree& test) {
  using namespace detail;
  Bracketing wanted({&gold, 1});
  Bracketing found({&test, 1});
  if (!found.tags.empty()) require_same_words(gold, test);
  if (std::ranges::all_of(found.tags, is_punctuation_tag) ||
      !std::ranges::equal(wanted.tags, found.tags, {}, is_punctuation_tag, is_punctuation_tag)) {
    return std::nullopt;
  }
  const auto is_deleted = [](const Bracket& each) {
    return each.label == kTopLabel || is_punctuation_tag(each.label);
  };
  std::erase_if(wanted.brackets, is_deleted);
  std::erase_if(found.brackets, is_deleted);
  return compare_brackets(std::move(wanted), std::move(found));
}

double Score::precision() const { return detail::share_of(matched_brackets, test_brackets); }

double Score::recall() const { return detail::share_of(matched_brackets, gold_brackets); }

double Score::f1() const {
  return detail::share_of(2 * matched_brackets, gold_brackets + test_brackets);
}

double Score::tagging_accuracy() const { return detail::share_of(correct_tags, words); }

Score& Score::operator+=(const Score& other) {
  sentences += other.sentences;
  unparsed += other.unparsed;
  exact_matches += other.exact_matches;
  gold_brackets += other.gold_brackets;
  test_brackets += other.test_brackets;
  matched_brackets += other.matched_brackets;
  crossing_brackets += other.crossing_brackets;
  words += other.words;
  correct_tags += other.correct_tags;
  return *this;
}

}  // namespace concord
