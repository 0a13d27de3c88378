#include "lexicon/tdl_lexicon.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "morphology/affix_rules.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxWordAnalyses = 50'000;

void check_analysis_count(std::size_t count) {
  if (count <= kMaxWordAnalyses) return;
  throw LimitError(Limit::size, fmt::format("a word is past the limit of {} ways to undo its "
                                            "spelling rules",
                                            kMaxWordAnalyses));
}

std::span<const TermId> rules_in(const TermStore& store, const TermId& set) {
  return kind_of(set) == Kind::set ? store.node(set).arguments() : std::span(&set, 1);
}

}  // namespace

/// What is left of a word when some number of rules are undone.
struct TdlLexicon::Form {
  struct Step {
    std::size_t longer;  // The form that the rules make of this one.
    TermId rules;
  };

  std::string text;
  std::size_t affixes = 0;
  bool must_be_stem = false;
  std::vector<Step> steps;
};

std::vector<TdlLexicon::Form> TdlLexicon::undo_spelling(const std::string& word) {
  std::vector<Form> forms{{word}};
  std::map<std::tuple<std::string, std::size_t, bool>, std::size_t> numbers;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    const std::size_t affixes = forms[i].affixes + 1;
    if (forms[i].must_be_stem || affixes > grammar_.max_affixes) continue;
    for (AffixRules::Base& base : grammar_.affix_rules->bases_of(forms[i].text)) {
      const auto [known, is_new] =
          numbers.try_emplace({base.text, affixes, base.is_irregular}, forms.size());
      if (is_new) forms.push_back({std::move(base.text), affixes, base.is_irregular});
      forms[known->second].steps.push_back({i, unifier_.store().set(kOneOf, base.rules)});
    }
    check_analysis_count(forms.size());
  }
  return forms;
}

std::vector<TermId> TdlLexicon::affix_lists(const std::vector<Form>& forms, std::string_view stem) {
  std::vector<std::pair<std::size_t, std::vector<TermId>>> open;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    if (forms[i].text == stem) open.emplace_back(i, std::vector<TermId>());
  }
  std::vector<TermId> lists;
  while (!open.empty()) {
    const auto [form, inner] = std::move(open.back());
    open.pop_back();
    if (form == 0) lists.push_back(unifier_.store().list(inner));
    for (const Form::Step& step : forms[form].steps)
      open.emplace_back(step.longer, inner).second.push_back(step.rules);
    check_analysis_count(lists.size());
  }
  return without_overlaps(lists);
}

// The same rules may give the same word by way of different forms, and that is one derivation.
std::vector<TermId> TdlLexicon::without_overlaps(const std::vector<TermId>& lists) {
  TermStore& store = unifier_.store();
  std::vector<TermId> result;
  std::set<std::vector<TermId>> sequences;
  for (const TermId& list : lists) {
    unifier_.pulse();
    const auto overlaps = [&](const TermId& other) {
      return &other != &list && unifiable(unifier_, list, other);
    };
    if (std::ranges::none_of(lists, overlaps)) {
      result.push_back(list);
      continue;
    }
    std::vector<std::vector<TermId>> own(1);
    for (const TermId set : store.elements(list).value_or(std::vector<TermId>())) {
      for (const std::vector<TermId>& shorter : std::exchange(own, {})) {
        for (const TermId rule : rules_in(store, set)) own.emplace_back(shorter).push_back(rule);
      }
      check_analysis_count(own.size() + sequences.size());
    }
    sequences.insert(own.begin(), own.end());
  }
  for (const std::vector<TermId>& sequence : sequences) result.push_back(store.list(sequence));
  return result;
}

std::vector<Entry> TdlLexicon::entries(std::string_view word) {
  const std::vector<Form> forms = undo_spelling(lower_case(word));
  std::vector<Entry> found;
  std::set<std::string_view> seen;
  for (const Form& form : forms) {
    const std::span<const TdlGrammar::Stem> stems = grammar_.stems_spelled(form.text);
    if (stems.empty() || !seen.insert(form.text).second) continue;
    const std::vector<TermId> lists = affix_lists(forms, form.text);
    for (const TdlGrammar::Stem& stem : stems) {
      try {
        const TermId structure = structure_of(stem.entry);
        for (const TermId list : lists)
          found.push_back(
              {as_category(unifier_.store(), structure, list, kTrue), stem.entry.place});
      } catch (const DescriptionFault&) {
        // It describes no word. Loading or `check` says so.
      }
    }
  }
  return found;
}

std::vector<std::string> TdlLexicon::bases_of(std::string_view word) {
  std::vector<std::string> bases;
  std::set<std::string> seen;
  for (Form& form : undo_spelling(lower_case(word))) {
    if (seen.insert(form.text).second) bases.push_back(std::move(form.text));
  }
  return bases;
}

TermId TdlLexicon::structure_of(const TdlInstance& entry) {
  if (const auto known = structures_.find(entry.place); known != structures_.end())
    return known->second;
  unifier_.clear();
  const TermId structure =
      describer_.finish(describer_.describe(grammar_.description(entry)), freezer_, entry.place);
  return structures_[entry.place] = structure;
}

// The first words of entries that the word may be, each with the space that follows it.
const std::vector<std::string>& TdlLexicon::first_words(const std::string& word) {
  if (const auto known = first_words_.find(word); known != first_words_.end()) return known->second;
  std::vector<std::string> found;
  for (const Form& form : undo_spelling(lower_case(word) + ' ')) {
    if (grammar_.has_stem_beginning(form.text)) found.push_back(form.text);
  }
  return first_words_[word] = std::move(found);
}

Collocations::Match TdlLexicon::match(std::span<const Token> tokens) {
  Collocations::Match match;
  std::vector<std::string> beginnings = first_words(tokens.front().text);
  for (std::size_t i = 1; i < tokens.size() && !beginnings.empty(); ++i) {
    match.lengths.push_back(i + 1);
    for (std::string& each : beginnings) each += lower_case(tokens[i].text) + ' ';
    std::erase_if(beginnings, [&](const auto& each) { return !grammar_.has_stem_beginning(each); });
  }
  match.may_go_on = !beginnings.empty();
  return match;
}

std::size_t TdlLexicon::memory() const {
  constexpr std::size_t kBytesPerFirstWord = 128;
  return freezer_.memory() + first_words_.size() * kBytesPerFirstWord +
         structures_.bucket_count() * sizeof(decltype(structures_)::value_type);
}

}  // namespace concord::detail
