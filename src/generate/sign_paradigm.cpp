#include "generate/sign_paradigm.hpp"

#include <algorithm>
#include <map>

#include "chart/engine.hpp"
#include "lexicon/lexicon_session.hpp"
#include "lexicon/signs.hpp"
#include "lexicon/word_builder.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMostWordsOfStem = 5000;

bool is_tree_of(const Tree& tree, const BuiltWord& word, const GrammarModel& model) {
  std::vector<Place> places{word.stem->entry.place};
  for (const RuleId rule : word.rules) places.push_back(model.rules[rule].place);
  const TreeData& data = ForestAccess::data(tree);
  const TreeData::Node* node = &data.nodes.front();
  const bool is_whole = !awaits_affix(data.store, node->own_category);
  for (; !places.empty() && !node->is_word && node->place == places.back(); places.pop_back())
    node = &data.nodes[node->first_daughter];
  return is_whole && places.empty();
}

class SignParadigmMaker {
 public:
  SignParadigmMaker(const Grammar& grammar, const ParadigmOptions& options)
      : options_(options), session_(grammar), engine_(GrammarAccess::model(grammar)) {
    session_.unifier.set_pulse([this] { watch_.check(); });
  }

  Paradigm make(std::string_view text) {
    for (const TdlGrammar::Stem& stem : session_.model.tdl->stems_spelled(lower_case(text)))
      add_words(stem);
    if (by_type_.empty()) return std::move(result_);
    const auto size = [](const auto& each) { return each.second.size(); };
    result_.category = options_.category.empty()
                           ? std::ranges::max_element(by_type_, {}, size)->first
                           : options_.category;
    for (const auto& [type, words] : by_type_) {
      if (type != result_.category) result_.other_categories.push_back(type);
    }
    for (const BuiltWord& word : by_type_[result_.category]) add_form(word);
    return std::move(result_);
  }

 private:
  void add_words(const TdlGrammar::Stem& stem) {
    WordBuilder::Forms forms = builder_.inflect(stem, kMostWordsOfStem);
    const auto is_too_long = [&](const BuiltWord& word) {
      const auto spells = [&](RuleId rule) { return builder_.spells(rule); };
      return std::cmp_greater_equal(std::ranges::count_if(word.rules, spells), options_.max_length);
    };
    if (std::erase_if(forms.words, is_too_long) > 0 || !forms.is_complete) result_.complete = false;
    const std::string type = type_text(session_.store, lexical_type(session_.model, stem.entry));
    for (BuiltWord& word : forms.words) by_type_[type].push_back(std::move(word));
  }

  void add_form(const BuiltWord& word) {
    watch_.check();
    const auto read = [&](Lexicon& lexicon, Unifier&) {
      Sentence sentence = read_sentence(word.form, {.exact_tokens = true}, lexicon);
      std::erase_if(sentence.entries, [&](const LexicalEdge& edge) {
        return edge.entry.place != word.stem->entry.place;
      });
      return sentence;
    };
    Trees trees = engine_.phrases(read, options_.limits).acyclic_trees();
    while (std::optional<Tree> tree = trees.next()) {
      if (is_tree_of(*tree, word, session_.model))
        return result_.forms.push_back({word.form, std::move(*tree)});
    }
  }

  const ParadigmOptions& options_;
  LexiconSession session_;
  Watch watch_{options_.limits, [this] { return session_.store.memory(); }};
  WordBuilder builder_{session_.lexicon, WordBuilder::Detail::whole};
  Engine engine_;
  std::map<std::string, std::vector<BuiltWord>> by_type_;
  Paradigm result_;
};

}  // namespace

Paradigm sign_paradigm(const Grammar& grammar, std::string_view stem,
                       const ParadigmOptions& options) {
  return SignParadigmMaker(grammar, options).make(stem);
}

}  // namespace concord::detail
