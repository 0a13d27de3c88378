// The groups of options that several commands share.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "concord/parser.hpp"
#include "options.hpp"

namespace concord::cli {

/// Which grammar to use.
struct GrammarSettings {
  void declare(Options& options);

  /// Only the options of how its files are read, for a command that names them in its own way.
  void declare_reading(Options& options);

  /// Loads it, and writes its warnings to standard error.
  Grammar load() const;
  Grammar load(const LoadOptions& options) const;

  /// The same without writing the warnings.
  Grammar load_quietly(const LoadOptions& options) const;
  LoadOptions load_options() const;

  std::vector<std::string> grammars;
  std::vector<std::string> lexicons;
  std::string start;
  std::string wordnet;
  std::optional<std::filesystem::path> weights;
  PrologNotation notation = PrologNotation::detect;
  std::shared_ptr<const Encoding> encoding;  // These are set by `declare_reading`.
  std::shared_ptr<const ParseOptions> limits;
};

/// Declares `--exact-tokens`, `--timeout` and `--max-memory`.
void declare_parse_options(Options& options, ParseOptions& settings);

/// Declares `--jobs`, and sets it to the number of cores that the process may use.
void declare_jobs(Options& options, std::size_t& jobs);

}  // namespace concord::cli
