// Runs the items of a suite, adds up their results, and compares two runs.
#include <algorithm>
#include <map>

#include "concord/suite.hpp"
#include "suite/meanings.hpp"

namespace concord {
namespace {

SentenceResult run_sentence(Parser& parser, const std::string& sentence, RuleUsage* usage,
                            const SuiteItem& expected = {}) {
  try {
    const Forest forest = parser.parse(sentence);
    if (usage != nullptr) usage->add(forest);
    SentenceResult result{forest.count(), forest.unknown_words()};
    const bool has_right_count = result.count == expected.parses.value_or(result.count);
    if (!expected.meanings.empty() && has_right_count && has_mrs(parser.grammar())) {
      result.missing_meanings =
          detail::missing_meanings(expected.meanings, forest, parser.options());
    }
    return result;
  } catch (const LimitError& error) {
    if (error.limit() == Limit::interrupted) throw;
    return {.limit = error};
  }
}

bool has_parse(const SentenceResult& result) { return !result.limit && result.count != 0; }

// Whether what was taken off the line is words to this grammar. A starred line cannot show that by
// its parse, so there it is enough that the grammar knows what follows the star.
bool holds_as_written(const SuiteItem& item, const SentenceResult& whole) {
  const bool is_starred = item.parses_as_written == Count(0) && !item.is_doubtful;
  const bool has_remark = !item.as_written.value_or("").ends_with(item.sentence);
  return has_parse(whole) || (is_starred && !has_remark && whole.unknown_words.empty());
}

Verdict verdict_on(const ItemResult& result) {
  const std::optional<SentenceResult>& bad = result.bad_sentence;
  if (result.sentence.limit || (bad && bad->limit)) return Verdict::limit;
  if (result.item.is_doubtful) return Verdict::unscored;
  if (!result.sentence.missing_meanings.empty()) return Verdict::failed;
  const bool is_right = result.item.parses ? result.sentence.count == *result.item.parses
                                           : has_parse(result.sentence);
  return is_right && !(bad && has_parse(*bad)) ? Verdict::passed : Verdict::failed;
}

void add_to(Tally& tally, const ItemResult& result) {
  if (result.verdict == Verdict::unscored) {
    ++tally.unscored;
    return;
  }
  ++(result.verdict == Verdict::passed ? tally.passed : tally.failed);
  if (result.verdict == Verdict::limit) ++tally.limits;
  const auto add_sentence = [&](const SentenceResult& sentence, bool is_good) {
    ++(is_good ? tally.good : tally.bad);
    if (has_parse(sentence)) ++(is_good ? tally.good_parsed : tally.bad_parsed);
  };
  add_sentence(result.sentence, result.item.parses != Count(0));
  if (result.bad_sentence) add_sentence(*result.bad_sentence, false);
}

// A tally for each name that `name_of(item)` gives.
template <typename NameOf>
std::vector<Tally> tally_by(std::span<const ItemResult> results, NameOf name_of) {
  std::vector<Tally> tallies;
  std::map<std::string, std::size_t> numbers;
  for (const ItemResult& result : results) {
    const auto [entry, is_new] = numbers.try_emplace(name_of(result.item), tallies.size());
    if (is_new) tallies.push_back({entry->first});
    add_to(tallies[entry->second], result);
  }
  return tallies;
}

}  // namespace

ItemResult run_item(Parser& parser, const SuiteItem& item, RuleUsage* usage) {
  ItemResult result{.item = item};
  if (item.as_written) result.sentence = run_sentence(parser, *item.as_written, usage);
  if (item.as_written && holds_as_written(item, result.sentence)) {
    result.item.sentence = *item.as_written;
    result.item.parses = item.parses_as_written;
    result.item.is_doubtful = false;
  } else {
    result.sentence = run_sentence(parser, item.sentence, usage, item);
  }
  if (item.bad_sentence) result.bad_sentence = run_sentence(parser, *item.bad_sentence, usage);
  result.verdict = verdict_on(result);
  return result;
}

std::vector<ItemResult> run_suite(Parser& parser, std::span<const SuiteItem> items,
                                  RuleUsage* usage) {
  std::vector<ItemResult> results;
  results.reserve(items.size());
  for (const SuiteItem& item : items) results.push_back(run_item(parser, item, usage));
  return results;
}

SuiteSummary summarise(std::span<const ItemResult> results) {
  SuiteSummary summary;
  for (const ItemResult& result : results) add_to(summary.total, result);
  const bool has_one_file = std::ranges::all_of(results, [&](const ItemResult& result) {
    return result.item.location.file == results.front().item.location.file;
  });
  summary.sections = tally_by(results, [&](const SuiteItem& item) {
    if (item.section.empty()) return item.location.file;
    const bool is_plain = has_one_file || item.bad_sentence;
    return is_plain ? item.section : item.location.file + ": " + item.section;
  });
  summary.phenomena = tally_by(results, [](const SuiteItem& item) { return item.phenomenon; });
  std::erase_if(summary.phenomena, [](const Tally& tally) { return tally.name.empty(); });
  return summary;
}

std::vector<SuiteDifference> differences(std::span<const ItemResult> results,
                                         std::span<const ItemResult> others) {
  const auto is_same_item = [](const ItemResult& a, const ItemResult& b) {
    return a.item.as_written.value_or(a.item.sentence) ==
               b.item.as_written.value_or(b.item.sentence) &&
           a.item.bad_sentence == b.item.bad_sentence;
  };
  if (!std::ranges::equal(results, others, is_same_item)) {
    throw Error("the results to compare are not of the same suite");
  }
  std::vector<SuiteDifference> found;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const SuiteItem& item = results[i].item;
    const auto compare = [&](const std::string& text, const SentenceResult& a,
                             const SentenceResult& b) {
      if (a.limit.has_value() != b.limit.has_value() || a.count != b.count ||
          a.missing_meanings.size() != b.missing_meanings.size()) {
        found.push_back({text, item.location, a, b});
      }
    };
    compare(item.sentence, results[i].sentence, others[i].sentence);
    const std::optional<SentenceResult>& bad = results[i].bad_sentence;
    const std::optional<SentenceResult>& other_bad = others[i].bad_sentence;
    if (item.bad_sentence && bad && other_bad) compare(*item.bad_sentence, *bad, *other_bad);
  }
  return found;
}

}  // namespace concord
