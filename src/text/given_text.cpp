#include "text/given_text.hpp"

#include <algorithm>

#include <utf8proc.h>

#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

bool is_grapheme_break(char32_t before, char32_t after) {
  return utf8proc_grapheme_break(static_cast<utf8proc_int32_t>(before),
                                 static_cast<utf8proc_int32_t>(after));
}

}  // namespace

std::vector<Characters> find_pieces(std::string_view text, std::span<const std::string> pieces) {
  std::vector<Characters> found;
  std::size_t passed = 0;
  for (const std::string& piece : pieces) {
    const std::size_t at = text.find(piece);
    const std::size_t begin = passed + (at == text.npos ? 0 : count_characters(text.substr(0, at)));
    if (at != text.npos) {
      passed = begin + count_characters(piece);
      text.remove_prefix(at + piece.size());
    }
    found.push_back({begin, passed});
  }
  return found;
}

GivenText::GivenText(std::string bytes)
    : given_(std::move(bytes)), decoded_(decode(given_, "<sentence>")) {}

const GivenText::Index& GivenText::index() const {
  std::call_once(indexed_, [this] {
    const std::string_view text = decoded_;
    for (std::size_t at = 0; at < text.size(); at += first_character(text.substr(at)).size)
      index_.bytes.push_back(static_cast<std::uint32_t>(at));
    index_.bytes.push_back(static_cast<std::uint32_t>(text.size()));
    if (given_ != decoded_) find_origins();
  });
  return index_;
}

// Decoding moves nothing from one grapheme to another, so each is decoded by itself. The space
// keeps one from being taken for the first bytes of some kind of file.
void GivenText::find_origins() const {
  const std::u32string codes = to_utf32(given_);
  for (std::size_t begin = 0, end = 1; begin < codes.size(); begin = end++) {
    while (end < codes.size() && !is_grapheme_break(codes[end - 1], codes[end])) ++end;
    const std::string grapheme = to_utf8(std::u32string_view(codes).substr(begin, end - begin));
    const std::size_t count =
        codes[begin] == 0 ? 0 : count_characters(decode(' ' + grapheme, "<sentence>")) - 1;
    for (std::size_t i = 0; i < count; ++i) {
      index_.origins.push_back(count == end - begin ? Characters{begin + i, begin + i + 1}
                                                    : Characters{begin, end});
    }
  }
  index_.origins.resize(index_.bytes.size(), {codes.size(), codes.size()});
}

Characters GivenText::origin_of(Characters decoded) const {
  const std::vector<Characters>& origins = index().origins;
  if (origins.empty()) return decoded;
  const std::size_t begin = origins[decoded.begin].begin;
  return {begin, decoded.begin == decoded.end ? begin : origins[decoded.end - 1].end};
}

std::string GivenText::slice(Characters decoded) const {
  const std::vector<std::uint32_t>& bytes = index().bytes;
  return decoded_.substr(bytes[decoded.begin], bytes[decoded.end] - bytes[decoded.begin]);
}

}  // namespace concord::detail
