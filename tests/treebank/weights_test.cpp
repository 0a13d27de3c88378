// Ranking by trained weights, and training them.
#include <map>
#include <set>

#include <gmock/gmock.h>

#include "random_grammar.hpp"
#include "treebank/dependency_fixture.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

const std::string kMeals = R"(
vp --> v, np@obj.
vp --> vp, pp@obl.
np --> n.
np --> np, pp@nmod.
pp --> [with]@case, np.
word(v, (eat ; cut)).
word(n, (rice ; fish ; forks ; sauce)).
)";

std::vector<DependencyTree> meal_treebank() {
  return {tree_of_arcs("eat<root-0 rice<obj-1 with<case-4 forks<obl-1"),
          tree_of_arcs("eat<root-0 rice<obj-1 with<case-4 sauce<nmod-2"),
          tree_of_arcs("cut<root-0 rice<obj-1 with<case-4 sauce<nmod-2"),
          tree_of_arcs("cut<root-0 rice<obj-1 with<case-4 forks<obl-1"),
          tree_of_arcs("yum<root-0")};
}

std::string last_relation(const Grammar& grammar, std::string_view sentence) {
  return first_dependencies(grammar, sentence).words.back().relation;
}

TEST(Weights, ChooseByPairsOfHeadWords) {
  const Grammar grammar =
      with_weights(kMeals, "[arc word head.word]\n2\tforks\teat\n2\tsauce\tfish\n");
  EXPECT_EQ(last_relation(grammar, "Eat fish with forks"), "obl");
  EXPECT_EQ(last_relation(grammar, "Eat fish with sauce"), "nmod");
}

TEST(Weights, AddToTheLogarithmsOfTheGrammarsOwn) {
  const std::string grammar =
      "s --> [a]@x, b.\ns --> [a]@y, c, { weight(0.1) }.\nb --> [b].\nc --> [b].";
  const auto first = [&](const std::string& weight) {
    return first_dependencies(with_weights(grammar, "[arc relation]\n" + weight + "\ty"), "a b")
        .words[0]
        .relation;
  };
  EXPECT_EQ(first("2.2"), "x");  // The logarithm of 10 is 2.30.
  EXPECT_EQ(first("2.4"), "y");
}

TEST(Weights, ChooseAmongThePathsOfALattice) {
  const auto first = [](double weight_of_rice) {
    const Lattice lattice{{{0, 1, "eat"}, {1, 2, "fish", 0.5}, {1, 2, "rice", weight_of_rice}}};
    Parser parser(with_weights(kMeals, "[word word before]\n1\trice\teat\n"));
    return dependencies(*parser.parse_lattice(lattice).trees().next()).text;
  };
  EXPECT_EQ(first(0.2), "eat rice");  // 0.2 times e is 0.54.
  EXPECT_EQ(first(0.1), "eat fish");
}

TEST(Training, LearnsHowToDivideUnspacedText) {
  const std::string grammar = ":- unspaced.\ns --> w@x, w.\nword(w, (a ; ab ; bc ; c)).";
  for (const std::string arcs : {"a<x-2 bc<root-0", "ab<x-2 c<root-0"}) {
    DependencyTree gold = tree_of_arcs(arcs);
    gold.text = "abc";
    const std::string weights = train(Grammar::from_string(grammar), std::vector{gold}).text;
    EXPECT_EQ(arcs_of(first_dependencies(with_weights(grammar, weights), "abc")), arcs);
  }
}

TEST(Weights, FaultsAreLocated) {
  const auto fault = [](const std::string& text) {
    return error_from([&] { with_weights(kMeals, text); });
  };
  EXPECT_THAT(fault(""), HasSubstr("this file has no weights"));
  EXPECT_THAT(fault("1\ta\n"), HasSubstr("w.weights:1:1: error: expected a heading"));
  EXPECT_THAT(fault("[arc relaton]"), HasSubstr("did you mean relation?"));
  EXPECT_THAT(fault("[word head.tag]"), HasSubstr(":1:7: error: head.tag is no attribute of word"));
  EXPECT_THAT(fault("[word tag]\nnan\ta\n"), HasSubstr(":2:1: error: expected a weight"));
  EXPECT_THAT(fault("[word tag word]\n1\ta\n"), HasSubstr("has 1 value after its weight"));
  EXPECT_THAT(fault("[word tag]\n1\ta\n2\ta\n"),
              HasSubstr(":3:1: error: this feature has a weight"));
  EXPECT_THAT(error_from([] { with_weights("s --> [a].", "[word tag]"); }),
              HasSubstr("marks no heads"));
}

