// Dependency trees as CoNLL-U and as JSON.
#include <algorithm>

#include <fmt/core.h>

#include "concord/dependencies.hpp"
#include "concord/json.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

// No text may end its column or its line.
std::string conllu_column(std::string_view text) {
  std::string column;
  for (const std::string_view piece : detail::split_at_space(text))
    column.append(column.empty() ? "" : " ").append(piece);
  return column.empty() ? "_" : column;
}

const char* spacing_note(bool space_after) { return space_after ? "_" : "SpaceAfter=No"; }

}  // namespace

std::string to_conllu(const DependencyTree& tree) {
  if (tree.words.empty()) return "";
  std::string text;
  if (!tree.id.empty()) text += fmt::format("# sent_id = {}\n", conllu_column(tree.id));
  text += fmt::format("# text = {}\n", conllu_column(tree.text));
  if (!tree.is_parsed) text += "# parsed = no\n";
  if (!tree.repairs.empty()) text += fmt::format("# repairs = {}\n", conllu_column(tree.repairs));
  auto token = tree.multiword_tokens.begin();
  std::size_t token_end = 0;
  for (std::size_t number = 1; number <= tree.words.size(); ++number) {
    if (token != tree.multiword_tokens.end() && token->first == number) {
      token_end = token->last;
      text += fmt::format("{}-{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}\n", number, token_end,
                          conllu_column(token->form),
                          spacing_note(tree.words.at(token_end - 1).space_after));
      ++token;
    }
    const DependencyWord& word = tree.words[number - 1];
    text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t_\t{}\n", number, conllu_column(word.form),
                        conllu_column(word.lemma), conllu_column(word.tag),
                        conllu_column(word.category), conllu_column(word.features), word.head,
                        conllu_column(word.relation),
                        spacing_note(word.space_after || number <= token_end));
  }
  return text + '\n';
}

std::string to_json(const DependencyTree& tree) {
  JsonWriter json;
  json.open_object().field("text", tree.text).key("words").open_array();
  for (const DependencyWord& word : tree.words) {
    json.open_object().field("form", word.form).field("lemma", word.lemma).field("tag", word.tag);
    json.field("category", word.category).key("features").open_object();
    for (std::string_view rest = word.features; !rest.empty();) {
      std::string_view value = detail::take_until(rest, '|');
      json.key(detail::take_until(value, '='));
      json.value(value);
    }
    json.close().field("head", word.head).field("relation", word.relation);
    json.field("space_after", word.space_after).close();
  }
  json.close().key("multiword_tokens").open_array();
  for (const auto& [first, last, form] : tree.multiword_tokens)
    json.open_object().field("first", first).field("last", last).field("form", form).close();
  return json.close().close().take();
}

}  // namespace concord
