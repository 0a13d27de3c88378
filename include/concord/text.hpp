// Reading text as people save it.
//
// UTF-8, UTF-16 and UTF-32 are told apart by the bytes, and an Encoding says how to read the rest.
// The text comes back as UTF-8 with composed accents, "\n" line ends, plain spaces, and no marks of
// byte order or direction.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concord/encoding.hpp"

namespace concord {

/// The text of a file. Throws Error if it cannot be read or is not text.
std::string read_text(const std::filesystem::path& path);

/// The grammars and lexicons that are built into the library. Their paths begin with `bundled:/`,
/// and can be given wherever Concord reads a file.
std::vector<std::filesystem::path> bundled_paths();

/// "did you mean x?" for the candidate that `word` is likeliest to be a misspelling of, or nothing.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

/// Reads lines as they arrive, so that a pipe can be answered a line at a time.
class LineReader {
 public:
  /// The path `-` is standard input.
  explicit LineReader(const std::filesystem::path& path, const Encoding& encoding = {});
  LineReader(LineReader&&) noexcept;
  LineReader& operator=(LineReader&&) noexcept;
  ~LineReader();

  /// The next line without its line end, or nothing at the end of the input.
  std::optional<std::string> next();

  /// Whether `next` can answer without waiting for more input.
  bool ready() const;

  /// The share of the input that has been returned, from 0 to 1, where its size is known.
  std::optional<double> progress() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace concord
