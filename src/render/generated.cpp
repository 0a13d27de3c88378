// A generated sentence as text and as JSON.
#include "concord/generate.hpp"
#include "concord/json.hpp"

namespace concord {

std::string to_string(const GeneratedSentence& sentence) {
  std::string text;
  for (const std::string& token : sentence.tokens)
    (text += text.empty() || sentence.is_unspaced ? "" : " ") += token;
  return text;
}

std::string to_json(const GeneratedSentence& sentence) {
  JsonWriter json;
  json.open_object().field("sentence", to_string(sentence)).field("tokens", sentence.tokens);
  if (!sentence.morphemes.empty()) json.field("morphemes", sentence.morphemes);
  if (!sentence.prose.empty()) json.field("prose", sentence.prose);
  return json.close().take();
}

}  // namespace concord
