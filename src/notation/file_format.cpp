#include "notation/file_format.hpp"

#include <algorithm>
#include <filesystem>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Brackets that hold no probability, or a variable, outside quotes.
bool shows_features(std::string_view line) {
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '\'' || line[i] == '"') {
      i = std::min(line.find(line[i], i + 1), line.size());
    } else if (line[i] == '?' ||
               (line[i] == '[' && line.find_first_of("0123456789.", i) != i + 1)) {
      return true;
    }
  }
  return false;
}

std::string extension_of(const std::filesystem::path& file) {
  return lower_case(file.extension().string());
}

}  // namespace

bool is_named_as_program(const std::filesystem::path& file) {
  const std::string extension = extension_of(file);
  return extension == ".pl" || extension == ".pro" || extension == ".prolog" || extension == ".dcg";
}

std::optional<FileFormat> format_of_name(const std::filesystem::path& file) {
  const std::string extension = extension_of(file);
  if (extension == ".glp" || is_named_as_program(file)) return FileFormat::gulp;
  if (extension == ".cfg" || extension == ".pcfg") return FileFormat::nltk_plain;
  if (extension == ".fcfg") return FileFormat::nltk_features;
  if (extension == ".tsv" || extension == ".csv") return FileFormat::table;
  return std::nullopt;
}

bool is_tdl(const Source& source) {
  if (format_of_name(source.name())) return false;
  const std::string_view text = source.text();
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  const auto begins_line = [&](std::string_view start) {
    return text.starts_with(start) || has('\n' + std::string(start));
  };
  return begins_line(":begin :") || begins_line("grammar-top ") ||
         (extension_of(source.name()) == ".tdl" && (has(":=") || has(":include") || !has("->")));
}

FileFormat format_of(const Source& source) {
  if (const std::optional<FileFormat> named = format_of_name(source.name())) return *named;
  return format_of_text(source.text()).value_or(FileFormat::gulp);
}

std::optional<FileFormat> format_of_text(std::string_view text) {
  std::size_t gulp_lines = 0;
  std::size_t nltk_lines = 0;
  bool has_features = false;
  bool has_header = false;
  while (!text.empty()) {
    const std::string_view line = trim(take_until(text, '\n'));
    const auto has = [&](std::string_view part) {
      return line.find(part) != std::string_view::npos;
    };
    if (line.starts_with('#') || line.starts_with('%')) continue;
    if (has("-->") || has(":-") || line.ends_with('.') || has(").")) {
      ++gulp_lines;
    } else if (has("->") || has("→")) {
      ++nltk_lines;
    } else if (gulp_lines + nltk_lines == 0) {
      const std::string lower = lower_case(line);
      has_header = has_header || (lower.find("word") != std::string::npos &&
                                  lower.find("category") != std::string::npos);
    }
    has_features = has_features || shows_features(line);
  }
  if (has_header) return FileFormat::table;
  if (nltk_lines + gulp_lines == 0) return std::nullopt;
  if (nltk_lines <= gulp_lines) return FileFormat::gulp;
  return has_features ? FileFormat::nltk_features : FileFormat::nltk_plain;
}

}  // namespace concord::detail
