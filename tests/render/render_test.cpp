// The parts of the library that the command does not reach. tests/cli/test_formats.py has the rest.
#include <gmock/gmock.h>

#include "concord/clash.hpp"
#include "fixtures.hpp"
#include "render/json_writer.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

TEST(JsonWriter, PutsCommasBetweenValuesAndNowhereElse) {
  detail::JsonWriter json;
  json.open_object().field("a:", "[").field("b", std::vector{1, 2}).key("c").open_array().close();
  json.field("d", std::optional<int>()).field("e", true).close();
  EXPECT_EQ(json.take(), R"({"a:":"[","b":[1,2],"c":[],"d":null,"e":true})");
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
