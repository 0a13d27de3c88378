// Shows the result of a parse in the format that the user chose.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "batch.hpp"
#include "concord/dependencies.hpp"
#include "concord/guess.hpp"
#include "concord/parser.hpp"
#include "concord/render.hpp"
#include "concord/robust.hpp"

namespace concord::cli {

/// Declares `--features` and `--width`, and suits the rest to standard output.
void declare_render_options(Options& options, RenderOptions& settings);

/// Paths parted by commas, `all` or `none`. Nothing, for `auto`.
std::optional<std::vector<std::string>> read_features(const std::string& text);

/// The count as a part of a sentence, such as "parse 1 of 2".
std::string in_words(const Count& count);

/// A value as its reader would say it: a sequence as words, and a formula or atom without marks.
std::string plain_text(const Term& value);

/// What was guessed of a sentence's unknown words, if guessing was asked for.
using Guesses = std::optional<std::vector<Guess>>;

enum class ConstituentUnits { tokens, characters };

/// Safe to share between threads once the options have been read.
class Presenter {
 public:
  /// Declares `--format`, `--max-trees` and the options that shape trees.
  void declare(Options& options);

  const std::string& format() const { return format_; }

  /// Throws Error if the options do not suit each other or the grammar.
  void check(const Grammar& grammar) const;

  /// Shows so many trees, each with its probability, and then the probability of the sentence.
  void show_best(std::size_t count) {
    max_trees_ = count;
    has_max_trees_ = true;
    render_options_.probability = true;
  }

  /// Only JSON has a place for the guesses.
  void show(const InputSentence& sentence, const Forest& forest, const Guesses& guesses,
            Reply& reply) const;
  /// `units` are what the constituents count: tokens, or characters.
  void show(const InputSentence& sentence, const Forest& forest,
            const std::vector<Constituent>& constituents, ConstituentUnits units,
            const Guesses& guesses, Reply& reply) const;

  /// For a sentence that has a repaired tree.
  void show(const InputSentence& sentence, const RobustParse& parse, Reply& reply) const;

  /// Writes what stands in the place of a result. The error itself is reported by the caller.
  void show(const InputSentence& sentence, const LimitError& error, Reply& reply) const;

  /// Call this after the last sentence. SVG and LaTeX are written only then, as one document.
  void finish() const;

 private:
  bool is_document() const {
    return format_ == "svg" || format_ == "latex" || format_ == "gloss-latex";
  }
  bool is_delphin() const { return format_ == "mrs" || format_ == "derivation"; }
  bool is_for_people() const {
    return path_.empty() && (format_ == "tree" || format_ == "avm" || format_ == "gloss");
  }

  void require_plain_format(std::string_view option) const;
  std::vector<DependencyTree> dependencies_in(const Forest& forest) const;
  void show_dependencies(const InputSentence& sentence, const Forest& forest, Reply& reply) const;
  std::size_t show_trees(const InputSentence& sentence, const Forest& forest, Reply& reply) const;
  std::string text_of(const Tree& tree, const InputSentence& sentence, Reply& reply) const;
  std::string text_of(const Constituent& constituent, const std::string& words) const;
  void check_features(const Tree& tree, Reply& reply) const;

  std::string format_ = "tree";
  std::size_t max_trees_ = 10;
  bool has_max_trees_ = false;
  bool shows_dependencies_ = false;
  std::string path_;
  RenderOptions render_options_;

  mutable std::mutex mutex_;
  mutable std::multimap<std::size_t, Tree> held_;  // For a document, by sentence.
  mutable std::multimap<std::size_t, DependencyTree> held_dependencies_;
};

}  // namespace concord::cli
