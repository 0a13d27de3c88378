// Shows the result of a parse in the format that the user chose.
#pragma once

#include <string>
#include <vector>

#include "batch.hpp"
#include "concord/parser.hpp"

namespace concord::cli {

/// Safe to share between threads once the options have been read.
class Presenter {
 public:
  /// Declares `--format`, `--max-trees` and the options that shape trees.
  void declare(Options& options);

  const std::string& format() const { return format_; }

  void show(const InputSentence& sentence, const Forest& forest, Reply& reply) const;
  void show(const InputSentence& sentence, const std::vector<Constituent>& constituents,
            Reply& reply) const;

  /// Writes what stands in the place of a result. The error itself is reported by the caller.
  void show(const InputSentence& sentence, const LimitError& error, Reply& reply) const;

 private:
  std::string format_ = "brackets";
  std::size_t max_trees_ = 10;
};

}  // namespace concord::cli
