#include "render/svg_panel.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "render/script.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr Typeface kWordFace{16, R"( font-style="italic" fill="#17663a")"};
constexpr Typeface kUprightWordFace{16, R"( fill="#17663a")"};
constexpr Typeface kRightToLeftWordFace{16, R"( direction="rtl" fill="#17663a")"};

constexpr double kNameHeight = 22;
constexpr double kMargin = 16;

// In ems, a little over the widths of Helvetica.
double glyph_width(char32_t code) {
  if (code >= 0x80) {
    const auto columns = display_width(to_utf8({&code, 1}));
    return columns == 2 ? 1.02 : 0.68 * static_cast<double>(columns);
  }
  const auto is_in = [code](std::string_view set) {
    return set.find(static_cast<char>(code)) != std::string_view::npos;
  };
  if (is_in("ijl'|")) return 0.26;
  if (is_in(" ftrI.,:;!()[]{}/\\-")) return 0.34;
  if (is_in("mwMW@%")) return 0.92;
  return is_upper(code) || is_in("&") ? 0.73 : 0.58;
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text)
    escaped += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  return escaped;
}

}  // namespace

const Typeface& face_of_word(const std::string& word, bool is_mirrored) {
  if (runs_right_to_left(std::span(&word, 1))) return kRightToLeftWordFace;
  return is_mirrored || !has_italics(word) ? kUprightWordFace : kWordFace;
}

double text_width(std::string_view text, const Typeface& face) {
  double ems = 0;
  for (const char32_t code : to_utf32(text)) ems += glyph_width(code);
  return ems * face.size * face.stretch;
}

void Panel::put(const Panel& part, double x, double y) {
  markup += fmt::format("<g transform=\"translate({:.1f} {:.1f})\">{}</g>", x, y, part.markup);
  width = std::max(width, x + part.width);
  height = std::max(height, y + part.height);
}

void Panel::put_below(const Panel& picture) {
  put(picture, 0, height > 0 ? height + 3 * kMargin : 0);
}

Panel text_panel(std::string_view text, const Typeface& face, bool is_centred) {
  const double width = text_width(text, face);
  const double height = face.size > kFeatureFace.size ? kNameHeight : kRowHeight;
  return {
      width, height,
      fmt::format(R"(<text {}y="{:.1f}" font-size="{}"{}>{}</text>)",
                  is_centred ? fmt::format(R"(x="{:.1f}" text-anchor="middle" )", width / 2) : "",
                  height / 2 + face.size * 0.34, face.size, face.attributes, xml_text(text))};
}

// The white ground keeps the picture readable on a dark page.
std::string svg_document(const Panel& panel) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" fill="#1b2028">)"
      "\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n"
      "<g transform=\"translate({2} {2})\">\n{3}\n</g>\n</svg>\n",
      std::ceil(panel.width + 2 * kMargin), std::ceil(panel.height + 2 * kMargin), kMargin,
      panel.markup);
}

}  // namespace concord::detail
