// Attachment scores, with words aligned by their characters as in the CoNLL 2018 shared task.
#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "concord/dependencies.hpp"
#include "grammar/marks.hpp"
#include "text/unicode.hpp"
#include "treebank/spacing.hpp"

namespace concord {
namespace detail {
namespace {

/// The trees of a treebank, end to end.
struct LaidOutTrees {
  /// Words that share an extent are told apart by their forms, and then by their order.
  struct Key {
    Extent extent;
    std::string form;
    std::size_t repeat = 0;

    friend bool operator==(const Key&, const Key&) = default;
  };
  struct Word {
    Key key;
    const DependencyWord* word;
    const DependencyTree* tree;
    std::optional<std::size_t> head;
  };

  explicit LaidOutTrees(std::span<const DependencyTree> trees) {
    for (const DependencyTree& tree : trees) {
      const std::size_t first = words.size();
      const std::vector<Extent> extents = lay_out_words(tree, characters);
      for (std::size_t i = 0; i < extents.size(); ++i) {
        const DependencyWord& word = tree.words[i];
        if (word.head > extents.size()) throw Error("a word's head lies outside its sentence");
        Key key{extents[i], lower_case(visible_characters(word.form))};
        while (find(key) != nullptr) ++key.repeat;
        words.push_back({std::move(key), &word, &tree,
                         word.head > 0 ? std::optional(first + word.head - 1) : std::nullopt});
      }
    }
  }

  // The first word that ends after the character.
  auto word_at(std::size_t offset) const {
    return std::ranges::upper_bound(words, offset, {},
                                    [](const Word& word) { return word.key.extent.end; });
  }

  const Word* find(const Key& key) const {
    for (auto at = word_at(key.extent.begin); at != words.end() && at->key.extent == key.extent;
         ++at) {
      if (at->key == key) return &*at;
    }
    return nullptr;
  }

  std::string characters;
  std::vector<Word> words;
};

void require_same_text(const LaidOutTrees& gold, const LaidOutTrees& test) {
  if (gold.characters == test.characters) return;
  const auto offset = static_cast<std::size_t>(
      std::ranges::mismatch(gold.characters, test.characters).in1 - gold.characters.begin());
  const auto own = gold.word_at(offset);
  const auto other = test.word_at(offset);
  const auto describe = [](const LaidOutTrees& trees, auto word) {
    return word == trees.words.end() ? "no more words" : fmt::format("\"{}\"", word->word->form);
  };
  throw Error(Diagnostic{
      .message = fmt::format("the texts differ: the gold has {} where the parses have {}",
                             describe(gold, own), describe(test, other)),
      .location = (other != test.words.end() ? other : own)->tree->location,
      .suggestion = "keep a sentence that has no parse, with _ for its heads"});
}

void score_word(const LaidOutTrees& gold, const LaidOutTrees::Word& own, const LaidOutTrees& test,
                AttachmentScore& score) {
  if (own.word->tag == "PUNCT" || own.word->relation == "punct") return;
  ++score.words;
  const LaidOutTrees::Word* other = test.find(own.key);
  if (other == nullptr || !other->tree->is_parsed) return;
  ++score.aligned;
  score.correct_tags += own.word->tag == other->word->tag ? 1 : 0;
  score.correct_lemmas += own.word->lemma.empty() || own.word->lemma == other->word->lemma ? 1 : 0;
  if (own.head && other->head ? gold.words[*own.head].key != test.words[*other->head].key
                              : own.head != other->head) {
    return;
  }
  ++score.correct_heads;
  score.correct_relations +=
      without_subtype(own.word->relation) == without_subtype(other->word->relation) ? 1 : 0;
}

double share_of_words(const AttachmentScore& score, std::size_t count) {
  return score.words == 0 ? 0 : static_cast<double>(count) / static_cast<double>(score.words);
}

}  // namespace
}  // namespace detail

double AttachmentScore::unlabelled() const { return detail::share_of_words(*this, correct_heads); }
double AttachmentScore::labelled() const {
  return detail::share_of_words(*this, correct_relations);
}
double AttachmentScore::tagging_accuracy() const {
  return detail::share_of_words(*this, correct_tags);
}
double AttachmentScore::lemma_accuracy() const {
  return detail::share_of_words(*this, correct_lemmas);
}

AttachmentScore& AttachmentScore::operator+=(const AttachmentScore& other) {
  sentences += other.sentences;
  words += other.words;
  aligned += other.aligned;
  correct_tags += other.correct_tags;
  correct_lemmas += other.correct_lemmas;
  correct_heads += other.correct_heads;
  correct_relations += other.correct_relations;
  return *this;
}

AttachmentScores score(std::span<const DependencyTree> gold, std::span<const DependencyTree> test) {
  const detail::LaidOutTrees right(gold);
  const detail::LaidOutTrees found(test);
  detail::require_same_text(right, found);
  AttachmentScores scores;
  std::span<const detail::LaidOutTrees::Word> rest = right.words;
  for (const DependencyTree& tree : gold) {
    if (tree.words.empty()) continue;
    if (!tree.is_parsed) throw Error(Diagnostic{"this gold sentence has no tree", tree.location});
    AttachmentScore sentence{.sentences = 1};
    for (const auto& word : rest.first(tree.words.size()))
      detail::score_word(right, word, found, sentence);
    scores.all += sentence;
    const auto first = found.word_at(rest.front().key.extent.begin);
    if (first != found.words.end() && first->tree->is_parsed) scores.parsed += sentence;
    rest = rest.subspan(tree.words.size());
  }
  return scores;
}

}  // namespace concord
