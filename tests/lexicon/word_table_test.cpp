#include <gmock/gmock.h>

#include "concord/lexicon.hpp"
#include "fixtures.hpp"
#include "scratch_folder.hpp"

namespace concord {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

const std::string kGulpRules = R"(
  s --> n(agr:A..case:nom), v(_, agr:A), adv.
  word(n(agr:num:sg), it).
)";

Grammar with_table(const std::string& rules, std::string_view table, const char* name = "w.tsv") {
  const ScratchFolder folder;
  return Grammar::from_string(rules, {.lexicons = {folder.write(name, table)}});
}

void expect_entry(const Grammar& grammar, std::string_view word, std::string_view category) {
  const std::vector<LexicalEntry> entries = lookup(grammar, word);
  ASSERT_EQ(entries.size(), 1) << word;
  EXPECT_TRUE(entries[0].category == Term::read(category, grammar.notation()))
      << to_string(entries[0].category) << " is not " << category;
}

TEST(WordTable, CellsAreValuesSetsTermsOrOpen) {
  const Grammar grammar = with_table(kGulpRules,
                                     "word\tcategory\tagr:num\tagr:per\tcase\t# notes\n"
                                     "you\tn\t\t2\tnom|acc\tany number\n"
                                     "one\tn\t\t\t\\+ gen\n"
                                     "ice cream\tn\n"
                                     "self\tn(a:X..b:X)\tsg\n"
                                     "\"\tadv\n");
  expect_entry(grammar, "you", "n(agr:per:2..case:(nom;acc))");
  expect_entry(grammar, "one", "n(case:(\\+ gen))");
  expect_entry(grammar, "ice cream", "n(_)");
  expect_entry(grammar, "self", "n(a:X..b:X..agr:num:sg)");
  expect_entry(grammar, "\"", "adv");
  EXPECT_EQ(lookup(grammar, "one").at(0).location.line, 3);
}

TEST(WordTable, FeaturesGoToTheArgumentThatTheGrammarKeepsThemIn) {
  const Grammar grammar =
      with_table(kGulpRules, "word,category,agr:num,1\nruns,v,sg,run\n", "w.csv");
  expect_entry(grammar, "runs", "v(run, agr:num:sg)");
}

TEST(WordTable, SpreadsheetsHabitsChangeNothing) {
  using namespace std::string_literals;
  std::string utf16 = "\xFF\xFE";
  for (const char byte : "word\tcategory\tagr:num\ncaf\xE9\tn\tsg\n"s) utf16 += {byte, '\0'};
  for (const std::string& table :
       {"word,category,agr:num\ncafé,n,sg"s, "word;category;agr:num\r\ncafé;n;sg\r\n"s,
        "My words, 2nd list\n\n,,\nAgr:Num,CATEGORY,Word\n,,\n\nSG,N,café\n"s,
        "\xEF\xBB\xBFsep=;\n\"word\";\"category\";\"agr.num\";\n\"café\" ; \"n\";\"sg\";\n"s,
        "word\tcategory\tagr:num\n# nouns\ncaf\xE9\tn\tsg\nword\tcategory\tagr:num\n"s, utf16}) {
    for (const char* name : {"w.csv", "w.tsv"}) {
      expect_entry(with_table(kGulpRules, table, name), "café", "n(agr:num:sg)");
    }
  }
}

TEST(WordTable, AWholeNumberMayHaveAPointAndAMissingValueIsWarnedOf) {
  const Grammar grammar = with_table(kGulpRules, "word,category,per\na,n,3.0\nb,n,0.5\nc,n,NA\n");
  expect_entry(grammar, "a", "n(per:3)");
  expect_entry(grammar, "b", "n(per:0.5)");
  EXPECT_EQ(grammar.warnings().at(0).message, "NA is read as a value");
}

TEST(WordTable, ServesNltkGrammars) {
  const Grammar features = with_table("S -> N[AGR=?a] V[AGR=?a, -AUX]",
                                      "word\tcategory\tagr.num\taux\n"
                                      "dogs\tn\tpl\nbark\tV\tpl\t-\ndo\tV\t\tTRUE\n");
  expect_entry(features, "do", "V[+AUX]");
  EXPECT_EQ(Parser(features).parse("dogs bark").count(), Count(1));
  EXPECT_EQ(Parser(features).parse("dogs do").count(), Count(0));

  const Grammar plain = with_table("S -> N N", "word\tcategory\tnum\ndogs\tN\tpl\n");
  EXPECT_EQ(Parser(plain).parse("dogs dogs").count(), Count(1));
  EXPECT_THAT(plain.warnings().at(0).message, HasSubstr("its cells are ignored"));
}

