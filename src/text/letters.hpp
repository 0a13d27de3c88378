// A text with its accents and its Hangul syllables taken apart, so that a morpheme or a transducer
// matches it whether that writes "é" as one character or as two, and may end within a syllable.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <boost/container/small_vector.hpp>

namespace concord::detail {

/// In Unicode's canonical decomposition.
std::u32string letters_of(std::string_view text);

/// In composed form.
std::string text_of_letters(std::u32string_view letters);

class Letters {
 public:
  /// A character that the letters before `end` make.
  struct Reading {
    char32_t code;
    std::uint32_t end;
  };

  /// The text is in composed form.
  explicit Letters(std::string_view text);

  std::uint32_t size() const { return static_cast<std::uint32_t>(letters_.size()); }
  std::u32string_view from(std::uint32_t offset) const {
    return std::u32string_view(letters_).substr(offset);
  }

  /// How many whole characters of the text lie before an offset.
  std::uint32_t characters_before(std::uint32_t offset) const { return owners_[offset]; }
  bool is_between_characters(std::uint32_t offset) const {
    return offset == 0 || owners_[offset - 1] != owners_[offset];
  }

  /// The characters that can be read from an offset, the shortest first. None reaches beyond the
  /// text's own character.
  boost::container::small_vector<Reading, 3> readings(std::uint32_t offset) const;

 private:
  std::u32string letters_;
  std::vector<std::uint32_t> owners_;  // The character of each letter, and then their number.
};

}  // namespace concord::detail
