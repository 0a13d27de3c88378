// What lies behind the public Forest and Tree.
#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "concord/forest.hpp"
#include "forest/packed.hpp"
#include "grammar/model.hpp"
#include "lexicon/sentence.hpp"

namespace concord::detail {

class Descriptions;

/// The terms that a parser has made. Its forests keep them alive, and may be on other threads, so
/// whoever reads or adds to the store holds the mutex.
struct Workspace {
  explicit Workspace(std::shared_ptr<const GrammarModel> grammar)
      : model(std::move(grammar)), store(&model->store) {}

  std::shared_ptr<const GrammarModel> model;
  TermStore store;
  std::mutex mutex;
  std::shared_ptr<Descriptions> descriptions;  // Made when weights first rank a forest.
};

struct ForestData : Wording {
  std::shared_ptr<Workspace> workspace;
  TermId start = kAny;  // The category that its trees were sought as.
  PackedForest packed;
  Statistics statistics;
};

struct TreeData {
  explicit TreeData(std::shared_ptr<const GrammarModel> grammar)
      : model(std::move(grammar)), store(model->store.base_for_copies()) {}

  struct Node {
    bool is_word = false;
    std::uint32_t start = 0;
    std::uint32_t end = 0;
    std::uint32_t first_daughter = 0;  // Sisters are adjacent, and come after their mother.
    std::uint32_t daughter_count = 0;
    TermId category = kAny;
    TermId own_category = kAny;
    Place place = Place::nowhere;
    double log_probability = 0;
    TermId mark = kAny;  // That its mother's rule gives it.
    std::uint32_t hangs_on =
        0;  // Of a fragment: the node of its head, if that is not its mother's.
  };

  std::shared_ptr<const GrammarModel> model;
  TermStore store;
  std::vector<std::string> tokens;
  std::vector<std::vector<std::string>> spellings;  // Of each token, if the grammar has marks.
  std::vector<Node> nodes;

  std::shared_ptr<const GivenText> text;  // Null for a given lattice.
  /// By token, if the tokens are morphemes or come from a given lattice.
  std::vector<Joint> joints;
  bool is_divided() const { return !joints.empty(); }

  /// By token, in the decoded text. Those of a plain sentence are found when they are first needed.
  mutable std::vector<Characters> characters;
  mutable std::once_flag has_characters;

  /// Takes the tokens of a path, which are this tree's leaves.
  void set_leaves(const Wording& wording, const TokenPath& path);
};

/// Puts the words of each hidden category in its place.
void remove_hidden_nodes(TreeData& tree);

struct ForestAccess {
  static Forest wrap(std::shared_ptr<const ForestData> data) { return Forest(std::move(data)); }
  static Tree wrap(std::shared_ptr<const TreeData> data) { return {std::move(data), 0}; }
  static const ForestData& data(const Forest& forest) { return *forest.data_; }
  static const TreeData& data(const Tree& tree) { return *tree.data_; }
  static std::uint32_t index(const Tree& tree) { return tree.index_; }
};

}  // namespace concord::detail
