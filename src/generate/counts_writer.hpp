// Writes the file of counts that counts_file.hpp reads.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/tree.hpp"

namespace concord::detail {

struct CountedSentence {
  std::vector<std::string> tokens;
  bool has_capital = false;
  std::vector<bool> are_joined;  // To the token before.
  std::optional<Tree> tree;
};

/// The same sentences give the same text.
std::string write_counts(std::span<const CountedSentence> corpus, std::size_t min_count);

}  // namespace concord::detail
