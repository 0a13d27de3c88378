// Counting the words and phrases of a corpus, for random sentences and for `Prefix` to go by.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "concord/dependencies.hpp"

namespace concord {

/// It belongs to one thread.
class Counter {
 public:
  /// The limits are for each sentence. One that meets a limit counts as having no parse.
  explicit Counter(Grammar grammar, ParseOptions options = {});
  Counter(Counter&&) noexcept;
  Counter& operator=(Counter&&) noexcept;
  ~Counter();

  /// Counts the sentence's words, and the phrases of its first tree. Returns whether it has one.
  bool add(std::string_view sentence);

  /// The same with the tree that is nearest to the gold one, if that has most of its heads right.
  /// Throws Error if the grammar marks no heads.
  bool add(const DependencyTree& gold);

  /// Of a file of counts. Words that came fewer than `min_count` times are left out, with the
  /// phrases that have them.
  std::string text(std::size_t min_count = 1) const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace concord
