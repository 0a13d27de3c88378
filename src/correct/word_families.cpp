#include "correct/word_families.hpp"

#include <algorithm>

#include "correct/word_reader.hpp"
#include "lexicon/signs.hpp"
#include "morphology/speller.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Of the words that clauses give. Any others still have the forms that a morphology gives.
constexpr std::size_t kSurveyedWords = 2000;

constexpr std::size_t kLargestFunctionClass = 60;
constexpr double kLongestFunctionWords = 4.5;  // In letters, on average.

constexpr std::size_t kDivisionsTried = 4;

std::size_t shared_beginning(std::u32string_view a, std::u32string_view b) {
  return static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
}

// A stem often changes its vowel, as in "gibt" and "geben". Accented letters go with the vowels.
std::u32string consonants_of(std::u32string word) {
  std::erase_if(word, [](char32_t code) {
    return code > U'z' || std::u32string_view(U"aeiouy").find(code) != std::u32string_view::npos;
  });
  return word;
}

bool look_like_forms(const std::u32string& a, const std::u32string& b) {
  constexpr std::size_t kLongestEnding = 4;
  const std::size_t stem = shared_beginning(a, b);
  if (stem >= 2 && 2 * stem >= std::min(a.size(), b.size()))
    return std::max(a.size(), b.size()) - stem <= kLongestEnding;
  const std::u32string left = consonants_of(a);
  const std::u32string right = consonants_of(b);
  const std::size_t root = shared_beginning(left, right);
  return root >= 2 && std::max(left.size(), right.size()) - root <= 1;
}

// A language with prefixes changes a word at its beginning, as in "kitabu" and "vitabu".
bool differ_in_prefix(std::u32string a, std::u32string b) {
  std::ranges::reverse(a);
  std::ranges::reverse(b);
  const std::size_t stem = shared_beginning(a, b);
  return stem >= 4 && 3 * stem >= 2 * std::max(a.size(), b.size());
}

}  // namespace

WordFamilies::WordFamilies(Lexicon& lexicon, TermStore& store) : model_(lexicon.model()) {
  note_rules();
  model_.tdl ? note_stems() : note_sample(lexicon, store);
  std::erase_if(classes_, [&](const auto& each) {
    const bool is_affix = model_.orthography && model_.orthography->is_bound(each.first);
    if (is_affix) affixes_.push_back(each.first);
    return is_affix || is_all_punctuation(each.first);
  });
  find_function_words();
}

void WordFamilies::note_sample(Lexicon& lexicon, TermStore& store) {
  for (const SampledWord& sampled :
       unless_in_error([&] { return lexicon.sample(kSurveyedWords); })) {
    for (const Entry& entry : sampled.entries) {
      const TermId name = name_atom(store, store.bare(entry.category));
      if (name != kAny) classes_[sampled.word].emplace(store.text(name));
    }
  }
}

void WordFamilies::note_stems() {
  for (const TdlGrammar::Stem& stem : model_.tdl->stems) {
    if (stem.text.find(' ') == std::string::npos)
      classes_[stem.text].insert(type_text(model_.store, lexical_type(model_, stem.entry)));
  }
}

void WordFamilies::note_rules() {
  const TermStore& store = model_.store;
  model_.rules.for_each([&](RuleId, const Rule& rule) {
    const auto is_word = [](TermId daughter) { return kind_of(daughter) == Kind::word; };
    const TermId name = name_atom(store, rule.mother);
    const bool is_entry = name != kAny && std::ranges::all_of(rule.daughters, is_word);
    for (const TermId daughter : rule.daughters) {
      if (is_word(daughter))
        classes_[std::string(store.text(daughter))].emplace(is_entry ? store.text(name) : "");
    }
  });
}

