#include "fuzz/promises.hpp"

#include <boost/json/parse.hpp>

namespace concord::fuzz {

void promise(bool is_kept, std::string_view what, std::string_view detail) {
  if (!is_kept) throw std::logic_error(std::string(what).append(": ").append(detail));
}

void promise_json(const std::string& text) {
  boost::json::parse_options options;
  options.max_depth = 100'000;
  boost::json::error_code error;
  boost::json::parse(text, error, {}, options);
  promise(!error && text.find('\n') == std::string::npos, "JSON is valid, on one line", text);
}

Grammar load_as(const std::string& name, const std::string& text) {
  LoadOptions options{.timeout = std::chrono::milliseconds(100)};
  options.read_file = [&](const std::filesystem::path& path) {
    if (path.stem() != std::filesystem::path(name).stem()) throw Error("there is no such file");
    return text;
  };
  return Grammar::load(name, options);
}

}  // namespace concord::fuzz
