// Text that is not in Unicode.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "concord/error.hpp"

namespace concord {

/// How to read text whose bytes do not show what it is. UTF-8, and text with a byte-order mark, are
/// read as such whatever this says, so files of both kinds can be used together.
struct Encoding {
  /// A name that iconv knows, such as `windows-1254`, `koi8-r` or `shift_jis`. Without one,
  /// Windows-1252 is assumed. Reading throws Error if the name is unknown.
  std::string name;

  /// If set, this gets a note for each file in which that assumption decided a word.
  std::function<void(const Diagnostic&)> on_assumed;
};

bool is_known_encoding(std::string_view name);

bool is_utf8(std::string_view bytes);

/// The bytes as `read_text` would give them from a file called `name`.
std::string decode_text(std::string bytes, std::string_view name, const Encoding& encoding = {});

}  // namespace concord
