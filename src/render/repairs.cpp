// What robust parsing needed, as text and as JSON.
#include <fmt/core.h>

#include "concord/json.hpp"
#include "concord/robust.hpp"
#include "text/unicode.hpp"

namespace concord {

std::string to_string(const Repairs& repairs) {
  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : "; ") + part; };
  for (const auto& [written, read_as] : repairs.respellings)
    add(fmt::format(R"(read "{}" as "{}")", written, read_as));
  for (const std::string& word : repairs.guesses) add(fmt::format("guessed \"{}\"", word));
  for (const std::string& clash : repairs.clashes) add("overlooked that " + clash);
  if (repairs.fragments > 0) {
    add(repairs.fragments == 1 ? "took it as a fragment"
                               : fmt::format("joined {} fragments", repairs.fragments));
  }
  return detail::printable(text);
}

std::string to_json(const Repairs& repairs) {
  JsonWriter json;
  json.open_object().field("needed", repairs.needed()).key("respellings").open_array();
  for (const auto& [written, read_as] : repairs.respellings)
    json.open_object().field("written", written).field("read_as", read_as).close();
  json.close().field("guesses", repairs.guesses).field("clashes", repairs.clashes);
  return json.field("fragments", repairs.fragments).close().take();
}

}  // namespace concord