TEST(Training, LearnsWhatTheTreebankShows) {
  const TrainedWeights trained = train(Grammar::from_string(kMeals), meal_treebank());
  EXPECT_EQ(trained.parsed, 4);
  // The weights outlive an edit, and carry over to a sentence that they have not seen.
  const Grammar edited =
      with_weights(":- start(vp).\nword(n, soup).\nvp --> v.\n" + kMeals, trained.text);
  EXPECT_EQ(last_relation(edited, "eat soup with forks"), "obl");
  EXPECT_EQ(last_relation(edited, "eat soup with sauce"), "nmod");
}

TEST(Training, KeepsToItsNumberOfWeightsAndRepeatsItself) {
  const Grammar grammar = Grammar::from_string(kMeals);
  std::size_t last_done = 0;
  const TrainOptions options{
      .passes = 2, .max_weights = 10, .progress = [&](std::size_t done, std::size_t total) {
        last_done = done;
        EXPECT_EQ(total, 15);
      }};
  const TrainedWeights trained = train(grammar, meal_treebank(), options);
  EXPECT_EQ(trained.weights, 10);
  EXPECT_EQ(last_done, 15);
  EXPECT_EQ(train(grammar, meal_treebank(), options).text, trained.text);
}

TEST(Training, RefusesWhatItCannotLearnFrom) {
  const auto fault = [](const std::string& arcs) {
    return error_from(
        [&] { train(Grammar::from_string(kMeals), std::vector{tree_of_arcs(arcs)}); });
  };
  EXPECT_THAT(fault("yum<root-0"), HasSubstr("parses none"));
  EXPECT_THAT(fault("eat<x-2 rice<x-1"), HasSubstr("has no tree"));
}

// A random grammar as it is and with marks, and a weight for each relation at each distance.
struct WeightedCase {
  WeightedCase(random::Generator& generator, const std::vector<const char*>& marks) {
    const std::vector<random::Rule> rules = generator.grammar();
    plain = random::text_of(rules);
    for (const random::Rule& rule : rules) {
      marked += (rule.is_free ? "id(" : "rule(") + random::text_of(rule.mother) + ", [";
      for (const random::Category& each : rule.daughters) {
        marked += (&each == rule.daughters.data() ? "" : ", ") + random::text_of(each);
        marked += marks[generator.below(marks.size())];
      }
      marked += "]).\n";
    }
    marked += "unused --> [a]@p, [a].\n";
    for (const std::string relation : {"p", "q", "punct"}) {
      for (int distance = -5; distance <= 5; ++distance) {
        const int weight = weights[{relation, distance}] =
            static_cast<int>(generator.below(41)) - 20;
        file += std::to_string(weight) + '\t' + relation + '\t' + std::to_string(distance) + '\n';
      }
    }
  }

  int score(const DependencyTree& tree) {
    int sum = 0;
    for (std::size_t i = 0; i < tree.words.size(); ++i)
      sum += weights[{tree.words[i].relation, static_cast<int>(i + 1 - tree.words[i].head)}];
    return sum;
  }

  std::string plain;
  std::string marked;
  std::string file = "[arc relation distance]\n";
  std::map<std::pair<std::string, int>, int> weights;
};

// Calls `check(case, sentence, forest without marks, forest with marks and weights)`.
template <typename Check>
void for_each_weighted_forest(random::Shape shape, const std::vector<const char*>& marks,
                              Check check) {
  constexpr unsigned kUsualGrammars = 60;
  const unsigned grammars = random::grammar_count(kUsualGrammars);
  std::size_t ambiguous = 0;
  for (unsigned seed = 0; seed < grammars; ++seed) {
    random::Generator generator(seed, shape);
    WeightedCase made(generator, marks);
    SCOPED_TRACE(made.marked);
    const ParseOptions limits{.max_memory = std::size_t{2} << 20U};
    Parser plain(Grammar::from_string(made.plain), limits);
    Parser weighted(with_weights(made.marked, made.file), limits);
    try {
      for (int i = 0; i < 4; ++i) {
        const std::string sentence = generator.sentence(5);
        SCOPED_TRACE(sentence);
        const Forest forest = plain.parse(sentence);
        ambiguous += forest.count().value().value_or(0) > 1 ? 1 : 0;
        check(made, forest, weighted.parse(sentence));
      }
    } catch (const LimitError&) {
      // The grammar grows without end.
    }
  }
  EXPECT_GT(ambiguous, grammars < kUsualGrammars ? 0 : 5);
}

