#include "serve_settings.hpp"

#include <fmt/core.h>

namespace concord::cli {

void ServeSettings::declare(Options& options) {
  grammar.declare(options);
  options.texts("--suite", "FILE", suites,
                "A suite to rerun on each edit (default: the grammar's name with .suite)");
  options.texts("--folder", "DIR", folders,
                "A folder that the grammar may include files from, besides its own");
  const auto read_port = [this](const std::string& text) -> std::optional<std::string> {
    constexpr std::size_t kLastPort = 65535;
    const std::optional<std::size_t> number = read_number(text);
    if (!number || *number > kLastPort) return "a number from 0 to 65535";
    port = static_cast<int>(*number);
    return std::nullopt;
  };
  options.custom("--port", "N", read_port,
                 fmt::format("The port, or 0 for any (default {} if it is free)", kUsualPort));
  options.flag("--no-browser", no_browser, "Only print the page's address");
  declare_parse_options(options, parsing);
  options.footer("Without -g, the page opens a small example. The default --timeout is 5.");
}

}  // namespace concord::cli
