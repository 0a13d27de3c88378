#include "lexicon/word_forms.hpp"

#include <algorithm>

#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// An atom that stands in more facts names a class of words, and is no word of theirs.
constexpr std::size_t kMaxRowsOfWord = 8;

std::pair<char32_t, char32_t> marks_round(std::string_view word) {
  const std::u32string letters = to_utf32(word);
  const auto mark = [](char32_t code) { return is_punctuation(code) ? code : U' '; };
  return {mark(letters.front()), mark(letters.back())};
}

}  // namespace

WordForms::WordForms(Lexicon& lexicon) : lexicon_(lexicon) {
  const TermStore& store = lexicon.model().store;
  const auto add_row = [&](const Clause& clause) {
    if (!clause.is_fact()) return;
    Row row;
    for (const TermId argument : store.arguments(clause.head)) {
      if (kind_of(argument) == Kind::atom) row.push_back(store.text(argument));
    }
    for (std::size_t i = 0; row.size() > 1 && i < row.size(); ++i) rows_.emplace(row[i], row);
  };
  lexicon.model().clauses.for_each(
      [&](const Predicate& predicate) { std::ranges::for_each(predicate.clauses(), add_row); });
}

const std::vector<std::string>& WordForms::others(const std::string& word) {
  if (const auto found = others_.find(word); found != others_.end()) return found->second;
  std::vector<std::string> forms;
  const auto add = [&](const std::string& form) {
    if (form != word && std::ranges::count(forms, form) == 0 && lexicon_.knows(form))
      forms.push_back(form);
  };
  std::ranges::for_each(lexicon_.model().tdl ? forms_of_stems(word) : inflections(word), add);
  std::ranges::for_each(neighbours_in_facts(word), add);
  return others_[word] = std::move(forms);
}

std::vector<std::string> WordForms::inflections(std::string_view word) {
  const LexicalResources& resources = *lexicon_.model().lexical_resources;
  std::vector<std::string> forms;
  if (!resources.vocabulary().uses_morphology) return forms;
  const Morphology& morphology = resources.morphology();
  for (const Inflected& analysis : morphology.analyse(word, Strictness::strict)) {
    const std::optional<Pos> pos = pos_named(analysis.pos);
    const bool is_in_wordnet =
        resources.vocabulary().uses_wordnet && pos && resources.wordnet().has(analysis.lemma, *pos);
    if (!is_in_wordnet && !lexicon_.model().store.find_atom(analysis.lemma)) continue;
    for (Inflected& form : morphology.forms(analysis.lemma, analysis.pos))
      forms.push_back(std::move(form.form));
  }
  return forms;
}

// The nearest in spelling, since a stem may have thousands.
std::vector<std::string> WordForms::forms_of_stems(std::string_view word) {
  constexpr std::size_t kMostWords = 500;
  constexpr std::size_t kMostForms = 12;
  if (!builder_) builder_.emplace(lexicon_, WordBuilder::Detail::survey);
  std::vector<BuiltWord> words;
  for (const std::string& base : lexicon_.tdl()->bases_of(word)) {
    for (const TdlGrammar::Stem& stem : lexicon_.model().tdl->stems_spelled(base))
      std::ranges::move(builder_->inflect(stem, kMostWords).words, std::back_inserter(words));
  }
  std::vector<std::string> forms = forms_in(words);
  // A grammar may attach punctuation by spelling rules, and that makes no other form of a word.
  std::erase_if(forms, [&](const std::string& form) {
    return form == lower_case(word) || marks_round(form) != marks_round(word);
  });
  std::ranges::stable_sort(forms, {}, [&](const auto& form) { return edit_distance(word, form); });
  forms.resize(std::min(forms.size(), kMostForms));
  return forms;
}

std::vector<std::string> WordForms::neighbours_in_facts(std::string_view word) {
  std::vector<std::string> forms;
  const auto add_row = [&](const Row* row) {
    for (const std::string_view atom : *row) {
      if (rows_.count(atom) <= kMaxRowsOfWord) forms.emplace_back(atom);
    }
  };
  for (const Row* row : rows_with(word)) {
    add_row(row);
    if (!lexicon_.knows(row->front())) continue;
    for (const Row* other : rows_with(row->front())) {
      if (other->front() == row->front()) add_row(other);
    }
  }
  return forms;
}

std::vector<const WordForms::Row*> WordForms::rows_with(std::string_view atom) const {
  std::vector<const Row*> rows;
  const auto [first, last] = rows_.equal_range(atom);
  for (auto each = first; each != last && rows.size() <= kMaxRowsOfWord; ++each)
    rows.push_back(&each->second);
  if (rows.size() > kMaxRowsOfWord) rows.clear();
  return rows;
}

}  // namespace concord::detail