TEST(Weights, AndMarksChangeNoCountAndNoSetOfTrees) {
  constexpr std::size_t kMost = 30;
  const auto check = [](WeightedCase&, const Forest& plain, const Forest& weighted) {
    ASSERT_EQ(to_string(weighted.count()), to_string(plain.count()));
    const std::vector<std::string> trees = brackets_of(weighted, kMost + 1);
    ASSERT_EQ(trees.size(), std::min(plain.count().value().value_or(kMost + 1), kMost + 1));
    if (trees.size() <= kMost) {
      EXPECT_THAT(trees, testing::UnorderedElementsAreArray(brackets_of(plain)));
    }
    if (const std::optional<Tree> first = weighted.trees().next()) {
      const DependencyTree tree = conllu_from_string(to_conllu(dependencies(*first))).at(0);
      EXPECT_EQ(std::ranges::count(tree.words, 0U, &DependencyWord::head), 1);
    }
  };
  for_each_weighted_forest({.empty_rules = true, .repetition = true, .free_order = true},
                           {"", "", "@p", "@q", "@head", "@punct", "@filler"}, check);
}

TEST(Weights, OrderTreesAsTheirArcsAddUp) {
  const auto check = [](WeightedCase& made, const Forest&, const Forest& weighted) {
    std::vector<int> scores;
    for (const Tree& tree : weighted.trees()) {
      scores.push_back(made.score(dependencies(tree)));
      if (scores.size() == 20) break;
    }
    EXPECT_TRUE(std::ranges::is_sorted(scores, std::greater{})) << testing::PrintToString(scores);
  };
  for_each_weighted_forest({.unary_rules = false}, {"", "@p", "@q", "@head", "@punct"}, check);
}

TEST(Weights, ReadTheMarksOfRepeatsAndOfFreeOrder) {
  const std::string words = "\nx(1) --> [a].\nx(2) --> [a].\nv --> [v].";
  for (const std::string rule : {"s --> v, *((x(1)@p ; x(2)@q)).", "id(s, [v, x(1)@p, x(2)@q])."}) {
    const auto arcs = [&](const std::string& distance) {
      const Grammar grammar = with_weights(rule + words,
                                           "[arc relation distance]\n-1\tq\t1\n-1\tq\t2\n"
                                           "[arc distance relation]\n5\t" +
                                               distance + "\tq\n");
      return arcs_of(first_dependencies(grammar, "v a a"));
    };
    EXPECT_EQ(arcs("1"), "v<root-0 a<q-1 a<p-1");
    EXPECT_EQ(arcs("2"), "v<root-0 a<p-1 a<q-1");
  }
}

TEST(Weights, LeaveAVeryDeepForestInTheGrammarsOrder) {
  const std::string grammar =
      "s --> w, *([a])@p.\nw --> x ; y.\nx --> [b].\ny --> [b], { weight(0.5) }.";
  Parser parser(with_weights(grammar, "[entry category]\n9\ty\n"));
  const auto first_category = [&](std::size_t length) {
    std::vector<std::string> tokens(length, "a");
    tokens.front() = "b";
    return dependencies(*parser.parse_tokens(tokens).trees().next()).words[0].category;
  };
  EXPECT_EQ(first_category(100), "y");
  EXPECT_EQ(first_category(2100), "x");
}

// Any of the 13 words can be the head, which is one more than a phrase keeps.
TEST(Weights, LoseNoTreeWhoseHeadIsNotKept) {
  const std::string grammar = "s --> l@p, w, r@p.\nl --> *(w).\nr --> *(w).\nw --> [a].";
  const Forest forest =
      Parser(with_weights(grammar, "[word tag]")).parse("a a a a a a a a a a a a a");
  const std::vector<std::string> trees = brackets_of(forest);
  EXPECT_EQ(trees.size(), 13);
  EXPECT_EQ(std::set(trees.begin(), trees.end()).size(), 13);
}

}  // namespace
}  // namespace concord
