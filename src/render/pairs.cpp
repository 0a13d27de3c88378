// A minimal pair as a line of BLiMP's JSON, and as a row of CSV.
#include "concord/pairs.hpp"

#include "concord/json.hpp"
#include "notation/tables/sheet.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

std::string paradigm_of(const MinimalPair& pair) { return pair.feature + '_' + pair.category; }

std::string pair_cell(const std::string& text) {
  const bool seems_formula = text.find_first_of("=+-@\t\r") == 0;
  return detail::sheet_cell(seems_formula ? '\'' + text : text, ',');
}

// BLiMP lets a model be asked about the changed word alone, if the cue has come by then.
void add_blimp_methods(const MinimalPair& pair, JsonWriter& json) {
  const bool has_prefix = pair.cue && pair.cue->position < pair.position;
  json.field("simple_LM_method", true).field("one_prefix_method", has_prefix);
  json.field("two_prefix_method", false).field("lexically_identical", false);
  if (!has_prefix) return;
  const std::u32string before = detail::to_utf32(pair.good).substr(0, pair.characters.begin);
  json.field("one_prefix_prefix", detail::trim(detail::to_utf8(before)));
  json.field("one_prefix_word_good", pair.good_word).field("one_prefix_word_bad", pair.bad_word);
}

}  // namespace

std::string to_json(const MinimalPair& pair) {
  JsonWriter json;
  json.open_object().field("sentence_good", pair.good).field("sentence_bad", pair.bad);
  json.field("field", "morphology").field("linguistics_term", pair.feature);
  json.field("UID", paradigm_of(pair)).field("pairID", std::to_string(pair.number));
  add_blimp_methods(pair, json);
  json.field("category", pair.category).field("word_good", pair.good_word);
  json.field("word_bad", pair.bad_word).field("position", pair.position);
  json.field("start", pair.characters.begin).field("end", pair.characters.end);
  if (!pair.cue) return json.close().take();
  json.field("cue", pair.cue->word).field("cue_position", pair.cue->position);
  json.field("distance", pair.cue->distance).field("nouns", pair.cue->nouns);
  return json.field("attractors", pair.cue->attractors).close().take();
}

std::string pair_csv_header() {
  return "sentence_good,sentence_bad,linguistics_term,UID,pairID,category,word_good,word_bad,"
         "position,start,end,cue,cue_position,distance,nouns,attractors";
}

std::string to_csv(const MinimalPair& pair) {
  std::string row = pair_cell(pair.good);
  for (const std::string& text :
       {pair.bad, pair.feature, paradigm_of(pair), std::to_string(pair.number), pair.category,
        pair.good_word, pair.bad_word})
    row += ',' + pair_cell(text);
  for (const std::size_t number : {pair.position, pair.characters.begin, pair.characters.end})
    row += ',' + std::to_string(number);
  if (!pair.cue) return row + ",,,,,";
  row += ',' + pair_cell(pair.cue->word);
  for (const std::size_t number :
       {pair.cue->position, pair.cue->distance, pair.cue->nouns, pair.cue->attractors})
    row += ',' + std::to_string(number);
  return row;
}

}  // namespace concord
