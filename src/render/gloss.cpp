// Finds the gloss of each word of a tree.
#include "concord/gloss.hpp"

#include <algorithm>
#include <cctype>

#include "forest/forest_data.hpp"
#include "morphology/orthography.hpp"

namespace concord {
namespace detail {
namespace {

std::string in_capitals(std::string text) {
  for (char& byte : text) byte = static_cast<char>(std::toupper(static_cast<unsigned char>(byte)));
  return text;
}

// Several words for one morpheme are joined by full stops.
std::string gloss_text(const Term& value) {
  std::string text;
  if (value.kind() == Term::Kind::list) {
    for (const Term& part : value.arguments()) text += (text.empty() ? "" : ".") + gloss_text(part);
  } else {
    text = value.kind() == Term::Kind::atom ? value.name() : to_string(value);
  }
  std::ranges::replace(text, ' ', '.');
  return text;
}

std::optional<std::string> gloss_of(const Term& category) {
  for (const char* feature : {"gloss", "GLOSS"}) {
    const std::optional<Term> value = category.at(feature);
    if (value && value->kind() != Term::Kind::variable) return gloss_text(*value);
  }
  return std::nullopt;
}

class Glosser {
 public:
  explicit Glosser(const Tree& tree)
      : data_(ForestAccess::data(tree)), orthography_(data_.model->orthography.get()) {
    for (std::vector<Tree> stack{tree}; !stack.empty();) {
      const Tree node = std::move(stack.back());
      stack.pop_back();
      if (node.is_word()) {
        add_morpheme(node, bare_gloss(node.word(), {}));
      } else if (const std::vector<Tree> daughters = node.daughters();
                 !add_entry(node, daughters)) {
        stack.insert(stack.end(), daughters.rbegin(), daughters.rend());
      }
    }
  }

  std::vector<GlossedWord> take() { return std::move(words_); }

 private:
  // Returns whether the phrase is an entry, or has a gloss and no more words than one lemma and its
  // tags. A gloss higher up has been handed on from one of those.
  bool add_entry(const Tree& phrase, const std::vector<Tree>& daughters) {
    if (!std::ranges::all_of(daughters, &Tree::is_word)) return false;
    std::optional<std::string> gloss = gloss_of(phrase.own_category());
    if (daughters.empty() && gloss)
      (words_.empty() ? unplaced_ : words_.back().gloss) += '[' + *gloss + ']';
    const bool is_glossed = gloss.has_value();
    const std::string name = daughters.size() == 1 ? phrase.category().name() : "";
    for (const Tree& word : daughters) {
      const bool takes_gloss = gloss && (daughters.size() == 1 || !is_bound(word.word()));
      add_morpheme(word, takes_gloss                            ? *std::exchange(gloss, {})
                         : is_glossed && !is_bound(word.word()) ? ""
                                                                : bare_gloss(word.word(), name));
    }
    return true;
  }

  bool is_bound(const std::string& word) const {
    return orthography_ != nullptr && orthography_->is_bound(word);
  }

  std::string bare_gloss(const std::string& word, const std::string& category) const {
    if (!is_bound(word)) return word;
    if (!orthography_->is_tag(word))
      return category.empty() ? std::string(orthography_->form_of(word).body)
                              : in_capitals(category);
    constexpr std::string_view kTagSigns = "+<>[]";
    const std::size_t first = std::min(word.find_first_not_of(kTagSigns), word.size());
    return in_capitals(word.substr(first, word.find_last_not_of(kTagSigns) + 1 - first));
  }

  // The marks of the morphemes decide, so that ones typed apart are glossed together too.
  Joint joint_before(const Tree& leaf) const {
    const std::size_t i = leaf.start();
    if (words_.empty() || orthography_ == nullptr) return Joint::none;
    const Joint marked = joint_between(orthography_->form_of(data_.tokens[i - 1]).right,
                                       orthography_->form_of(data_.tokens[i]).left);
    return marked != Joint::none || !data_.is_divided() ? marked : data_.joints[i];
  }

  void add_morpheme(const Tree& leaf, const std::string& gloss) {
    const Joint joint = joint_before(leaf);
    if (joint == Joint::none) words_.emplace_back();
    GlossedWord& word = words_.back();
    const std::string mark(joint == Joint::none ? 0 : 1, static_cast<char>(joint));
    const std::string morpheme = leaf.word();
    word.written += leaf.written();
    word.morphemes += joint == Joint::tag ? "" : mark;
    word.morphemes += orthography_ == nullptr ? morpheme : orthography_->form_of(morpheme).body;
    word.gloss += std::exchange(unplaced_, {}) + mark + gloss;
  }

  const TreeData& data_;
  const Orthography* orthography_;
  std::vector<GlossedWord> words_;
  std::string unplaced_;  // The glosses of empty phrases before the first word.
};

}  // namespace
}  // namespace detail

std::vector<GlossedWord> glossed_words(const Tree& tree) { return detail::Glosser(tree).take(); }

GlossedWord gloss_of_whole(const Tree& tree) {
  GlossedWord whole{tree.written()};
  for (const GlossedWord& word : glossed_words(tree)) {
    whole.morphemes += (whole.morphemes.empty() ? "" : " ") + word.morphemes;
    whole.gloss += (whole.gloss.empty() ? "" : " ") + word.gloss;
  }
  return whole;
}

}  // namespace concord
