#include "prefix/vocabulary.hpp"

#include <algorithm>
#include <iterator>

#include <boost/unordered/unordered_flat_set.hpp>

#include "prefix/goal_words.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

std::vector<SymbolId> Word::symbols() const {
  std::vector<SymbolId> result;
  if (terminal) result.push_back(*terminal);
  for (const WordEntry& entry : entries) result.push_back(entry.category);
  std::ranges::sort(result);
  result.erase(std::unique(result.begin(), result.end()), result.end());
  return result;
}

Vocabulary::Vocabulary(PredictionTable& table) : table_(table) {
  table.model().rules.for_each([&](RuleId, const Rule& rule) {
    for (const TermId daughter : rule.daughters) {
      if (kind_of(daughter) != Kind::word) continue;
      const auto [entry, is_new] = is_terminal_.try_emplace(daughter, false);
      if (is_new) written_.push_back(daughter);
      entry->second = entry->second || !is_single_entry(rule);
    }
  });
}

Word Vocabulary::word(std::string_view text) {
  const GrammarModel& model = table_.model();
  Word word{std::string(text)};
  const auto add_entry = [&](TermId category, double weight) {
    word.entries.push_back({table_.category(category), category, weight});
  };
  const TermId term = respell(model.store.find_atom(text).value_or(kAny), Kind::word);
  const auto written = is_terminal_.find(term);
  if (written != is_terminal_.end() && model.store.text(term) == text) {
    if (written->second) word.terminal = table_.symbol(term);
    for (const RuleId id : model.index.rules_opening_with(model.index.name_of(model.store, term))) {
      const Rule rule = model.rules[id];
      if (is_single_entry(rule)) add_entry(table_.lone_mother(id), rule.weight);
    }
  }
  for (const Entry& entry : table_.lexicon().entries(text)) add_entry(entry.category, entry.weight);
  if (model.reads_any_token) add_entry(table_.lexicon().token_entry(text).category, 1);
  return word;
}

std::vector<SymbolId> Vocabulary::symbols(const Token& token) {
  std::vector<SymbolId> result;
  for (const std::string& spelling : token.spellings) {
    std::ranges::copy(word(spelling).symbols(), std::back_inserter(result));
  }
  return result;
}

std::vector<std::string> Vocabulary::spellings(std::size_t from_wordnet, std::string_view letters) {
  std::vector<std::string> result;
  boost::unordered_flat_set<std::string> seen;
  const auto is_wanted = [&](std::string_view text) {
    return letters.empty() || lower_case(text).starts_with(letters);
  };
  const auto add = [&](std::string_view text) {
    if (is_wanted(text) && seen.emplace(text).second) result.emplace_back(text);
  };
  for (const TermId word : written_) {
    const std::string_view text = table_.store().text(word);
    const std::vector<std::string_view> pieces = split_at_space(text);
    if (pieces.size() == 1 && pieces.front() == text) add(text);
  }
  const auto add_if_word = [&](std::string_view text) {
    if (is_wanted(text) && !table_.lexicon().entries(text).empty()) add(text);
    return true;
  };
  if (uses_wordnet()) {
    std::ranges::for_each(table_.model().lexical_resources->vocabulary().atoms, add_if_word);
  } else {
    for (const SampledWord& sampled : table_.lexicon().sample(SIZE_MAX)) add(sampled.word);
  }
  for (const TermId word : derived_words().candidates()) add_if_word(table_.store().text(word));
  for (const TermId constant : goal_words(table_.model(), table_.store())) {
    const std::string_view text = table_.store().text(constant);
    table_.model().reads_any_token ? add(text) : void(add_if_word(text));
  }
  if (!uses_wordnet()) return result;
  const LexicalResources& resources = *table_.model().lexical_resources;
  const std::vector<std::string> frequent = resources.wordnet().frequent_words();
  for (const std::string& lemma : from_wordnet <= frequent.size() ? frequent : lemmas()) {
    if (from_wordnet-- == 0) break;
    for_each_form(lemma, add_if_word);
  }
  return result;
}

ListedWords Vocabulary::list(std::size_t from_wordnet, const std::vector<std::string>& morphemes) {
  std::vector<std::string> all = spellings(from_wordnet);
  boost::unordered_flat_set<std::string> seen(all.begin(), all.end());
  std::ranges::copy_if(morphemes, std::back_inserter(all),
                       [&](const std::string& each) { return seen.insert(each).second; });
  ListedWords listed;
  for (const std::string& text : all) {
    if (text.find(' ') == std::string::npos) listed.words.push_back(word(text));
  }
  listed.lack_others =
      listed.words.size() < all.size() || uses_wordnet() || !unlisted_categories().empty();
  return listed;
}

bool Vocabulary::uses_wordnet() const {
  const GrammarModel& model = table_.model();
  return !model.word_clauses.empty() && model.lexical_resources->vocabulary().uses_wordnet;
}

std::vector<SymbolId> Vocabulary::unlisted_categories() {
  std::vector<SymbolId> categories;
  if (uses_wordnet()) return categories;
  if (table_.model().reads_any_token)
    categories.push_back(table_.symbol(table_.store().compound(kToken, {kAny})));
  for (const TermId category : derived_words().unlisted_categories()) {
    categories.push_back(table_.category(category));
  }
  return categories;
}

DerivedWords& Vocabulary::derived_words() {
  // Shorter derivations only show that some words are unlisted, which with WordNet is known.
  const std::size_t min_steps = uses_wordnet() ? 2 : 0;
  return derived_words_ ? *derived_words_
                        : derived_words_.emplace(table_.model(), table_.store(), min_steps);
}

void Vocabulary::complete(const std::string& letters, const Visit& visit) {
  if (!uses_wordnet()) return;
  const std::string key = index_key(letters);
  for (const std::string& lemma : lemmas()) {
    // A form may part from its lemma at the last letter, as "tries" does from "try".
    const bool may_be_stem = key.starts_with(std::string_view(lemma).substr(0, lemma.size() - 1));
    if (!may_be_stem && !index_key(lemma).starts_with(key)) continue;
    if (!for_each_form(lemma, visit)) return;
  }
}

const std::vector<std::string>& Vocabulary::lemmas() {
  if (!lemmas_.empty()) return lemmas_;
  const WordNet& wordnet = table_.model().lexical_resources->wordnet();
  lemmas_ = wordnet.frequent_words();
  const boost::unordered_flat_set<std::string> frequent(lemmas_.begin(), lemmas_.end());
  for (std::string& lemma : wordnet.words()) {
    if (!frequent.contains(lemma)) lemmas_.push_back(std::move(lemma));
  }
  return lemmas_;
}

bool Vocabulary::for_each_form(const std::string& lemma, const Visit& visit) {
  const LexicalResources& resources = *table_.model().lexical_resources;
  for (const std::string& spelling : resources.wordnet().spellings(lemma)) {
    if (!visit(spelling)) return false;
    // Names are left as they are.
    if (!resources.vocabulary().uses_morphology || spelling != lower_case(spelling)) continue;
    for (const Inflected& form : resources.morphology().forms(spelling)) {
      if (!visit(form.form)) return false;
    }
    for (const TermId word : derived_words().derive_from(spelling)) {
      if (!visit(std::string(table_.store().text(word)))) return false;
    }
  }
  return true;
}

}  // namespace concord::detail
