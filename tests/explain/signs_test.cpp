// The tools on a grammar in TDL. The expected values are read off signs.tdl.
#include <set>

#include <gmock/gmock.h>

#include "concord/check.hpp"
#include "concord/explain.hpp"
#include "concord/generate.hpp"
#include "concord/lexicon.hpp"
#include "concord/next.hpp"

namespace concord {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

const Grammar& signs() {
  static const Grammar kGrammar = Grammar::load("tests/explain/signs.tdl");
  return kGrammar;
}

std::vector<std::string> clashes_of_signs(std::string_view sentence) {
  const Explanation why = Explainer(signs()).explain(sentence);
  std::vector<std::string> lines;
  for (const Explanation::Clash& clash : why.clashes)
    lines.push_back(clash.rule_name + ": " + to_string(clash, why.tokens));
  return lines;
}

std::vector<std::string> signs_after(std::string_view text) {
  Prefix prefix(signs());
  prefix.assign(text);
  std::vector<std::string> words;
  for (const NextWord& each : prefix.next().words) words.push_back(each.word);
  return words;
}

TEST(Signs, ACaseIsTracedToItsWords) {
  EXPECT_THAT(clashes_of_signs("he helpeth he"),
              ElementsAre(R"(head-comp: HEAD.CASE is acc from "helpeth", but nom from "he")"));
}

TEST(Signs, AValueNamesTheRuleOrTheTypeThatGaveIt) {
  const Explanation::Clash number = Explainer(signs()).explain("he sleepen").clashes.at(0);
  EXPECT_EQ(number.path, "SUBJ.FIRST.NUM");
  EXPECT_EQ(number.expected.origins.at(0).name, "he");
  EXPECT_EQ(number.expected.origins.at(0).type, "pronoun");
  EXPECT_EQ(number.found.origins.at(0).name, "plural-verb");
  EXPECT_EQ(number.found.origins.at(0).type, "");
}

TEST(Signs, AMissingArgumentIsAClashOfLists) {
  EXPECT_THAT(clashes_of_signs("he helpeth"),
              ElementsAre(R"(subj-head: COMPS is null from the rule, but cons from "helpeth")"));
}

TEST(Signs, AMissingAffixAndTheRootAreNamed) {
  EXPECT_THAT(clashes_of_signs("he sleep"),
              ElementsAre(R"(subj-head: STATE is inflected from the rule, but bare from "sleep")"));
  EXPECT_THAT(
      clashes_of_signs("he sleeping"),
      ElementsAre(R"(root: HEAD.FORM is finite from the root, but gerund from "sleeping")"));
}

TEST(Signs, AnAffixThatDoesNotFitComesBeforeAllElse) {
  EXPECT_THAT(clashes_of_signs("sleepeth him cateth"),
              ElementsAre(R"(third: HEAD is verb from the rule, but noun from "cateth")"));
}

TEST(Signs, TwoFaultsAreBothFound) { EXPECT_EQ(clashes_of_signs("him helpeth he").size(), 2U); }

TEST(Signs, PhrasesInTheWrongOrderAreTurnedRound) {
  const Explanation why = Explainer(signs()).explain("he him helpeth");
  EXPECT_EQ(why.correction.value_or(CorrectedText()).corrected, "he helpeth him");
}

TEST(Signs, LookUpGivesOnlyTheRulesThatApply) {
  EXPECT_THAT(lookup(signs(), "Cat").at(0).rules, ElementsAre("singular"));
  EXPECT_THAT(lookup(signs(), "sleeps"), IsEmpty());
  EXPECT_EQ(refused_entries(signs(), "sleeps").at(0).reason, "plural needs noun at HEAD, not verb");
  EXPECT_THAT(suggest_words(signs(), "slepeth"), ElementsAre("sleepeth"));
}

TEST(Signs, ASoundGrammarHasNoWarnings) { EXPECT_THAT(check(signs()), IsEmpty()); }

// Three subjects, each with one verb form; three objects; and three clauses of two words.
TEST(Signs, EverySentenceIsListedOnce) {
  Generator generator(signs(), {.max_length = 4});
  Parser parser(signs());
  std::multiset<std::size_t> lengths;
  while (const std::optional<GeneratedSentence> sentence = generator.next()) {
    EXPECT_EQ(parser.parse(to_string(*sentence)).count(), 1U) << to_string(*sentence);
    lengths.insert(sentence->tokens.size());
  }
  EXPECT_THAT((std::vector{lengths.count(2), lengths.count(3), lengths.count(4)}),
              ElementsAre(3, 9, 9));
}

TEST(Signs, TheNextWordsAreExactlyThoseThatLeadToASentence) {
  EXPECT_THAT(signs_after(""), UnorderedElementsAre("he", "cat", "cats"));
  EXPECT_THAT(signs_after("he helpeth"), UnorderedElementsAre("him", "cat", "cats"));
  EXPECT_THAT(signs_after("he thinketh cats thinken Cats"),
              UnorderedElementsAre("sleepen", "helpen", "thinken"));
  EXPECT_THAT(signs_after("him"), IsEmpty());
}

}  // namespace
}  // namespace concord
