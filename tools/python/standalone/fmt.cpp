// Debian has no static fmt, and its header-only form would be compiled again in every unit. So the
// function behind fmt::format is compiled once here, and a wheel needs no libfmt.
#include <fmt/format.h>

namespace concord::python {

extern std::string (*const kFormat)(fmt::string_view, fmt::format_args);
std::string (*const kFormat)(fmt::string_view, fmt::format_args) = &fmt::vformat;

}  // namespace concord::python
