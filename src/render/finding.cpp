// The findings of `check`, as text and as JSON.
#include "concord/check.hpp"
#include "concord/json.hpp"

namespace concord {

std::string to_string(Finding::Kind kind) {
  switch (kind) {
    case Finding::Kind::loading:
      return "loading";
    case Finding::Kind::undefined:
      return "undefined";
    case Finding::Kind::unreachable:
      return "unreachable";
    case Finding::Kind::unproductive:
      return "unproductive";
    case Finding::Kind::unmatched:
      return "unmatched";
    case Finding::Kind::misspelling:
      return "misspelling";
    case Finding::Kind::lone_variable:
      return "lone_variable";
    case Finding::Kind::duplicate:
      return "duplicate";
    case Finding::Kind::cycle:
      return "cycle";
    case Finding::Kind::growth:
      return "growth";
    case Finding::Kind::dead_word:
      return "dead_word";
    case Finding::Kind::start:
      break;
  }
  return "start";
}

std::string to_string(const Finding& finding, bool colour) {
  Diagnostic diagnostic = finding.diagnostic;
  diagnostic.message += " [" + to_string(finding.kind) + "]";
  return to_string(diagnostic, colour);
}

std::string to_json(const Finding& finding) {
  JsonWriter json;
  json.open_object().field("kind", to_string(finding.kind));
  return json.field("diagnostic", finding.diagnostic).close().take();
}

}  // namespace concord
