#include "scores.hpp"

#include <array>
#include <functional>

#include <fmt/core.h>

#include "concord/json.hpp"

namespace concord::cli {
namespace {

struct ScoreCount {
  std::string_view title;
  std::string_view key;
  std::size_t Score::*value;
};

struct ScoreRatio {
  std::string_view title;
  std::string_view key;
  double (Score::*value)() const;
};

constexpr std::array<ScoreCount, 7> kScoreCounts{{
    {"sentences", "sentences", &Score::sentences},
    {"without a parse", "unparsed", &Score::unparsed},
    {"exact matches", "exact_matches", &Score::exact_matches},
    {"gold brackets", "gold_brackets", &Score::gold_brackets},
    {"test brackets", "test_brackets", &Score::test_brackets},
    {"matched brackets", "matched_brackets", &Score::matched_brackets},
    {"crossing brackets", "crossing_brackets", &Score::crossing_brackets},
}};

constexpr std::array<ScoreRatio, 4> kScoreRatios{{
    {"tagging accuracy", "tagging_accuracy", &Score::tagging_accuracy},
    {"precision", "precision", &Score::precision},
    {"recall", "recall", &Score::recall},
    {"F1", "f1", &Score::f1},
}};

void write_score(JsonWriter& json, const Score& score) {
  json.open_object();
  for (const ScoreCount& count : kScoreCounts)
    json.field(count.key, std::invoke(count.value, score));
  for (const ScoreRatio& ratio : kScoreRatios)
    json.field(ratio.key, std::invoke(ratio.value, score));
  json.close();
}

}  // namespace

void ScoreTotals::add(const Score& sentence, std::size_t length) {
  all += sentence;
  if (length <= kShortLength) short_sentences += sentence;
}

std::string score_table(const ScoreTotals& totals) {
  std::string table =
      fmt::format("{:18}{:>8}  up to {} words\n", "", "all", ScoreTotals::kShortLength);
  for (const auto& [title, key, value] : kScoreCounts) {
    table += fmt::format("{:18}{:8}{:16}\n", title, std::invoke(value, totals.all),
                         std::invoke(value, totals.short_sentences));
  }
  for (const auto& [title, key, value] : kScoreRatios) {
    table += fmt::format("{:18}{:8.2f}{:16.2f}\n", title, 100 * std::invoke(value, totals.all),
                         100 * std::invoke(value, totals.short_sentences));
  }
  return table;
}

std::string score_json(const ScoreTotals& totals) {
  JsonWriter json;
  write_score(json.open_object().key("all"), totals.all);
  write_score(json.key(fmt::format("up_to_{}_words", ScoreTotals::kShortLength)),
              totals.short_sentences);
  return json.close().take() + '\n';
}

}  // namespace concord::cli