TEST(WordTable, RowsFeedLexicalRules) {
  const Grammar grammar =
      with_table("s --> n(_). word(n(num:pl), W) :- inflects(W, L, n, -s), word(n(num:sg), L).",
                 "word\tcategory\tnum\nwug\tn\tsg\n");
  expect_entry(grammar, "wugs", "n(num:pl)");
}

TEST(WordTable, EveryBadRowIsReportedInPlace) {
  EXPECT_THAT(error_from([] {
                with_table(kGulpRules,
                           "word,category,case,\n,n,nom\ncat,,nom\ncat,n,nom,,x\ncat,n,nom|\n"
                           "cat,n(,\ncat,n,,x\ncat,n(case:acc),nom\n\"cat,n\n");
              }),
              AllOf(HasSubstr(":2:1: error: this row has no word"),
                    HasSubstr(":3:5: error: this row has no category"),
                    HasSubstr(":4:12: error: this row has more cells"),
                    HasSubstr(":5:7: error: a set needs"), HasSubstr(":6:5: error: in this cell"),
                    HasSubstr(":7:8: error: this cell is in a column that has no name"),
                    HasSubstr(":8:1: error: the cells of this row contradict"),
                    HasSubstr(":9:1: error: this quotation mark")));
}

TEST(WordTable, ABadHeaderNamesItsCause) {
  const auto fault = [](const std::string& rules, const char* table) {
    return error_from([&] { with_table(rules, table); });
  };
  EXPECT_THAT(fault(kGulpRules, ""), HasSubstr("this table is empty"));
  EXPECT_THAT(fault(kGulpRules, "cat\tn\n"), HasSubstr("no header with the columns"));
  EXPECT_THAT(fault(kGulpRules, "word,category,case,Case\n"), HasSubstr("Case is there twice"));
  EXPECT_THAT(fault("g_features([agr, num, case])." + kGulpRules, "word,category,cse\n"),
              AllOf(HasSubstr("not in g_features"), HasSubstr("did you mean case?")));
}

TEST(WordTable, AHeaderPastTheLimitNamesIt) {
  std::string title;
  for (int i = 0; i < 99; ++i) title += "a title\n\n";
  const std::string table = "word,category\ncat,n\n";
  expect_entry(with_table(kGulpRules, title + table), "cat", "n(_)");
  EXPECT_THAT(
      error_from([&] { with_table(kGulpRules, title + "more\n" + table); }),
      AllOf(HasSubstr(":200:1: error: this header is past the limit"), HasSubstr("100 lines")));
}

TEST(WordTable, AColumnThatNoRuleSeesIsWarnedOf) {
  const Grammar grammar = with_table(kGulpRules, "word,category,num,case\ncat,n,sg,nom\n");
  ASSERT_EQ(grammar.warnings().size(), 1);
  EXPECT_EQ(grammar.warnings()[0].suggestion, "name it agr:num");
}

TEST(WordTable, AGrammarMaySayWhatARowMeans) {
  const std::string rules = kGulpRules + R"(
    row_entry(n(num:N), n(agr:num:N)) :- N = (sg;pl).
    row_advice('num is sg or pl').
  )";
  expect_entry(with_table(rules, "word,category,num\ncats,n,pl\n"), "cats", "n(agr:num:pl)");
  EXPECT_THAT(
      error_from([&] { with_table(rules, "word,category,num\ncats,n,du\n"); }),
      AllOf(HasSubstr(":2:1: error: the grammar makes no entry"), HasSubstr("num is sg or pl")));
}

TEST(WordTable, AnEntryOfALexicalRuleNamesTheRowThatItUsed) {
  const Grammar grammar = with_table(R"(s --> n(_).
      word(n(num:pl), W) :- inflects(W, L, n, -s), noun(L).
      noun(L) :- word(n(num:N), L), same(N, sg), unlisted(word(n(num:mass), L)).
      same(X, X).)",
                                     "word,category,num\nwug,n,du\nwug,n,sg\n");
  const LexicalEntry entry = lookup(grammar, "wugs").at(0);
  EXPECT_EQ(entry.location.line, 2);
  EXPECT_THAT(to_string(entry.row), testing::EndsWith("w.tsv:3:1"));
  EXPECT_EQ(lookup(grammar, "wug").at(0).row, Location());
}

}  // namespace
}  // namespace concord
