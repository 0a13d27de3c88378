// What can follow a prefix, as JSON.
#include "concord/json.hpp"
#include "concord/next.hpp"

namespace concord {

std::string to_json(const Continuations& continuations) {
  JsonWriter json;
  json.open_object().field("tokens", continuations.tokens);
  json.field("unknown_words", continuations.unknown_words);
  json.field("viable_tokens", continuations.viable_tokens);
  json.field("is_sentence", continuations.is_sentence);
  json.field("categories", continuations.categories).key("words").open_array();
  for (const NextWord& each : continuations.words) {
    json.open_object().field("word", each.word).field("categories", each.categories);
    if (each.probability) json.field("probability", *each.probability);
    json.close();
  }
  return json.close().field("has_more_words", continuations.has_more_words).close().take();
}

}  // namespace concord
