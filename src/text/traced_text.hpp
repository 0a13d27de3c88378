// A text that is rewritten by regular expressions, and knows where each of its bytes came from.
//
// What a group copies keeps its characters. New text has those of what it replaces, between the
// groups on either side of it (Dridan and Oepen 2012).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "concord/tree.hpp"
#include "text/regex.hpp"

namespace concord::detail {

/// Pieces of new text, and the numbers of groups. Group 0 is the whole match.
using Replacement = std::vector<std::variant<std::string, std::size_t>>;

class TracedText {
 public:
  explicit TracedText(std::string_view text);

  const std::string& text() const { return text_; }

  /// The characters of the first text that some bytes came from.
  Characters origin_of(Regex::Bytes bytes) const;

  /// From now on a match is left as it is, if to replace it would change or split these bytes.
  void mask(Regex::Bytes bytes);

  /// The matches are in order. Each byte of the result is paid for.
  void replace(std::span<const Regex::Match> matches, const Replacement& replacement,
               SearchBudget& budget);

 private:
  enum class Mask : std::uint8_t { outside, first, later };

  struct Trace {
    std::uint32_t begin;
    std::uint32_t end;
    Mask mask = Mask::outside;
  };

  /// A stretch of the next text: some bytes of this one, or new text that stands for them.
  struct Piece {
    Regex::Bytes bytes;
    std::optional<std::string_view> new_text;
  };

  TracedText() = default;

  static std::vector<Piece> pieces_for(const Regex::Match& match, const Replacement& replacement);
  bool keeps_masks(Regex::Bytes match, std::span<const Piece> pieces) const;
  void append(const TracedText& from, const Piece& piece);

  std::string text_;
  std::vector<Trace> traces_;  // By byte.
};

}  // namespace concord::detail
