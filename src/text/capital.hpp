// The capital letter that begins a sentence.
#pragma once

#include <string>
#include <string_view>

#include <utf8proc.h>

#include "text/unicode.hpp"

namespace concord::detail {

inline std::string with_capital(std::string_view text) {
  if (text.empty()) return {};
  const Character first = first_character(text);
  std::string result;
  append_utf8(result,
              static_cast<char32_t>(utf8proc_totitle(static_cast<utf8proc_int32_t>(first.code))));
  return result.append(text.substr(first.size));
}

}  // namespace concord::detail
