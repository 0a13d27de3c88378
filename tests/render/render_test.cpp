// The parts of the library that the command does not reach. tests/cli/test_formats.py has the rest.
#include <stdexcept>

#include <gmock/gmock.h>

#include "concord/clash.hpp"
#include "concord/json.hpp"
#include "fixtures.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

TEST(JsonWriter, PutsCommasBetweenValuesAndNowhereElse) {
  JsonWriter json;
  json.open_object().field("a:", "[").field("b", std::vector{1, 2}).key("c").open_array().close();
  json.field("d", std::optional<int>()).field("e", true).close();
  EXPECT_EQ(json.take(), R"({"a:":"[","b":[1,2],"c":[],"d":null,"e":true})");
}

TEST(JsonWriter, WritesWhateverHasJsonOfItsOwn) {
  JsonWriter json;
  json.open_array().value(std::vector<Count>{2, Count::read("inf")}).value(0.5).value("2");
  EXPECT_EQ(json.close().take(), R"([[2,"inf"],0.5,"2"])");
  EXPECT_EQ(json.value(1).take(), "1");
}

TEST(JsonWriter, JoinsTheFieldsOfObjects) {
  JsonWriter json;
  json.open_object().fields_of("{}").fields_of(R"({"a":1})").fields_of("{}").field("b", 2);
  EXPECT_THROW(json.fields_of("[]"), std::logic_error);
  EXPECT_EQ(json.close().take(), R"({"a":1,"b":2})");
  EXPECT_THROW(json.close(), std::logic_error);
}

TEST(Json, AForestHasItsCountAndItsFirstTrees) {
  const Forest forest = parse_with("s --> s, s ; [a].", "a a a");
  const std::string opening =
      R"({"status":"parsed","count":2,"tokens":["a","a","a"],"unknown_words":[],"trees":[)";
  Trees trees = forest.trees();
  const std::string first = to_json(trees.next().value());
  const std::string second = to_json(trees.next().value());
  EXPECT_EQ(to_json(forest), opening + first + ',' + second + R"(],"more":false})");
  EXPECT_EQ(to_json(forest, {}, {.max_trees = 1}), opening + first + R"(],"more":true})");
}

TEST(Json, AForestWithoutAParseSaysWhy) {
  EXPECT_THAT(to_json(parse_with("s --> [a].", "a a")), HasSubstr(R"("status":"no_parse")"));
  EXPECT_EQ(to_json(parse_with("s --> [a].", "b")),
            R"({"status":"unknown_words","count":0,"tokens":["b"],"unknown_words":["b"],)"
            R"("trees":[],"more":false})");
}

TEST(Json, AForestGivesTheValuesAtAPathWithTheirProbabilities) {
  const Forest forest =
      parse_with("s(f:x) --> [a], {weight(0.5)}. s(g:y) --> [a], {weight(0.25)}.", "a");
  EXPECT_THAT(to_json(forest, {.probability = true}, {.path = "f"}),
              HasSubstr(R"("values":[{"text":"x","kind":"atom","name":"x"},null],)"
                        R"("probabilities":[0.5,0.25],"total_probability":0.75,"more":false})"));
}

TEST(Json, TextIsEscapedAndValidWhateverItsBytes) {
  EXPECT_EQ(to_json("\"\\\n\xff"), "\"\\\"\\\\\\n\uFFFD\"");
}

TEST(Json, ACountBecomesAStringWhereADoubleWouldRoundIt) {
  EXPECT_EQ(to_json(Count(1ULL << 53U)), "9007199254740992");
  EXPECT_EQ(to_json(Count((1ULL << 53U) + 1)), R"("9007199254740993")");
}

TEST(Json, ADiagnosticHasItsPlace) {
  EXPECT_THAT(to_json(Diagnostic{"bad", {"g.glp", 2, 5}}),
              HasSubstr(R"("location":{"file":"g.glp","line":2,"column":5})"));
}

TEST(Pictures, AWordCanBeDrawnWithoutItsTree) {
  for (const Tree& tree : parse_with("s --> [a].", "a").trees()) {
    const Tree word = tree.daughters().at(0);
    EXPECT_EQ(to_drawing(word, {.features = {{"num"}}}), "a\n");
    EXPECT_EQ(to_brackets(word), "a");
    EXPECT_THAT(to_svg(word), HasSubstr(">a</text>"));
  }
}

TEST(Pictures, ControlCharactersAreShownAndNotObeyed) {
  const Term term = Term::read("a:'\\x1b\\[2J'");
  EXPECT_EQ(to_avm(term), "[a ␛[2J]\n");
  EXPECT_THAT(to_svg(term), HasSubstr(">␛[2J</text>"));
}

TEST(Pictures, ColourTakesNoColumns) {
  for (const Tree& tree : parse_with("s --> [a], [b].", "a b").trees())
    EXPECT_THAT(to_drawing(tree, {.width = 4, .colour = true}), HasSubstr("┌┴─┐"));
}

TEST(Clash, IsFoundExactlyWhenUnificationFails) {
  const std::vector<std::string> values{"X", "Y", "p", "(p;q)", "c:X", "c:q", "f(Y)", "[X,p]"};
  std::vector<Term> terms;
  for (const std::string& a : values) {
    for (const std::string& b : values)
      terms.push_back(Term::read(std::string("a:").append(a).append("..b:").append(b)));
  }
  for (const Term& left : terms) {
    for (const Term& right : terms) {
      const std::optional<Clash> clash = find_clash(left, right);
      ASSERT_NE(clash.has_value(), unify(left, right).has_value());
      if (!clash || clash->is_cycle) continue;
      EXPECT_FALSE(unify(clash->left, clash->right)) << to_string(left) << ", " << to_string(right);
    }
  }
}

}  // namespace
}  // namespace concord
