// The targets for CoNLL-U and for files of weights.
#include "concord/dependencies.hpp"

#include <set>

#include "concord/render.hpp"
#include "concord/robust.hpp"
#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"

namespace concord::fuzz {
namespace {

Grammar attachment_grammar(const std::optional<std::string>& weights) {
  LoadOptions options;
  if (weights) options.weights = "input.weights";
  options.read_file = [&](const std::filesystem::path&) { return weights; };
  return Grammar::from_string(
      "np --> ?(d)@det, n(_), *(pp@nmod).\npp --> [of]@case, np.\nd --> [a].\nn(num:sg) --> [b].\n",
      options);
}

}  // namespace

void read_dependency_trees(const std::string& input) {
  std::vector<DependencyTree> trees = conllu_from_string(input);
  std::erase_if(trees,
                [](const DependencyTree& tree) { return !tree.is_parsed || tree.words.empty(); });
  std::string text;
  for (const DependencyTree& tree : trees) {
    text += to_conllu(tree);
    promise_json(to_json(tree));
  }
  promise_no_refusal("written trees read back, and can be scored", [&] {
    const AttachmentScore same = score(trees, conllu_from_string(text)).all;
    promise(same.correct_heads == same.aligned, "a tree matches itself");
  });
  promise(to_svg(trees).ends_with("</svg>\n"), "a picture is whole");
  static const Grammar kGrammar = attachment_grammar(std::nullopt);
  const std::string weights = train(kGrammar, trees, {.passes = 1}).text;
  promise_no_refusal("trained weights load", [&] { attachment_grammar(weights); });
}

void read_weights_file(const std::string& input) {
  const Grammar grammar = attachment_grammar(input);
  const Tree joined = RobustParser(grammar).parse("of a b b a a").tree().value();
  promise(dependencies(joined).words.size() == 6, "joins lose no word");
  const Forest forest = Parser(grammar).parse("a b of b of a b of b");
  std::multiset<std::string> trees;
  for (const Tree& tree : forest.trees()) trees.insert(to_brackets(tree));
  promise(forest.count() == trees.size(), "weights lose and add no tree");
  for (const std::string& tree : trees) promise(trees.count(tree) == 1, "weights repeat no tree");
}

}  // namespace concord::fuzz
