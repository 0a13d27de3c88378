// Shows the result of a parse in the format that the user chose.
#pragma once

#include <string>
#include <vector>

#include "batch.hpp"
#include "concord/parser.hpp"
#include "concord/render.hpp"
#include "console.hpp"

namespace concord::cli {

/// Safe to share between threads once the options have been read.
class Presenter {
 public:
  /// Declares `--format`, `--max-trees` and the options that shape trees.
  void declare(Options& options);

  const std::string& format() const { return format_; }

  /// Whether each tree is given with its probability.
  void set_probabilities(bool shown) { render_options_.probability = shown; }
  void set_max_trees(std::size_t most) { max_trees_ = most; }

  void show(const InputSentence& sentence, const Forest& forest, Reply& reply) const;
  void show(const InputSentence& sentence, const std::vector<Constituent>& constituents,
            Reply& reply) const;

  /// Writes what stands in the place of a result. The error itself is reported by the caller.
  void show(const InputSentence& sentence, const LimitError& error, Reply& reply) const;

  /// Call this after the last sentence.
  void finish() const { flush_output(); }

 private:
  std::string format_ = "brackets";
  std::size_t max_trees_ = 10;
  RenderOptions render_options_;
};

}  // namespace concord::cli
