#include "concord/error.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord {
namespace {

// The source line and a caret under the column. A long line is cut to the part around the column.
std::string excerpt(std::string_view line, std::size_t column) {
  constexpr std::size_t kContext = 60;
  std::u32string characters = detail::to_utf32(detail::printable(line, U"\t"));
  std::ranges::replace(characters, U'\t', U' ');
  const std::size_t at = std::min(std::max<std::size_t>(column, 1) - 1, characters.size());
  const std::size_t first = at > kContext ? at - kContext : 0;
  const std::string before =
      (first > 0 ? "..." : "") + detail::to_utf8(characters.substr(first, at - first));
  const std::string after = detail::to_utf8(characters.substr(at, kContext)) +
                            (characters.size() > at + kContext ? "..." : "");
  return fmt::format("\n  {}{}\n  {:{}}^", before, after, "", detail::display_width(before));
}

std::string report(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (!text.empty()) text += '\n';
    text += to_string(diagnostic);
  }
  return text;
}

}  // namespace

std::string to_string(const Location& location) {
  std::string text = location.file;
  if (location.line > 0) text += fmt::format(":{}", location.line);
  if (location.line > 0 && location.column > 0) text += fmt::format(":{}", location.column);
  return text;
}

std::string to_string(const Diagnostic& diagnostic, bool colour) {
  const auto painted = [colour](std::string_view code, std::string_view text) {
    return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
  };
  std::string text;
  if (!diagnostic.location.file.empty()) text = painted("1", to_string(diagnostic.location) + ": ");
  text += diagnostic.severity == Severity::error     ? painted("1;31", "error: ")
          : diagnostic.severity == Severity::warning ? painted("1;33", "warning: ")
                                                     : painted("1;36", "note: ");
  text += detail::printable(diagnostic.message, U"\n");
  if (!diagnostic.source_line.empty()) {
    text += excerpt(diagnostic.source_line, diagnostic.location.column);
  }
  if (!diagnostic.suggestion.empty())
    text += "\n  " + painted("36", detail::printable(diagnostic.suggestion, U"\n"));
  return text;
}

std::string to_string(Limit limit) {
  switch (limit) {
    case Limit::time:
      return "time";
    case Limit::memory:
      return "memory";
    case Limit::growth:
      return "growth";
    case Limit::size:
      return "size";
    case Limit::steps:
      return "steps";
    case Limit::interrupted:
      break;
  }
  return "interrupted";
}

Error::Error(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(report(diagnostics)), diagnostics_(std::move(diagnostics)) {}

Error::Error(Diagnostic diagnostic) : Error(std::vector{std::move(diagnostic)}) {}

Error::Error(const std::string& message) : Error(Diagnostic{.message = message}) {}

LimitError::LimitError(Limit limit, Diagnostic diagnostic)
    : Error(std::move(diagnostic)), limit_(limit) {}

LimitError::LimitError(Limit limit, const std::string& message) : Error(message), limit_(limit) {}

}  // namespace concord
