// The dependency tree of a parse, with all that the grammar says of its words.
#include "concord/dependencies.hpp"

#include "grammar/marks.hpp"
#include "text/decode.hpp"
#include "text/unicode.hpp"
#include "treebank/head_finder.hpp"
#include "treebank/morphemes.hpp"

namespace concord {
namespace detail {
namespace {

void require_marks(const GrammarModel& model) {
  if (model.has_marks) return;
  throw Error(Diagnostic{.message = "the grammar marks no heads, so it gives no dependencies",
                         .suggestion = "mark each dependent daughter, as in s --> np@nsubj, vp."});
}

void raise_dependents(std::vector<HeadedWord>& words, Annotator& annotator) {
  for (HeadedWord& word : words) {
    while (word.head && words[*word.head].head &&
           annotator.raises(word.mark, words[*word.head].mark))
      word.head = words[*word.head].head;
  }
}

void forward_dependents(std::vector<HeadedWord>& words, Annotator& annotator) {
  std::vector<std::optional<std::size_t>> next(words.size());  // Dependent, by head.
  for (std::size_t i = words.size(); i-- > 0;) {
    if (!words[i].head || *words[i].head > i) continue;
    std::optional<std::size_t>& sister = next[*words[i].head];
    if (sister && annotator.forwards(words[i].mark, words[*sister].mark)) {
      words[i].head = sister;
    } else {
      sister = i;
    }
  }
}

DependencyWord annotated(const HeadedWord& word, Annotator& annotator) {
  const TermStore& store = annotator.unifier().store();
  const TermId name = name_atom(store, word.category);
  const bool has_name = name != kAny && is_relation_name(store.text(name));
  return {.form = word.form,
          .lemma = annotator.lemma(word.category, word.spelling).value_or(word.spelling),
          .tag = annotator.tag(word.category, word.spelling)
                     .value_or(is_all_punctuation(word.form) ? "PUNCT" : "X"),
          .category = std::string(has_name ? store.text(name) : ""),
          .features = annotator.features(word.category, word.spelling),
          .head = word.head ? *word.head + 1 : 0,
          .relation = "root"};
}

void name_relations(std::span<const HeadedWord> words, Annotator& annotator, DependencyTree& tree) {
  std::vector<std::vector<TermId>> marks(words.size());
  for (const HeadedWord& word : words) {
    if (word.head) marks[*word.head].push_back(word.mark);
  }
  const auto term_for = [&](std::size_t i) {
    return annotator.word_term(tree.words[i].tag, words[i].category, marks[i]);
  };
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (!words[i].head) continue;
    const std::string relation =
        annotator.relation(words[i].mark, term_for(i), term_for(*words[i].head));
    tree.words[i].relation = relation == kFillerMark ? "dep" : relation;
  }
}

}  // namespace
}  // namespace detail

bool marks_heads(const Grammar& grammar) {
  return detail::GrammarAccess::model(grammar)->has_marks;
}

void require_marks(const Grammar& grammar) {
  detail::require_marks(*detail::GrammarAccess::model(grammar));
}

DependencyTree dependencies(const Tree& tree) {
  const detail::TreeData& data = detail::ForestAccess::data(tree);
  detail::require_marks(*data.model);
  detail::TermStore store(&data.model->store);
  detail::Annotator annotator(*data.model, store);
  auto [words, tokens] = detail::find_heads(data, detail::ForestAccess::index(tree), annotator);
  detail::raise_dependents(words, annotator);
  detail::forward_dependents(words, annotator);
  DependencyTree result;
  for (const detail::HeadedWord& word : words)
    result.words.push_back(detail::annotated(word, annotator));
  detail::name_relations(words, annotator, result);
  if (data.is_divided()) tokens = detail::join_morphemes(data, tree.start(), result);
  const bool is_whole = detail::ForestAccess::index(tree) == 0 && data.text;
  detail::set_spacing(result, tokens, is_whole ? data.text->decoded() : tree.written());
  return result;
}

DependencyTree without_parse(const Forest& forest) {
  const detail::ForestData& data = detail::ForestAccess::data(forest);
  DependencyTree tree{.is_parsed = false};
  std::vector<detail::WrittenToken> written;
  for (const std::string& token : forest.tokens()) {
    const bool is_root = written.empty();
    tree.words.push_back({.form = token,
                          .tag = "X",
                          .head = is_root ? 0U : 1U,
                          .relation = is_root ? "root" : "dep"});
    written.push_back({token, 1, !data.is_divided});
  }
  detail::set_spacing(tree, written, data.text ? data.text->decoded() : "");
  return tree;
}

DependencyTree without_parse(std::string_view sentence) {
  DependencyTree tree{.is_parsed = false};
  detail::set_spacing(tree, {}, detail::decode(std::string(sentence), "<sentence>"));
  return tree;
}

}  // namespace concord
