// Divides written text into morphemes, in every way that the orthography allows.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "morphology/morpheme_search.hpp"

namespace concord::detail {

/// Belongs to one thread. Its tokens count characters from the beginning of the text.
class Divider {
 public:
  /// `knows` says which morphemes the grammar has. `pulse()` is called now and then, and may throw
  /// to stop the work.
  Divider(const Orthography& orthography, KnowsWord knows, std::function<void()> pulse)
      : orthography_(orthography), knows_(std::move(knows)), pulse_(std::move(pulse)) {}

  /// The lattice of a text that may be spelled in any of these ways, or nothing. A space in it is a
  /// boundary, unless an analyser reads it.
  std::vector<Token> divide(std::span<const std::string> spellings) const;

  /// The same with as few unknown stems as will do.
  std::vector<Token> guess(const std::string& text) const;

  /// The morphemes that reach furthest into a text.
  std::vector<Token> beginning_of(const std::string& text) const;

  /// Whether an analyser has a word that begins so, spaces and all.
  bool begins_longer_word(std::string_view text) const;

 private:
  const Orthography& orthography_;
  KnowsWord knows_;
  std::function<void()> pulse_;
};

}  // namespace concord::detail
