#include "scores.hpp"

#include <vector>

#include <fmt/core.h>

#include "concord/json.hpp"

namespace concord::cli {
namespace {

/// The lines of a report, which has a column for all sentences and one for some of them.
template <typename Scores>
struct ScoreReport {
  struct Number {
    std::string_view title;
    std::string_view key;
    std::size_t Scores::*value;
  };
  struct Ratio {
    std::string_view title;
    std::string_view key;
    double (Scores::*value)() const;
  };

  std::string table(const Scores& all, const Scores& some, std::string_view heading) const {
    std::string text = fmt::format("{:18}{:>8}{:>16}\n", "", "all", heading);
    for (const auto& [title, key, value] : numbers)
      text += fmt::format("{:18}{:8}{:16}\n", title, all.*value, some.*value);
    for (const auto& [title, key, value] : ratios)
      text +=
          fmt::format("{:18}{:8.2f}{:16.2f}\n", title, 100 * (all.*value)(), 100 * (some.*value)());
    return text;
  }

  std::string json(const Scores& all, const Scores& some, std::string_view name) const {
    JsonWriter writer;
    write(writer.open_object().key("all"), all);
    write(writer.key(name), some);
    return writer.close().take() + '\n';
  }

  void write(JsonWriter& writer, const Scores& scores) const {
    writer.open_object();
    for (const auto& [title, key, value] : numbers) writer.field(key, scores.*value);
    for (const auto& [title, key, value] : ratios) writer.field(key, (scores.*value)());
    writer.close();
  }

  std::vector<Number> numbers;
  std::vector<Ratio> ratios;
};

ScoreReport<Score> bracket_report() {
  return {{
              {"sentences", "sentences", &Score::sentences},
              {"without a parse", "unparsed", &Score::unparsed},
              {"exact matches", "exact_matches", &Score::exact_matches},
              {"gold brackets", "gold_brackets", &Score::gold_brackets},
              {"test brackets", "test_brackets", &Score::test_brackets},
              {"matched brackets", "matched_brackets", &Score::matched_brackets},
              {"crossing brackets", "crossing_brackets", &Score::crossing_brackets},
          },
          {
              {"tagging accuracy", "tagging_accuracy", &Score::tagging_accuracy},
              {"precision", "precision", &Score::precision},
              {"recall", "recall", &Score::recall},
              {"F1", "f1", &Score::f1},
          }};
}

ScoreReport<AttachmentScore> attachment_report() {
  return {{
              {"sentences", "sentences", &AttachmentScore::sentences},
              {"words", "words", &AttachmentScore::words},
              {"aligned words", "aligned_words", &AttachmentScore::aligned},
          },
          {
              {"tagging accuracy", "tagging_accuracy", &AttachmentScore::tagging_accuracy},
              {"lemma accuracy", "lemma_accuracy", &AttachmentScore::lemma_accuracy},
              {"UAS", "uas", &AttachmentScore::unlabelled},
              {"LAS", "las", &AttachmentScore::labelled},
          }};
}

}  // namespace

void ScoreTotals::add(const Score& sentence, std::size_t length) {
  all += sentence;
  if (length <= kShortLength) short_sentences += sentence;
}

std::string score_table(const ScoreTotals& totals) {
  return bracket_report().table(totals.all, totals.short_sentences,
                                fmt::format("up to {} words", ScoreTotals::kShortLength));
}

std::string score_json(const ScoreTotals& totals) {
  return bracket_report().json(totals.all, totals.short_sentences,
                               fmt::format("up_to_{}_words", ScoreTotals::kShortLength));
}

std::string score_table(const AttachmentScores& scores) {
  return attachment_report().table(scores.all, scores.parsed, "with a parse");
}

std::string score_json(const AttachmentScores& scores) {
  return attachment_report().json(scores.all, scores.parsed, "parsed");
}

}  // namespace concord::cli
