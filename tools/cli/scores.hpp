// The report of `concord eval`.
#pragma once

#include <cstddef>
#include <string>

#include "concord/dependencies.hpp"
#include "concord/treebank.hpp"

namespace concord::cli {

/// Totals for all sentences, and for the short ones that the literature reports apart.
struct ScoreTotals {
  static constexpr std::size_t kShortLength = 40;

  void add(const Score& sentence, std::size_t length);

  Score all;
  Score short_sentences;
};

std::string score_table(const ScoreTotals& totals);
std::string score_json(const ScoreTotals& totals);

std::string score_table(const AttachmentScores& scores);
std::string score_json(const AttachmentScores& scores);

}  // namespace concord::cli
