// What the ways of generating have in common.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "text/watch.hpp"

namespace concord::detail {

using Tokens = std::vector<std::string>;

class SentenceSource {
 public:
  virtual ~SentenceSource() = default;

  /// Nothing if it has no more, or gives up.
  virtual std::optional<Tokens> next(Watch& watch) = 0;

  /// Whether the grammar may have words that it never uses.
  virtual bool lacks_words() const { return true; }

  /// The bytes that grow with its work, other than those that a parser looks after.
  virtual std::size_t memory() const { return 0; }
};

}  // namespace concord::detail
