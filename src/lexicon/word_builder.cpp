#include "lexicon/word_builder.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "grammar/application.hpp"
#include "lexicon/signs.hpp"
#include "morphology/affix_rules.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxDerivedWords = 5000;

// Rules that go on past this feed each other without end.
constexpr std::size_t kMaxRulesInWord = 100;

const TdlGrammar::Stem* stem_at(const TdlGrammar& grammar, Place place) {
  return &*std::ranges::find(grammar.stems, place,
                             [](const TdlGrammar::Stem& stem) { return stem.entry.place; });
}

BuiltWord extended(BuiltWord word, WordBuilder::Step step) {
  word.category = step.mother;
  word.rules.push_back(step.rule);
  return word;
}

}  // namespace

WordBuilder::WordBuilder(Lexicon& lexicon, Detail detail)
    : lexicon_(lexicon),
      model_(lexicon.model()),
      unifier_(lexicon.tdl()->unifier()),
      omitted_(detail == Detail::survey ? omitted_for_surveys(model_) : std::vector<bool>()),
      freezer_(unifier_.store(), &omitted_),
      takers_(model_.roots) {
  model_.rules.for_each([&](RuleId id, const Rule& rule) {
    if (is_word_sign(model_.store, rule.mother)) return lexical_rules_.push_back(id);
    takers_.insert(takers_.end(), rule.daughters.begin(), rule.daughters.end());
  });
}

bool WordBuilder::spells(RuleId rule) const {
  return awaits_affix(model_.store, model_.rules[rule].daughters.front());
}

TermId WordBuilder::frozen(TermId category) {
  unifier_.clear();
  return freezer_.freeze(unifier_, unifier_.instantiate(category)).value_or(category);
}

TermId WordBuilder::category_of(const TdlInstance& entry) {
  return frozen(as_category(unifier_.store(), lexicon_.tdl()->structure_of(entry), kAny, kTrue));
}

bool WordBuilder::is_finished(TermId category) {
  const auto [known, is_new] = are_finished_.try_emplace(category);
  const auto takes = [&](TermId taker) { return unifiable(unifier_, taker, category); };
  if (is_new) known->second = std::ranges::any_of(takers_, takes);
  return known->second;
}

std::vector<WordBuilder::Step> WordBuilder::steps_from(TermId category) {
  if (const auto known = steps_.find(category); known != steps_.end()) return known->second;
  unifier_.pulse();
  std::vector<Step> steps;
  for (const RuleId id : lexical_rules_) {
    const TermId mother = apply_rule(model_.rules[id], {&category, 1}, unifier_, freezer_).mother;
    if (mother != kAny) steps.push_back({id, mother});
  }
  return steps_[category] = steps;
}

std::vector<BuiltWord> WordBuilder::derive(BuiltWord entry) {
  std::vector<BuiltWord> words{std::move(entry)};
  for (std::size_t i = 0; i < words.size(); ++i) {
    for (const Step step : steps_from(words[i].category)) words.push_back(extended(words[i], step));
    if (words.size() <= kMaxDerivedWords && words.back().rules.size() <= kMaxRulesInWord) continue;
    throw LimitError(Limit::growth,
                     model_.sources.diagnostic(
                         model_.rules[words.back().rules.back()].place,
                         fmt::format("stopped at the limit on the words that lexical rules "
                                     "make of \"{}\", in this rule",
                                     words.front().form)));
  }
  return words;
}

// The first of those that have the most affixes, and a rule that it waits for.
WordBuilder::Refusal WordBuilder::refusal_of(std::span<const BuiltWord> derived) const {
  const BuiltWord& furthest = *std::ranges::max_element(derived, {}, [&](const BuiltWord& word) {
    return std::ranges::count_if(word.rules, [&](RuleId rule) { return spells(rule); });
  });
  const auto first_awaited = [&store = unifier_.store()](TermId category) {
    const TermId affixes = store.node(store.untagged(category)).value_of(kAffixes);
    const TermId first = store.untagged(store.arguments(store.untagged(affixes)).front());
    return kind_of(first) == Kind::set ? store.node(first).arguments().front() : first;
  };
  return {furthest, *std::ranges::find_if(lexical_rules_, [&](RuleId rule) {
            return spells(rule) && first_awaited(model_.rules[rule].daughters.front()) ==
                                       first_awaited(furthest.category);
          })};
}

WordBuilder::Analyses WordBuilder::analyse(std::string_view word) {
  const auto is_waiting = [&](const BuiltWord& each) {
    return awaits_affix(unifier_.store(), each.category);
  };
  const auto is_unfinished = [&](const BuiltWord& each) { return !is_finished(each.category); };
  Analyses found;
  for (const Entry& entry : lexicon_.tdl()->entries(word)) {
    std::vector<BuiltWord> words =
        derive({stem_at(*model_.tdl, entry.place), std::string(word), frozen(entry.category)});
    if (std::ranges::all_of(words, is_waiting)) found.refusals.push_back(refusal_of(words));
    std::erase_if(words, is_waiting);
    if (!std::ranges::all_of(words, is_unfinished)) std::erase_if(words, is_unfinished);
    std::ranges::move(words, std::back_inserter(found.words));
  }
  return found;
}

void WordBuilder::add_longer(const BuiltWord& word, std::vector<BuiltWord>& words) {
  const TdlGrammar& grammar = *model_.tdl;
  const auto affixes = std::ranges::count_if(word.rules, [&](RuleId rule) { return spells(rule); });
  for (const Step step : steps_from(word.category)) {
    if (!spells(step.rule)) {
      words.push_back(extended(word, step));
    } else if (static_cast<std::size_t>(affixes) < grammar.max_affixes) {
      const TermId name = grammar.name_at(model_.rules[step.rule].place);
      for (std::string& form : grammar.affix_rules->forms_of(word.form, name)) {
        if (!form.empty()) words.emplace_back(extended(word, step)).form = std::move(form);
      }
    }
  }
}

WordBuilder::Forms WordBuilder::inflect(const TdlGrammar::Stem& stem, std::size_t most) {
  std::vector<BuiltWord> words;
  try {
    words.push_back({&stem, stem.text, category_of(stem.entry)});
  } catch (const DescriptionFault&) {
    // It describes no word. Loading or `check` says so.
  }
  Forms forms;
  std::set<std::pair<std::string, TermId>> seen;
  for (std::size_t i = 0; i < words.size(); ++i) {
    BuiltWord word = std::move(words[i]);
    if (!seen.emplace(word.form, word.category).second) continue;
    forms.is_complete = seen.size() <= most && word.rules.size() <= kMaxRulesInWord;
    if (!forms.is_complete) break;
    add_longer(word, words);
    if (is_finished(word.category)) forms.words.push_back(std::move(word));
  }
  return forms;
}

std::vector<std::string> forms_in(std::span<const BuiltWord> words) {
  std::vector<std::string> forms;
  std::set<std::string_view> seen;
  for (const BuiltWord& word : words) {
    if (seen.insert(word.form).second) forms.push_back(word.form);
  }
  return forms;
}

}  // namespace concord::detail
