// Dependency trees: from parses and from CoNLL-U, scoring them, and training weights on them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/parser.hpp"

namespace concord {

/// A line of CoNLL-U. A column that has no value is empty.
struct DependencyWord {
  std::string form;
  std::string lemma;
  std::string tag;       ///< UPOS.
  std::string category;  ///< XPOS: the name of the word's category.
  std::string features;  ///< Such as `Number=Sing|Person=3`.
  std::size_t head = 0;  ///< The words are numbered from 1, and 0 is the root.
  std::string relation;
  bool space_after = true;

  friend bool operator==(const DependencyWord&, const DependencyWord&) = default;
};

/// The words from `first` to `last`, which are written as one.
struct MultiwordToken {
  std::size_t first = 0;
  std::size_t last = 0;
  std::string form;

  friend bool operator==(const MultiwordToken&, const MultiwordToken&) = default;
};

struct DependencyTree {
  std::string id;
  std::string text;
  std::vector<DependencyWord> words;
  std::vector<MultiwordToken> multiword_tokens;

  /// If not, the heads say nothing: they only make the sentence valid CoNLL-U.
  bool is_parsed = true;

  Location location;  ///< Where the sentence begins, if it was read from a file.

  std::string repairs;  ///< What robust parsing needed. It is written as a comment.
};

/// Whether any rule has a `Daughter@relation`.
bool marks_heads(const Grammar& grammar);

/// Throws Error, with advice, if none has.
void require_marks(const Grammar& grammar);

/// The dependencies between the words below a node. Throws Error if the grammar marks no heads.
DependencyTree dependencies(const Tree& tree);

/// What stands in the place of a sentence that has no parse. A mere text is split at its spaces.
DependencyTree without_parse(const Forest& forest);
DependencyTree without_parse(std::string_view sentence);

/// Empty nodes and enhanced dependencies are passed over. Throws Error with every fault.
std::vector<DependencyTree> read_conllu(const std::filesystem::path& path,
                                        const Encoding& encoding = {});
std::vector<DependencyTree> conllu_from_string(const std::string& text);

/// Whether the file's name, or else its first line of data, is that of CoNLL-U.
bool is_conllu(const std::filesystem::path& path, const Encoding& encoding = {});

/// The lines of one sentence, with the empty line that ends them.
std::string to_conllu(const DependencyTree& tree);

/// An SVG document of arcs over words. Several trees stand one above another.
std::string to_svg(std::span<const DependencyTree> trees);

/// One line of JSON, without a newline.
std::string to_json(const DependencyTree& tree);

/// Counts of gold words other than punctuation. The ratios run from 0 to 1, and are 0 for no data.
struct AttachmentScore {
  std::size_t sentences = 0;
  std::size_t words = 0;
  std::size_t aligned = 0;  ///< Those that a parsed sentence has as words too.
  std::size_t correct_tags = 0;
  std::size_t correct_lemmas = 0;
  std::size_t correct_heads = 0;
  std::size_t correct_relations = 0;  ///< With the right head. Subtypes are left out of account.

  double unlabelled() const;
  double labelled() const;
  double tagging_accuracy() const;
  double lemma_accuracy() const;

  AttachmentScore& operator+=(const AttachmentScore& other);
};

struct AttachmentScores {
  AttachmentScore all;
  AttachmentScore parsed;  ///< Of the gold sentences that begin in a parsed one.
};

/// Words are aligned by their characters, so the two may split tokens and sentences differently.
/// Throws Error if their texts differ in more than spaces.
AttachmentScores score(std::span<const DependencyTree> gold, std::span<const DependencyTree> test);

/// The tree that has the most of the gold tree's heads and relations, as far as the marks tell. It
/// shows how well any weights could do with the grammar. Nothing, if there is no parse.
std::optional<Tree> nearest_tree(const Forest& forest, const DependencyTree& gold);

struct TrainOptions {
  std::size_t passes = 4;

  /// The weights that matter most are kept.
  std::size_t max_weights = 60'000;

  /// A file of weights whose templates to use, in place of the usual ones.
  std::filesystem::path templates;

  /// For each sentence. One that meets a limit counts as having no parse.
  ParseOptions parsing;

  /// If set, this is told after each sentence how many have been gone through, and out of how many.
  std::function<void(std::size_t done, std::size_t total)> progress;
};

struct TrainedWeights {
  std::string text;  ///< Of the file.
  std::size_t weights = 0;
  std::size_t parsed = 0;     ///< Sentences.
  std::size_t at_limits = 0;  ///< Sentences that met a limit, or whose forests were too large.
};

/// Fits weights that put first the trees that are nearest to the treebank's. The same input gives
/// the same weights. Throws Error if the grammar marks no heads, or parses none of the sentences.
TrainedWeights train(const Grammar& grammar, std::span<const DependencyTree> treebank,
                     const TrainOptions& options = {});

}  // namespace concord
