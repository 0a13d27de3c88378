// Joining fragments by trained weights.
#include <random>

#include <gmock/gmock.h>

#include "concord/robust.hpp"
#include "treebank/dependency_fixture.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

const std::string kOrders = R"(
vp --> v, np@obj.
np --> ?([some])@det, n.
word(v, (eat ; cut)).
word(n, (rice ; fish ; soup)).
word(adv, (now ; later)).
ud_tag(v, _, 'V').
ud_tag(n, _, 'N').
ud_tag(adv, _, 'R').
ud_tag(_, _, 'X').
)";

RobustParse repaired(const Grammar& grammar, std::string_view sentence) {
  return RobustParser(grammar).parse(sentence);
}

std::string repaired_arcs(const Grammar& grammar, std::string_view sentence) {
  return arcs_of(dependencies(repaired(grammar, sentence).repaired.value()));
}

DependencyTree tagged(const std::string& arcs, std::string_view tags) {
  DependencyTree tree = tree_of_arcs(arcs);
  for (std::size_t i = 0; i < tags.size(); ++i) tree.words[i].tag = tags[i];
  return tree;
}

TEST(Joins, HangAFragmentOnAnyOther) {
  const Grammar grammar = with_weights(kOrders,
                                       "[join relation tag head.tag side]\n"
                                       "2\tadvmod\tR\tV\tR\n2\tappos\tN\tR\tR\n"
                                       "[fragment category]\n5\tvp\n[join relation]\n-9\tdep\n");
  EXPECT_EQ(repaired_arcs(grammar, "eat some rice now fish"),
            "eat<root-0 some<det-3 rice<obj-1 now<advmod-1 fish<appos-4");
}

TEST(Joins, TakeOnlyTheCategoriesThatTheGrammarNames) {
  const std::string weights =
      "[join relation tag head.tag side]\n0\tx\tN\tN\tR\n[fragment category]\n5\tvp\n3\tnp\n[join "
      "side]\n-4\tL\n-4\tR\n";
  EXPECT_EQ(repaired(with_weights(kOrders, weights), "now eat some rice").repairs.fragments, 2);
  EXPECT_EQ(repaired(with_weights(kOrders + "ud_fragment(np).", weights), "now eat some rice")
                .repairs.fragments,
            3);
  EXPECT_THAT(error_from([&] {
                repaired(with_weights(kOrders + "ud_fragment(X) :- X = np.", weights), "now");
              }),
              HasSubstr("ud_fragment/1 takes only facts"));
}

TEST(Joins, NeedTheNameOfARelation) {
  EXPECT_THAT(error_from([] {
                with_weights(kOrders, "[join relation tag head.tag side]\n1\ta b\tN\tN\tL\n");
              }),
              HasSubstr("w.weights:2:3: error: expected the name of a relation"));
}

TEST(Joins, AreLearntFromSentencesWithoutAParse) {
  const std::vector treebank{tagged("eat<root-0 rice<obj-1", "VN"),
                             tagged("now<advmod-2 eat<root-0 fish<obj-2", "RVN"),
                             tagged("cut<root-0 rice<obj-1 later<advmod-1", "VNR"),
                             tagged("fish<root-0 rice<conj-1", "NN")};
  const TrainedWeights trained = train(Grammar::from_string(kOrders), treebank);
  EXPECT_EQ(trained.parsed, 1);
  const Grammar grammar = with_weights(kOrders, trained.text);
  EXPECT_EQ(repaired_arcs(grammar, "later cut soup"), "later<advmod-2 cut<root-0 soup<obj-2");
  EXPECT_EQ(repaired_arcs(grammar, "soup fish"), "soup<root-0 fish<conj-1");
}

TEST(Joins, MakeOneTreeOfAnyWords) {
  const Grammar grammar = with_weights(
      kOrders, "[join relation tag head.tag side]\n1\tconj\tN\tN\tR\n[join distance]\n1\t-2\n");
  const std::vector<std::string> words{"eat", "rice", "some", "now", "wug", ","};
  std::mt19937 random(1);
  RobustParser parser(grammar);
  for (const std::size_t size : {1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 65}) {
    std::string sentence = "now";
    for (std::size_t i = 1; i < size; ++i) sentence += ' ' + words[random() % words.size()];
    const DependencyTree tree = dependencies(parser.parse(sentence + " now").tree().value());
    ASSERT_EQ(tree.words.size(), size + 1) << sentence;
    EXPECT_EQ(std::ranges::count(tree.words, 0, &DependencyWord::head), 1) << sentence;
    for (const DependencyWord& word : tree.words) {
      std::size_t above = word.head;
      for (std::size_t step = 0; step <= size && above > 0; ++step)
        above = tree.words[above - 1].head;
      EXPECT_EQ(above, 0) << sentence;
    }
  }
}

}  // namespace
}  // namespace concord
