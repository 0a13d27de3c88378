#include "lexicon/sign_lookup.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "lexicon/signs.hpp"
#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// As stems are kept.
std::string stem_spelling(std::string_view word) {
  const std::string decoded = decode(std::string(word), "<word>");
  std::string text;
  for (const std::string_view piece : split_at_space(decoded))
    text.append(text.empty() ? "" : " ").append(piece);
  return lower_case(text);
}

}  // namespace

LexicalEntry SignLookup::entry_for(const BuiltWord& word) {
  const TdlInstance& instance = word.stem->entry;
  LexicalEntry entry{word.form, exporter_(word.category), model_.sources.locate(instance.place)};
  entry.name = model_.store.text(instance.name);
  entry.type = type_text(model_.store, lexical_type(model_, instance));
  for (const RuleId rule : word.rules)
    entry.rules.push_back(instance_name(model_, model_.rules[rule].place));
  return entry;
}

std::vector<LexicalEntry> SignLookup::entries(std::string_view word) {
  std::vector<LexicalEntry> found;
  for (const BuiltWord& each : builder_.analyse(stem_spelling(word)).words)
    found.push_back(entry_for(each));
  return found;
}

std::string SignLookup::reason_for(const WordBuilder::Refusal& refusal) {
  const Rule rule = model_.rules[refusal.rule];
  const std::string name = instance_name(model_, rule.place);
  if (unifiable(session_.unifier, rule.daughters.front(), refusal.word.category))
    return name + " would make a value that contains itself";
  return fmt::format(
      "{} needs {}", name,
      wanted_and_found(session_.unifier, rule.daughters.front(), refusal.word.category));
}

std::vector<RefusedEntry> SignLookup::refusals(std::string_view word) {
  std::vector<RefusedEntry> found;
  for (const WordBuilder::Refusal& each : builder_.analyse(stem_spelling(word)).refusals)
    found.push_back({entry_for(each.word), reason_for(each)});
  return found;
}

std::vector<Inflection> SignLookup::inflections_of(std::span<const BuiltWord> words) const {
  std::vector<Inflection> found;
  std::set<std::tuple<std::string, std::string, Type, std::string>> seen;
  for (const BuiltWord& word : words) {
    std::string affixes;
    for (const RuleId rule : word.rules) {
      if (builder_.spells(rule))
        affixes += (affixes.empty() ? "" : " ") + instance_name(model_, model_.rules[rule].place);
    }
    const Type type = lexical_type(model_, word.stem->entry);
    if (!seen.emplace(word.form, word.stem->text, type, affixes).second) continue;
    found.push_back({word.form, word.stem->text, type_text(model_.store, type),
                     affixes.empty() ? "none" : affixes});
  }
  return found;
}

std::vector<Inflection> SignLookup::analyses(std::string_view word) {
  return inflections_of(builder_.analyse(stem_spelling(word)).words);
}

std::vector<Inflection> SignLookup::forms(std::string_view stem) {
  constexpr std::size_t kMostWords = 20'000;
  std::vector<BuiltWord> words;
  for (const TdlGrammar::Stem& each : model_.tdl->stems_spelled(stem_spelling(stem))) {
    WordBuilder::Forms forms = builder_.inflect(each, kMostWords);
    if (!forms.is_complete)
      throw LimitError(Limit::size, "stopped at the limit of 20,000 words of one entry");
    std::ranges::move(forms.words, std::back_inserter(words));
  }
  return inflections_of(words);
}

}  // namespace concord::detail
