// The readings of grammars in TDL.
#include <gmock/gmock.h>

#include "tdl_grammar.hpp"

namespace concord {
namespace {

std::string tdl_entry(const std::string& name, const std::string& stem, const std::string& rest) {
  return name + " := sign & [ STEM < " + stem + " >, " + rest + " ].\n";
}

constexpr const char* kJoin = R"(
    join := sign & [ CAT s, RELS [ LIST #first, LAST #last ],
                     ARGS < [ CAT s, RELS [ LIST #first, LAST #middle ] ],
                            [ CAT s, RELS [ LIST #middle, LAST #last ] ] > ].)";

TEST(Readings, DifferInAnyRuleOrEntry) {
  const TdlSample sample{
      .entries = tdl_entry("w1", R"("w")", "CAT n") + tdl_entry("w2", R"("W")", "CAT n"),
      .rules =
          "a := sign & [ CAT s, ARGS < [ CAT n ] > ].\n"
          "b := sign & [ CAT s, ARGS < [ CAT n ] > ]."};
  std::vector<std::string> names;
  for (const Tree& tree : sample.parse("W").trees())
    names.push_back(tree.rule_name() + " " + tree.daughters()[0].rule_name());
  EXPECT_THAT(names, testing::UnorderedElementsAre("a w1", "a w2", "b w1", "b w2"));
}

TEST(Readings, CountOnceHoweverManyRootsAcceptThem) {
  const TdlSample sample{.entries = tdl_entry("both", R"("w")", "CAT s, VALUE n") +
                                    tdl_entry("second", R"("w")", "CAT n, VALUE n") +
                                    tdl_entry("neither", R"("w")", "CAT v, VALUE v"),
                         .others = "a := sign & [ CAT s ]. b := sign & [ VALUE n ].",
                         .settings = "parsing-roots := a b."};
  EXPECT_EQ(sample.count("w"), "2");
  EXPECT_EQ(to_string(Parser(sample.load({.start = "a"})).parse("w").count()), "1");
}

TEST(Readings, AreCatalanNumbersWhereEveryBracketingHolds) {
  const TdlSample sample{.entries = tdl_entry("w", R"("w")", "CAT s, RELS <! n !>"),
                         .rules = kJoin};
  EXPECT_EQ(sample.count("w w w w w w w"), "132");
}

std::string tdl_words(std::size_t count) {
  std::string words;
  for (std::size_t i = 0; i < count; ++i) words += "w ";
  return words;
}

TdlSample two_meanings() {
  return {.entries = tdl_entry("a", R"("w")", "CAT s, RELS <! n !>") +
                     tdl_entry("b", R"("w")", "CAT s, RELS <! v !>"),
          .rules = kJoin};
}

TEST(Readings, StayPackedThoughEachHasAMeaningOfItsOwn) {
  const Forest forest = two_meanings().parse(tdl_words(20));
  EXPECT_EQ(forest.count(), std::uint64_t{1'767'263'190} << 20U);  // The 19th Catalan number.
  const std::string meaning = to_string(*forest.trees().next()->category().at("RELS"));
  // A comma follows LAST, and each member but the last.
  EXPECT_EQ(std::ranges::count(meaning, ','), 20) << meaning;
}

TEST(Readings, AreExactWhereARuleOrRootLooksIntoAMeaningAmongMany) {
  TdlSample sample = two_meanings();
  sample.others = "root := sign & [ RELS.LIST < v, n, ... > ].";
  EXPECT_EQ(sample.count(tdl_words(6)), std::to_string(42 * 16));
  // Both halves must have the same meaning: 2 * 2 bracketings, and 8 meanings.
  sample.rules +=
      "twice := sign & [ CAT v, RELS #r, ARGS < [ CAT s, RELS #r ], [ CAT s, RELS #r ] > ].";
  sample.others = "root := sign & [ CAT v ].";
  EXPECT_EQ(sample.count(tdl_words(6)), "32");
}

TEST(Readings, LeaveOutACycleThroughAMeaningAmongMany) {
  const TdlSample sample{
      .entries = tdl_entry("w", R"("w")", "CAT s, VALUE #x, RELS <! #x !>"),
      .rules = std::string(kJoin) +
               "join :+ [ VALUE #x, ARGS.FIRST.VALUE #x ].\n"
               "loop := sign & [ CAT v, VALUE #r, ARGS < [ CAT s, VALUE #r, RELS #r ] > ].",
      .others = "root := sign & [ CAT v ]."};
  EXPECT_EQ(sample.count(tdl_words(6)), "0");
}

TEST(Readings, LeaveOutWhatClashesOnlyInValuesThatPackingOmits) {
  TdlSample sample = two_meanings();
  EXPECT_EQ(sample.count("w w w"), "16");
  sample.others = "root := sign & [ RELS.LIST < v, n, ... > ].";
  EXPECT_EQ(sample.count("w w w"), "4");
  sample.others = "root := sign.";
  sample.rules += "join :+ [ ARGS.FIRST.RELS <! n !> ].";
  EXPECT_EQ(sample.count("w w w"), "2");
}

TEST(Readings, AreFiniteWhereOnlyAnOmittedValueStopsACycle) {
  TdlSample sample{
      .entries = tdl_entry("w", R"("w")", "CAT s, RELS.LIST < n, n >"),
      .rules = "r := sign & [ CAT s, RELS.LIST #rest, ARGS < [ RELS.LIST < n . #rest > ] > ]."};
  EXPECT_EQ(sample.count("w"), "3");
  sample.rules = "r := sign & [ CAT s, ARGS < [ CAT s ] > ].";
  EXPECT_EQ(sample.count("w"), "inf");
  sample.rules = "r := sign & [ CAT s, RELS.LIST < n . #rest >, ARGS < [ RELS.LIST #rest ] > ].";
  EXPECT_THAT(error_from([&] { sample.count("w"); }),
              testing::HasSubstr("rules.tdl:1:1: error: stopped at the growth limit"));
}

TEST(Readings, DoNotSeeDeletedDaughters) {
  TdlSample sample{.entries = tdl_entry("w", R"("w")", "CAT n"),
                   .rules =
                       "a := sign & [ CAT v, ARGS < [ CAT n ] > ].\n"
                       "b := sign & [ CAT s, ARGS < [ CAT v, ARGS < [ CAT s ] > ] > ]."};
  EXPECT_EQ(sample.count("w"), "1");
  sample.settings += " deleted-daughters := .";
  EXPECT_EQ(sample.count("w"), "0");
}

TEST(Readings, TakeLexicalRulesOnlyOnWordsAndSpanningRulesOnlyOnAll) {
  TdlSample sample{.entries = tdl_entry("w", R"("w")", "CAT n"),
                   .rules = "pair := sign & [ CAT n, ARGS < [ CAT n ], [ CAT n ] > ].",
                   .lexical_rules = "lift := sign & [ CAT s, ARGS < [ CAT n ] > ]."};
  EXPECT_EQ(sample.count("w"), "1");
  EXPECT_EQ(sample.count("w w"), "0");
  sample.others = "root := sign.";
  sample.settings += " spanning-only-rules := pair.";
  EXPECT_EQ(sample.count("w w"), "1");
  EXPECT_EQ(sample.count("w w w"), "0");
}

TdlSample spelling_sample() {
  return {.entries = tdl_entry("stop", R"("stop")", "CAT n") + tdl_entry("go", R"("go")", "CAT n") +
                     tdl_entry("try", R"("try")", "CAT n") +
                     tdl_entry("let_go", R"("let", "go")", "CAT n"),
          .lexical_rules = R"(
              %(letter-set (!c pt))  %(letter-set (!v ao))
              past := %suffix (* ed) (y ied) (!v!c !v!c!ced) sign & [ CAT v, ARGS < [ CAT n ] > ].
              again := %prefix (* re-) sign & [ CAT #c, ARGS < [ CAT #c ] > ].
              close := %suffix (* \)) sign & [ CAT s, ARGS < [ CAT v ] > ].)",
          .others = "root := sign.",
          .irregular_forms = "\"\nwent PAST go\n\""};
}

TEST(Spelling, RulesAreUndoneInEveryOrderThatUnifies) {
  Parser parser(spelling_sample().load());
  const std::pair<const char*, int> cases[] = {{"Stopped", 1},    {"stopted", 0},  {"tried", 1},
                                               {"re-re-stop", 1}, {"re-tried", 2}, {"re-tried)", 3},
                                               {"try)", 0},       {"triedied", 0}, {"ed", 0}};
  for (const auto& [word, count] : cases) EXPECT_EQ(parser.parse(word).count(), count) << word;
}

TEST(Spelling, AnIrregularFormBlocksTheRegularOne) {
  Parser parser(spelling_sample().load());
  EXPECT_EQ(parser.parse("went)").count(), 1);
  EXPECT_EQ(parser.parse("goed").count(), 0);
}

TEST(Spelling, AnEntryOfSeveralWordsTakesAffixesAtItsEnds) {
  Parser parser(spelling_sample().load());
  EXPECT_EQ(parser.parse("Let Go").count(), 1);
  EXPECT_EQ(parser.parse("re-let go").count(), 1);
  EXPECT_EQ(parser.parse("let went)").count(), 1);
  EXPECT_EQ(parser.parse("let re-go").count(), 0);
}

TEST(Spelling, OneDerivationCountsOnceThoughItPassesThroughTwoForms) {
  const TdlSample sample{.entries = tdl_entry("w", R"("w")", "CAT n"), .lexical_rules = R"(
      inner := %suffix (* a) (* ab) sign & [ CAT v, ARGS < [ CAT n ] > ].
      outer := %suffix (* bc) (* c) sign & [ CAT s, ARGS < [ CAT v ] > ].)"};
  EXPECT_EQ(sample.count("wabc"), "1");
}

}  // namespace
}  // namespace concord
