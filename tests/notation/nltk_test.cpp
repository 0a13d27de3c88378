#include <cmath>

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(NltkSyntax, HasAlternativesEmptyRulesContinuedLinesAndAStart) {
  const std::string grammar =
      "# A comment\nA -> 'a' | \"it's\" |\n% start S\nS -> A \\\n   A 'end'";
  EXPECT_EQ(count_with(grammar, "a end"), "2");
  EXPECT_EQ(count_with(grammar, "it's a end"), "1");
}

TEST(NltkSyntax, TakesPlainNamesWithSlashesAndCarets) {
  EXPECT_EQ(count_with("S -> NP^<S> VP/NP-x\nNP^<S> -> 'a'\nVP/NP-x -> 'b'", "a b"), "1");
}

TEST(NltkSyntax, TakesAnArrowThatClosesAngleBracketsAsPartOfAName) {
  EXPECT_EQ(count_with("S -> VP<V--NONE->\nVP<V--NONE-> -> 'a'", "a"), "1");
}

TEST(NltkSemantics, GivesARuleWithoutAProbabilityNoneIfTheOthersHaveItAll) {
  const std::string text = "S -> 'b' # [1]\nS -> 'a' [0.5] | '[1]' [0.5] |";
  EXPECT_EQ(std::exp(parse_with(text, "b").trees().next()->log_probability()), 0);
  const Grammar grammar = Grammar::from_string(text);
  ASSERT_EQ(grammar.warnings().size(), 1);
  EXPECT_THAT(to_string(grammar.warnings()[0]), HasSubstr(":1:1: warning: this rule has no prob"));
  EXPECT_THAT(error_from([] { Grammar::from_string("S -> 'a' [0.5] | 'b'"); }),
              HasSubstr("has no probability, though others"));
  EXPECT_EQ(parse_with("S -> 'b' | '[1]' # [1]", "b").trees().next()->log_probability(), 0);
}

TEST(NltkSyntax, StartsFromTheFirstMotherWithItsFeatures) {
  EXPECT_EQ(count_with("S[+A] -> 'a'\nS[-A] -> 'a'", "a"), "1");
}

TEST(NltkSemantics, KeepsAFeatureWithoutAValueAsNltkDoes) {
  EXPECT_EQ(count_with("S -> N\nN -> 'a'\nN[NUM=?n] -> 'a'\nN[NUM=?m] -> 'a'", "a"), "2");
}

TEST(NltkSemantics, PassesAGapThroughAVariableSlash) {
  const std::string grammar =
      "S -> NP S/NP\nS/?x -> NP VP/?x\nVP/?x -> 'see' NP/?x\nNP/NP ->\nNP -> 'who' | 'you'";
  EXPECT_EQ(count_with(grammar, "who you see"), "1");
  EXPECT_EQ(count_with(grammar, "who you see you"), "0");
}

TEST(NltkErrors, AreAllReportedWithTheirPlaces) {
  EXPECT_THAT(error_from([] {
                Grammar::from_string(
                    "S -> NP[NUM=sg VP\nNP 'a'\nVP -> 'b\nV[A=1, A=2] -> 'c'\nW[A->(1)] -> "
                    "'d'\nX[A=(1)[B->(1)]] -> 'e'\n%begin S\nY → 'f'\nZ -> ‘g’");
              }),
              AllOf(HasSubstr(":1:16: error: expected a comma or ]"),
                    HasSubstr(":2:4: error: expected the arrow"),
                    HasSubstr(":3:9: error: expected a closing quote"),
                    HasSubstr(":4:1: error: this structure has the feature A twice"),
                    HasSubstr(":5:6: error: no earlier value"),
                    HasSubstr(":6:5: error: this value contains itself"),
                    HasSubstr(":7:2: error: expected start"), HasSubstr("write the arrow as ->"),
                    HasSubstr("typographic quote")));
}

TEST(NltkErrors, IncludeAFileInTheOtherNotation) {
  const auto error_for = [](const char* name, std::string text) {
    return error_from([&] {
      Grammar::load(name, {.read_file = [&](const auto&) { return std::optional(text); }});
    });
  };
  EXPECT_THAT(error_for("g.glp", "S -> NP VP\nNP -> 'a'"), HasSubstr("written in NLTK's notation"));
  EXPECT_THAT(error_for("g.fcfg", "s --> np, vp."), HasSubstr("written in GULP"));
  EXPECT_THAT(error_for("g.cfg", "S -> NP[NUM=sg]"), HasSubstr("ends in .fcfg"));
}

TEST(NltkGrammars, AllLoad) {
  CONCORD_NEEDS_PUBLIC_DATA();
  std::size_t loaded = 0;
  for (const auto& file : std::filesystem::directory_iterator(public_data() / "nltk")) {
    // NLTK refuses this one too, for its directive `% include`.
    if (file.path().filename() == "chat80.fcfg") continue;
    EXPECT_EQ(error_from([&] { Grammar::load(file.path()); }), "");
    ++loaded;
  }
  EXPECT_GT(loaded, 30);
}

Term nltk_term(std::string_view text) { return Term::read(text, Notation::nltk); }

TEST(NltkSyntax, ReadsStringsAsPythonDoes) {
  EXPECT_EQ(nltk_term(R"([A='\101\x42\u00e9\q'])").at("A")->name(), "ABé\\q");
  EXPECT_EQ(nltk_term(R"([A=r'\n', B="""a"b""", C=''])"), nltk_term(R"([A='\\n', B='a"b', C=""])"));
  EXPECT_THAT(error_from([] { nltk_term(R"([A='\ud800'])"); }), HasSubstr("escape"));
}

TEST(NltkSyntax, TakesANameThatBeginsWithAHyphenOnlyWithFeatures) {
  EXPECT_EQ(count_with("S[+A] -> -LRB-\n-LRB- -> 'a'", "a"), "1");
  EXPECT_THAT(error_from([] { Grammar::from_string("S -> A - B"); }), HasSubstr(":1:8: error"));
}

TEST(NltkSyntax, ReadsTheSlashAsACategoryHoweverItIsWritten) {
  EXPECT_EQ(nltk_term("S[*slash*=NP]"), nltk_term("S/NP"));
  EXPECT_EQ(nltk_term("S/ NP"), nltk_term("S/NP"));
}

TEST(NltkSyntax, PrintsOddStructuresSoThatTheyReadBack) {
  for (const char* text : {"777[]", "1A[]", "-1[]", "[*type*='a b']", "[*type*=1]", "[*type*=[+A]]",
                           "S[*slash*='NP']", "[A='[]']", "'[]'"}) {
    EXPECT_EQ(nltk_term(to_string(nltk_term(text))), nltk_term(text)) << text;
  }
  EXPECT_EQ(to_string(nltk_term("[A=<?(.;>]")), "[A=<?(.;>]");
}

TEST(NltkErrors, IncludeAnArrowWithTwoHyphens) {
  EXPECT_THAT(error_from([] { Grammar::from_string("S -> A\nA -> B\nB--> 'b'"); }),
              HasSubstr(":3:2: error: expected the arrow"));
}

TEST(NltkWarnings, PointOutProbabilitiesThatDoNotAddUp) {
  const Grammar grammar = Grammar::from_string("S -> A [0.995]\nA -> 'a' [0.5] | 'b' [0.3]");
  ASSERT_EQ(grammar.warnings().size(), 1);
  EXPECT_THAT(to_string(grammar.warnings()[0]),
              HasSubstr(":2:1: warning: the probabilities of A add up to 0.8"));
}

}  // namespace
}  // namespace concord
