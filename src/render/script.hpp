// What a picture needs to know of the script that its words are in.
// tools/workbench/page/script.js decides in the same way.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace concord::detail {

/// Whether most of the words are written from right to left, or, of as many each way, the first.
/// A word goes the way of its first letter, and one without letters does not count.
bool runs_right_to_left(std::span<const std::string> words);

/// Whether the word may be set in italics. Scripts without capitals, such as Arabic, Hebrew,
/// Devanagari and Chinese, have none, and would only be slanted.
bool has_italics(std::string_view word);

}  // namespace concord::detail
