// The file of counts that `concord count` makes from a corpus. docs/generation.md has its form.
//
// It lies beside a file of the grammar, under the same name, and only the tools that want it read
// it. All its values are text, and what is drawn from it is then parsed, so it outlives edits to
// the grammar.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "grammar/model.hpp"

namespace concord::detail {

/// Stands for the beginning or the end of a sentence.
inline constexpr std::string_view kSentenceEdge = "<>";

/// A number above 0 by which a sentence of the corpus is known again.
std::uint32_t sentence_digest(std::span<const std::string> tokens);

class CountsFile {
 public:
  using Cells = std::span<const std::string_view>;

  /// Nothing if the grammar has none. Throws Error if the file is of another kind.
  static std::optional<CountsFile> of(const GrammarModel& model);

  /// Calls `visit(count, cells)` for each row under the heading. It has at least one cell.
  void for_each_row(std::string_view heading,
                    const std::function<void(double, Cells)>& visit) const;

  /// These take a part of the file's own text. Both throw a located Error.
  double count_in(std::string_view cell) const;
  [[noreturn]] void refuse(std::string_view part, std::string message) const;

 private:
  CountsFile(std::string name, std::string text);

  std::string name_;
  std::string text_;
};

}  // namespace concord::detail
