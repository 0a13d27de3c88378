// Tells the kinds of grammar file apart.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "text/source.hpp"

namespace concord::detail {

enum class FileFormat { gulp, nltk_plain, nltk_features, table };

inline bool is_nltk(FileFormat format) {
  return format == FileFormat::nltk_plain || format == FileFormat::nltk_features;
}

/// Nothing if the extension is not one of these formats'.
std::optional<FileFormat> format_of_name(const std::filesystem::path& file);

/// By its extension if that is a known one, and otherwise by its text.
FileFormat format_of(const Source& source);

/// By which notation more of the lines look like; nothing if none looks like a rule.
std::optional<FileFormat> format_of_text(std::string_view text);

/// Whether it is TDL or an ACE configuration: by its extension, or if it has none that is known, by
/// its text.
bool is_tdl(const Source& source);

/// Whether the name ends as those of Prolog programs do.
bool is_named_as_program(const std::filesystem::path& file);

}  // namespace concord::detail