// However short its words, the class with the most letters is taken to be of nouns or verbs, and so
// is the next unless the first dwarfs it.
void WordFamilies::find_function_words() {
  struct Class {
    std::vector<std::string> words;
    std::size_t letters = 0;
  };
  std::map<std::string, Class> by_name;
  for (const auto& [word, names] : classes_) {
    for (const std::string& name : names) {
      by_name[name].words.push_back(word);
      by_name[name].letters += count_characters(word);
    }
  }
  std::vector<Class> ranked;
  for (auto& [name, each] : by_name) {
    if (!name.empty()) ranked.push_back(std::move(each));
  }
  std::ranges::stable_sort(ranked, std::greater(), &Class::letters);
  const auto add = [&](const Class& each) {
    if (each.words.size() > kLargestFunctionClass) return;
    for (const std::string& word : each.words) {
      if (word.size() == 1 || lower_case(word) == word) function_words_.insert(word);
    }
  };
  add(by_name[""]);
  for (std::size_t i = 1; i < ranked.size(); ++i) {
    const auto size = static_cast<double>(ranked[i].words.size());
    if (i == 1 && 2 * ranked[1].letters > ranked[0].letters) continue;
    if (static_cast<double>(ranked[i].letters) <= kLongestFunctionWords * size) add(ranked[i]);
  }
}

bool WordFamilies::are_of_one_class(const std::string& word, const std::string& other) const {
  const auto left = classes_.find(word);
  const auto right = classes_.find(other);
  return left != classes_.end() && right != classes_.end() &&
         std::ranges::find_first_of(left->second, right->second) != left->second.end();
}

std::set<std::string> WordFamilies::other_forms(const TypedWord& word, WordForms& listed) const {
  std::set<std::string> forms;
  if (model_.tdl) {
    const std::vector<std::string>& others = listed.others(word.spelling);
    return {others.begin(), others.end()};
  }
  // A grammar that only lists its words may be of English, whose morphology it then has.
  const Morphology& morphology = model_.lexical_resources->morphology();
  for (const Inflected& analysis : morphology.analyse(word.spelling, Strictness::strict)) {
    for (Inflected& each : morphology.forms(analysis.lemma, analysis.pos))
      forms.insert(std::move(each.form));
  }
  for (const std::string& other : unless_in_error([&] { return listed.others(word.spelling); })) {
    if (are_of_one_class(word.spelling, other)) forms.insert(other);
  }
  const std::u32string letters = to_utf32(word.spelling);
  for (const auto& [other, names] : classes_) {
    const bool is_near =
        other.front() == word.spelling.front() || other.back() == word.spelling.back();
    if (!is_near || !are_of_one_class(word.spelling, other)) continue;
    const std::u32string others = to_utf32(other);
    const bool are_small = letters.front() == others.front() && function_words_.contains(other) &&
                           function_words_.contains(word.spelling) && !names.contains("");
    if (are_small || look_like_forms(letters, others) || differ_in_prefix(letters, others))
      forms.insert(other);
  }
  if (model_.orthography) add_other_affixes(word, forms);
  forms.erase(word.spelling);
  return forms;
}

// One affix is added, dropped or changed.
void WordFamilies::add_other_affixes(const TypedWord& word, std::set<std::string>& forms) const {
  const Speller speller(*model_.orthography);
  std::size_t divisions = 0;
  for_each_path(word.tokens, 0, last_position(word.tokens), [&](const TokenPath& path) {
    const std::vector<std::string> morphemes = texts_along(word.tokens, path);
    const auto add = [&](std::size_t at, std::size_t dropped, std::span<const std::string> added) {
      std::vector<std::string> edited = morphemes;
      const auto place = edited.begin() + static_cast<std::ptrdiff_t>(at);
      edited.insert(edited.erase(place, place + static_cast<std::ptrdiff_t>(dropped)),
                    added.begin(), added.end());
      const std::optional<Speller::Spellings> spelled = speller.spell(edited);
      if (spelled && spelled->size() == 1) forms.insert(spelled->front().front());
    };
    for (std::size_t at = 0; at <= morphemes.size(); ++at) {
      const bool is_affix = at < morphemes.size() && model_.orthography->is_bound(morphemes[at]);
      if (is_affix) add(at, 1, {});
      for (const std::string& affix : affixes_) {
        add(at, 0, {&affix, 1});
        if (is_affix) add(at, 1, {&affix, 1});
      }
    }
    return ++divisions < kDivisionsTried;
  });
}

}  // namespace concord::detail
