// Loading grammars.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/encoding.hpp"
#include "concord/error.hpp"
#include "concord/term.hpp"

namespace concord {

namespace detail {
struct GrammarModel;
struct GrammarAccess;
}  // namespace detail

/// How the terms of a file in Prolog's syntax are read.
enum class PrologNotation {
  detect,  ///< As the file says, or else as its name and its text show.
  gulp,    ///< `num:sg` is a feature structure, and `(a;b)` a set.
  prolog,  ///< Every term stands for itself.
};

struct LoadOptions {
  /// Further words: grammar files, or tables in TSV or CSV. They add to each other.
  std::vector<std::filesystem::path> lexicons;

  /// The start category, in the grammar's notation, in place of the grammar's own.
  std::string start;

  /// The folder of WordNet's database, in place of `WNSEARCHDIR` and the usual places.
  std::filesystem::path wordnet;

  /// If set, this is asked first for the bytes of each file, included ones too. It returns nothing
  /// to have the file read as usual, and throws Error to refuse it.
  std::function<std::optional<std::string>(const std::filesystem::path&)> read_file;

  /// Of the files that are not in Unicode.
  Encoding encoding;

  PrologNotation notation = PrologNotation::detect;

  /// The time and the bytes allowed for solving the goals of any one clause.
  std::optional<std::chrono::duration<double>> timeout;
  std::size_t max_memory = std::size_t{2} << 30U;

  /// Trained weights, in place of those that the grammar names. An empty path stands for none.
  std::optional<std::filesystem::path> weights;
};

struct SourceFile {
  std::string path;
  std::string text;
};

/// A grammar with its lexicons. It is immutable, cheap to copy, and safe to share between threads.
/// Loading throws Error with every fault that it found.
class Grammar {
 public:
  /// Files that end in `.cfg`, `.fcfg` or `.pcfg` are NLTK's, and those that end in `.glp` are
  /// GULP. One that ends in `.pl` is GULP or plain Prolog, and one that ends in `.tdl` is an ACE
  /// configuration or a grammar in TDL. For any other, the text decides.
  static Grammar load(const std::filesystem::path& file, const LoadOptions& options = {});
  static Grammar load(std::span<const std::filesystem::path> files,
                      const LoadOptions& options = {});

  /// The text decides the notation. Included files are relative to the current folder.
  static Grammar from_string(const std::string& text, const LoadOptions& options = {});

  /// The bundled grammar of English.
  static Grammar english(const LoadOptions& options = {});

  Notation notation() const;
  Term start() const;
  const std::vector<Diagnostic>& warnings() const;

  /// Every grammar file and lexicon that was read, in order, as it then was.
  std::vector<SourceFile> files() const;

 private:
  friend struct detail::GrammarAccess;

  explicit Grammar(std::shared_ptr<const detail::GrammarModel> model) : model_(std::move(model)) {}

  std::shared_ptr<const detail::GrammarModel> model_;
};

}  // namespace concord
