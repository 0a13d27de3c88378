// Diagnostics, and the exceptions that carry them.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

namespace concord {

/// A place in a file. Lines and columns count characters from 1; 0 means that there is none.
struct Location {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;

  friend bool operator==(const Location&, const Location&) = default;
};

enum class Severity { error, warning, note };

struct Diagnostic {
  std::string message;
  Location location;
  std::string source_line;  ///< The line of `location`, if any, unless that is over 4 kB.
  std::string suggestion;   ///< What to do about it, if that is known.
  Severity severity = Severity::error;
};

/// `file:line:column`, without the parts that are absent.
std::string to_string(const Location& location);

/// The message with its place, source line, caret and suggestion. It has no final newline.
std::string to_string(const Diagnostic& diagnostic, bool colour = false);

/// Bad input. It carries every fault that was found, not only the first.
class Error : public std::runtime_error {
 public:
  explicit Error(std::vector<Diagnostic> diagnostics);
  explicit Error(Diagnostic diagnostic);
  explicit Error(const std::string& message);

  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

enum class Limit {
  time,         ///< The timeout passed.
  memory,       ///< The memory allowed was used up.
  growth,       ///< A rule kept building new categories over the same words.
  size,         ///< An input or a value is too long or nests too deeply.
  steps,        ///< Clauses or reductions did not come to an end.
  interrupted,  ///< The caller asked to stop.
};

/// The name of the enumerator.
std::string to_string(Limit limit);

/// Work was given up at a limit, so its answer is unknown.
class LimitError : public Error {
 public:
  LimitError(Limit limit, Diagnostic diagnostic);
  LimitError(Limit limit, const std::string& message);

  Limit limit() const { return limit_; }

 private:
  Limit limit_;
};

}  // namespace concord
