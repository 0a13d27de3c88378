// The public questions about a grammar's words.

#include <algorithm>

#include "concord/lexicon.hpp"
#include "lexicon/lexicon_session.hpp"
#include "lexicon/sign_lookup.hpp"
#include "lexicon/suggestions.hpp"
#include "lexicon/text_divider.hpp"
#include "terms/access.hpp"
#include "text/decode.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

std::vector<Entry> entries_for(LexiconSession& session, std::span<const TermId> words,
                               std::string_view text) {
  std::vector<Entry> entries;
  const GrammarModel& model = session.model;
  if (model.index.has_word(words.front())) {
    const Name first = model.index.name_of(session.store, words.front());
    for (const RuleId id : model.index.rules_opening_with(first)) {
      const Rule rule = model.rules[id];
      if (!rule.is_lexical() || !std::ranges::equal(rule.daughters, words)) continue;
      session.unifier.clear();
      const TermId category = session.unifier.freeze(session.unifier.instantiate(rule.mother));
      entries.push_back({category, rule.place, rule.weight});
    }
  }
  std::ranges::copy(session.lexicon.entries(text), std::back_inserter(entries));
  std::ranges::stable_sort(entries, {}, &Entry::place);
  return entries;
}

std::vector<LexicalEntry> look_up_exactly(LexiconSession& session, std::string_view spelling) {
  std::string text;
  std::vector<TermId> words;
  for (const std::string_view word : split_at_space(spelling)) {
    text.append(words.empty() ? "" : " ").append(word);
    words.push_back(session.store.word(word));
  }
  std::vector<LexicalEntry> result;
  if (words.empty()) return result;
  const Sources& sources = session.model.sources;
  Exporter exporter(session.store, session.model.notation);
  for (const Entry& entry : entries_for(session, words, text)) {
    result.push_back({text, exporter(entry.category), sources.locate(entry.place), entry.weight,
                      sources.locate(entry.row)});
  }
  return result;
}

}  // namespace
}  // namespace detail

std::vector<LexicalEntry> lookup(const Grammar& grammar, std::string_view word) {
  if (grammar.notation() == Notation::tdl) return detail::SignLookup(grammar).entries(word);
  detail::LexiconSession session(grammar);
  const auto has_entries = [&](std::string_view spelling) {
    return !detail::look_up_exactly(session, spelling).empty();
  };
  const auto spelling =
      detail::known_spelling(detail::decode(std::string(word), "<word>"), has_entries);
  return spelling ? detail::look_up_exactly(session, *spelling) : std::vector<LexicalEntry>();
}

std::vector<RefusedEntry> refused_entries(const Grammar& grammar, std::string_view word) {
  if (grammar.notation() != Notation::tdl) return {};
  return detail::SignLookup(grammar).refusals(word);
}

bool divides_words(const Grammar& grammar) {
  return detail::GrammarAccess::model(grammar)->orthography != nullptr;
}

std::vector<std::vector<std::string>> divide(const Grammar& grammar, std::string_view word) {
  constexpr std::size_t kMaxDivisions = 10'000;
  detail::LexiconSession session(grammar);
  const detail::Sentence sentence = detail::read_sentence(word, {}, session.lexicon);
  const std::vector<detail::Token>& tokens = sentence.tokens;
  std::vector<std::vector<std::string>> divisions;
  if (tokens.empty() || !std::ranges::all_of(tokens, &detail::Token::known)) return divisions;
  const auto add = [&](const detail::TokenPath& path) {
    divisions.push_back(texts_along(tokens, path));
    return divisions.size() <= kMaxDivisions;
  };
  if (!for_each_path(tokens, 0, sentence.length(), add))
    throw LimitError(Limit::size, "stopped at the limit of 10,000 ways to divide a word");
  return divisions;
}

std::vector<Location> rules_with_word(const Grammar& grammar, std::string_view word) {
  const detail::GrammarModel& model = *detail::GrammarAccess::model(grammar);
  std::vector<Location> result;
  detail::LexiconSession session(grammar);
  const auto knows = [&](std::string_view spelling) { return session.lexicon.knows(spelling); };
  const auto spelling = detail::known_spelling(detail::decode(std::string(word), "<word>"), knows);
  const std::optional<detail::TermId> atom =
      spelling ? model.store.find_atom(*spelling) : std::nullopt;
  if (!atom) return result;
  model.rules.for_each([&](detail::RuleId, const detail::Rule& rule) {
    if (std::ranges::count(rule.daughters, respell(*atom, detail::Kind::word)) == 0) return;
    if (rule.is_lexical() && rule.daughters.size() == 1) return;
    Location location = model.sources.locate(rule.place);
    if (result.empty() || result.back() != location) result.push_back(std::move(location));
  });
  return result;
}

std::vector<std::string> suggest_words(const Grammar& grammar, std::string_view word) {
  detail::LexiconSession session(grammar);
  if (!session.model.orthography)
    return detail::suggest_words(session.model, session.lexicon, word);
  std::vector<std::string> near =
      detail::TextDivider(session.lexicon).near_words(std::string(word));
  if (!near.empty()) return near;
  near = detail::suggest_words(session.model, session.lexicon, word);
  std::erase_if(near,
                [&](const std::string& each) { return session.model.orthography->is_bound(each); });
  return near;
}

}  // namespace concord
