#include <deque>
#include <set>

#include "chart/engine_fixture.hpp"
#include "chart/reference_parser.hpp"

namespace concord::detail {
namespace {

// All devices, none, and each one left out, each with a restrictor of its own.
std::vector<Devices> device_choices(const TermStore& store, random::Generator& generator) {
  constexpr std::array kSwitches{&Devices::quick_check, &Devices::prediction, &Devices::subsumption,
                                 &Devices::look_ahead,  &Devices::leo,        &Devices::deferral};
  const TermId f = store.find_atom("f").value_or(kNil);
  const TermId g = store.find_atom("g").value_or(kNil);
  std::vector<Devices> choices(2);
  for (const auto each : kSwitches) {
    choices[1].*each = false;
    Devices& devices = choices.emplace_back();
    devices.*each = false;
    devices.restrictor.emplace();
    for (const Path& path : {Path{f}, Path{g}, Path{f, f}, Path{f, g}, Path{g, f, g}}) {
      if (generator.below(2) == 0) devices.restrictor->push_back(path);
    }
  }
  return choices;
}

// A tree without its resolved values, which may make distinct trees look alike.
std::string own_labels(const Tree& tree) {
  if (tree.is_word()) return tree.word();
  std::string text = "(" + to_string(tree.own_category());
  for (const Tree& daughter : tree.daughters()) text += " " + own_labels(daughter);
  return text + ")";
}

void expect_distinct_trees(const Forest& forest) {
  constexpr std::uint64_t kMost = 12;
  std::set<std::string> trees;
  Trees all = forest.trees();
  for (std::uint64_t i = 0; i < kMost; ++i) {
    if (const std::optional<Tree> tree = all.next()) trees.insert(own_labels(*tree));
  }
  EXPECT_EQ(trees.size(), std::min(forest.count().value().value_or(kMost), kMost));
}

class RandomGrammars : public testing::TestWithParam<random::Shape> {};

TEST_P(RandomGrammars, CountAsTheReferenceParserDoesWithAnyDevices) {
  const unsigned grammars = random::grammar_count(40);
  std::size_t parsed = 0;
  for (unsigned seed = 0; seed < grammars && !HasFailure(); ++seed) {
    random::Generator generator(seed, GetParam());
    const std::vector<random::Rule> rules = generator.grammar();
    const auto model = GrammarAccess::model(Grammar::from_string(text_of(rules)));
    std::deque<Engine> engines;
    for (const Devices& devices : device_choices(model->store, generator))
      engines.emplace_back(model, devices);
    for (int i = 0; i < 3; ++i) {
      const std::string sentence = generator.sentence(5);
      SCOPED_TRACE(text_of(rules) + sentence);
      const std::optional<std::string> expected = reference::Parser(rules, sentence).count();
      if (!expected) continue;
      parsed += *expected == "0" ? 0 : 1;
      for (Engine& engine : engines)
        EXPECT_EQ(to_string(parse_by(engine, sentence).count()), *expected);
      expect_distinct_trees(parse_by(engines.front(), sentence));
    }
  }
  EXPECT_GT(parsed, grammars / 5) << "too few of the sentences parse to show anything";
}

INSTANTIATE_TEST_SUITE_P(
    Shapes, RandomGrammars,
    testing::Values(random::Shape{}, random::Shape{.empty_rules = true},
                    random::Shape{.repetition = true},
                    random::Shape{.empty_rules = true, .free_order = true},
                    random::Shape{.unary_rules = false, .builds_trees = true},
                    random::Shape{.repetition = true, .free_order = true, .builds_trees = true},
                    random::Shape{.empty_rules = true, .builds_trees = true}));

}  // namespace
}  // namespace concord::detail
