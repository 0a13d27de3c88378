// Standard output and standard error. Results go to the one, and everything else to the other.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "concord/error.hpp"

namespace concord::cli {

enum class Stream { output, error };

bool is_terminal(Stream stream);

/// Only on a terminal, and not if `NO_COLOR` is set.
bool has_colour(Stream stream);

/// In columns, if the stream is a terminal.
std::optional<std::size_t> terminal_width(Stream stream);

/// These throw Error if the output cannot be written, as on a full disk.
void write_output(std::string_view text);
void flush_output();

/// Flushes standard output first, so that the two stay in order.
void write_error(std::string_view text);

/// Lines for standard error.
std::string describe(const Diagnostic& diagnostic);
std::string describe(const Error& error);

}  // namespace concord::cli
