// The results of a suite as text.
#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "concord/suite.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

std::string parses_in_words(const Count& count) {
  if (count == 0) return "no parse";
  if (count.is_infinite()) return "infinitely many parses";
  return to_string(count) + (count == 1 ? " parse" : " parses");
}

std::string finding(const SentenceResult& result) {
  if (result.limit) return fmt::format("the {} limit", to_string(result.limit->limit()));
  if (const std::size_t missing = result.missing_meanings.size(); missing > 0) {
    return fmt::format("{} that miss{} {} meaning{}", parses_in_words(result.count),
                       result.count == 1 ? "es" : "", missing, missing == 1 ? "" : "s");
  }
  std::string unknown;
  for (const std::string& word : result.unknown_words) {
    unknown += fmt::format("{}\"{}\"", unknown.empty() ? "" : ", ", word);
  }
  if (unknown.empty()) return parses_in_words(result.count);
  return fmt::format("the unknown word{} {}", result.unknown_words.size() == 1 ? "" : "s", unknown);
}

std::string expectation_and_finding(const std::optional<Count>& parses,
                                    const SentenceResult& result, const std::string& sentence) {
  const bool is_plainly_none = result.count == 0 && !result.limit && result.unknown_words.empty();
  return fmt::format("expected {}, {} {}: {}", parses ? parses_in_words(*parses) : "a parse",
                     result.limit ? "met" : "found", is_plainly_none ? "none" : finding(result),
                     sentence);
}

// One fault of a grammar mostly changes all of a sentence's meanings, so the first stands for all.
std::string missing_meanings_in_words(const ItemResult& result) {
  const std::vector<MissingMeaning>& missing = result.sentence.missing_meanings;
  const std::size_t recorded = result.item.meanings.size();
  std::string text = recorded == 1 ? "the meaning differs"
                                   : fmt::format("{} of {} meanings differ{}", missing.size(),
                                                 recorded, missing.size() == 1 ? "s" : "");
  text += ": " + result.item.sentence;
  const auto& [mrs, nearest, difference] = missing.front();
  if (nearest) text += "\n  " + detail::printable(difference);
  text += "\n  recorded: " + to_string(mrs);
  return nearest ? text + "\n  found:    " + to_string(*nearest) : text;
}

std::string outcome_in_words(const ItemResult& result) {
  const SuiteItem& item = result.item;
  if (result.verdict == Verdict::unscored) {
    return fmt::format("not scored, found {}: {}", finding(result.sentence), item.sentence);
  }
  if (!result.sentence.missing_meanings.empty()) return missing_meanings_in_words(result);
  std::string good = expectation_and_finding(item.parses, result.sentence, item.sentence);
  if (!item.bad_sentence || !result.bad_sentence) return good;
  const SentenceResult& bad = *result.bad_sentence;
  if (bad.count == 0 && !bad.limit) return good;
  const std::string text = expectation_and_finding(0, bad, *item.bad_sentence);
  return result.sentence.count == 0 ? good + "; and " + text : text;
}

std::string share_of(std::size_t part, std::size_t whole) {
  if (whole == 0) return "-";
  return fmt::format("{}/{} {:5.1f}%", part, whole,
                     100 * static_cast<double>(part) / static_cast<double>(whole));
}

// The name comes last, since it may be of any length.
std::string tally_table(const std::string& heading, std::vector<Tally> tallies, Tally total) {
  total.name = "total";
  if (tallies.size() != 1) tallies.push_back(std::move(total));
  std::vector<std::array<std::string, 4>> rows{{"passed", "coverage", "overgeneration", heading}};
  for (const Tally& tally : tallies) {
    rows.push_back(
        {share_of(tally.passed, tally.passed + tally.failed),
         share_of(tally.good_parsed, tally.good), share_of(tally.bad_parsed, tally.bad),
         tally.name + (tally.limits == 0 ? "" : fmt::format(" ({} at a limit)", tally.limits))});
  }
  std::array<std::size_t, 3> widths{};
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i)
      text += fmt::format("{:>{}}  ", row[i], widths[i]);
    text += row.back() + '\n';
  }
  return text;
}

}  // namespace

std::string to_string(const ItemResult& result) {
  return (result.item.id ? fmt::format("item {}: ", *result.item.id) : "") +
         outcome_in_words(result);
}

std::string to_string(const SuiteDifference& difference) {
  return fmt::format("{} against {}: {}", finding(difference.result), finding(difference.other),
                     difference.sentence);
}

std::string to_string(const SuiteSummary& summary) {
  if (summary.phenomena.empty()) return tally_table("section", summary.sections, summary.total);
  return tally_table("paradigm", summary.sections, summary.total) + '\n' +
         tally_table("phenomenon", summary.phenomena, summary.total);
}

}  // namespace concord
