// Treebanks: reading them, inducing grammars from them, and scoring parses against them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/encoding.hpp"
#include "concord/error.hpp"
#include "concord/tree.hpp"

namespace concord {

/// A node of a tree in the Penn Treebank's bracketed form. A tree without words, written `()`,
/// stands for a sentence that has no parse.
struct TreebankTree {
  std::string label;  ///< Of a word, the word itself. The outermost bracket may have none.
  std::vector<TreebankTree> daughters;
  bool is_word = false;
  Location location;  ///< Where the tree begins in its file. Only the root has one.
};

/// The trees of a file, or of all the `.mrg` files under a folder in the order of their names.
/// Throws Error with every fault in a file.
std::vector<TreebankTree> read_treebank(const std::filesystem::path& path,
                                        const Encoding& encoding = {});

/// The same for a text.
std::vector<TreebankTree> treebank_from_string(const std::string& text);

/// One line, which reads back as the same tree.
std::string to_string(const TreebankTree& tree);

/// The sentence, without its empty elements.
std::vector<std::string> words_of(const TreebankTree& tree);

/// A parse in the shape of the treebank that its grammar was induced from: without parent
/// annotation and the nodes of markovisation, and with the treebank's own labels.
TreebankTree to_treebank(const Tree& tree);

struct InduceOptions {
  /// Whether `NP-SBJ-1` becomes `NP-SBJ`, and not `NP`.
  bool function_tags = false;

  /// Whether empty elements become empty rules, and are not removed.
  bool empty_elements = false;

  /// How many of its ancestors each phrase is annotated with.
  std::size_t parents = 0;

  /// If set, long rules are split into binary ones that remember so many earlier sisters.
  std::optional<std::size_t> markov;

  /// Words that occur at most so often give way to classes, which then serve for unknown words.
  std::size_t rare = 1;
};

/// The text of a `.pcfg` file, by relative frequency. Throws Error if the trees have no words.
std::string induce(std::span<const TreebankTree> trees, const InduceOptions& options = {});

/// The PARSEVAL counts for some sentences. The ratios run from 0 to 1, and are 0 for no data.
struct Score {
  std::size_t sentences = 0;
  std::size_t unparsed = 0;
  std::size_t exact_matches = 0;
  std::size_t gold_brackets = 0;
  std::size_t test_brackets = 0;
  std::size_t matched_brackets = 0;
  std::size_t crossing_brackets = 0;
  std::size_t words = 0;  ///< Without punctuation.
  std::size_t correct_tags = 0;

  double precision() const;
  double recall() const;
  double f1() const;
  double tagging_accuracy() const;

  Score& operator+=(const Score& other);
};

/// Compares labelled brackets, without the outermost one and without punctuation. A test tree
/// without words misses every gold bracket. Throws Error if the two have different words.
Score score(const TreebankTree& gold, const TreebankTree& test);

/// The same as evalb does it with COLLINS.prm: the outermost bracket counts unless it is `TOP`.
/// Nothing for a sentence that evalb leaves out: one that has no parse, or in which the two trees
/// tag different words as punctuation.
std::optional<Score> score_as_evalb(const TreebankTree& gold, const TreebankTree& test);

}  // namespace concord
