// The pieces that SVG pictures are made of. The viewer's font is not known, so text is measured by
// a generous estimate, and lines and brackets keep clear of it.
#pragma once

#include <string>
#include <string_view>

namespace concord::detail {

struct Typeface {
  double size;
  const char* attributes;
  double stretch = 1;
};

inline constexpr Typeface kFeatureFace{12, R"( fill="#5b6675")"};
inline constexpr double kRowHeight = 16;

const Typeface& face_of_word(const std::string& word, bool is_mirrored);

double text_width(std::string_view text, const Typeface& face);

/// A piece of the picture, with its top left corner at the origin.
struct Panel {
  double width = 0;
  double height = 0;
  std::string markup;

  void put(const Panel& part, double x, double y);
  /// As the next picture on a page.
  void put_below(const Panel& picture);
};

Panel text_panel(std::string_view text, const Typeface& face, bool is_centred = false);

std::string svg_document(const Panel& panel);

}  // namespace concord::detail
