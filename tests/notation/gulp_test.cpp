#include <map>

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

std::string load_error(const std::string& grammar) {
  return error_from([&] { Grammar::from_string(grammar); });
}

// Each error as line:column.
std::vector<std::string> error_places(const std::string& grammar) {
  std::vector<std::string> places;
  try {
    Grammar::from_string(grammar);
  } catch (const Error& error) {
    for (const Diagnostic& each : error.diagnostics()) {
      places.push_back(std::to_string(each.location.line) + ":" +
                       std::to_string(each.location.column));
    }
  }
  return places;
}

TEST(GulpSyntax, ReadsEachSpellingOfAStructureAlike) {
  for (const char* text : {"agr:num:sg..agr:per:3", "agr~(per~3..num~sg)", "agr:num:sg::agr:per:03",
                           "agr:(num:'sg' /* c */ ..per:0x3)."}) {
    EXPECT_EQ(Term::read(text), Term::read("agr:(num:sg..per:3)")) << text;
  }
}

TEST(GulpSyntax, FollowsPrologOnOperatorsAndQuotes) {
  EXPECT_EQ(Term::read("1 - 2 - 3 * - a"), Term::read("-(-(1, 2), *(3, -(a)))"));
  EXPECT_EQ(Term::read("[a, b | [c]]"), Term::read("[a, b, c]"));
  EXPECT_EQ(Term::read("f(-, - 1, -1, 0'a)"), Term::read("f('-', -(1), -1, 97)"));
  EXPECT_EQ(Term::read(R"('it''s \x41\\n\u00e9')").name(), "it's A\né");
  EXPECT_EQ(Term::read("case: \\+ gen"), Term::read("case:(\\+ gen)"));
  EXPECT_NE(Term::read("3"), Term::read("'3'"));
}

TEST(GulpSyntax, TakesNewOperators) {
  EXPECT_EQ(count_with(":- op(400, yfx, \\). s --> np, s\\np. np --> [a]. s\\np --> [b].", "a b"),
            "1");
}

TEST(GulpErrors, AreAllReportedWithTheirPlaces) {
  EXPECT_THAT(error_places("s --> np vp.\n"
                           "np --> [a]\n"
                           "vp --> v(num:sg..num:pl).\n"
                           "v(_) --> ['b].\n"
                           "é --> [c], { 3 }.\n"
                           "x --> y, { undefined(_) }.\n"
                           ":- shell(ls).\n"),
              ElementsAre("1:10", "2:11", "3:18", "4:11", "5:14", "6:12", "7:4"));
}

TEST(GulpErrors, NameTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"s --> [a]\ns --> [b].", "ends with a full stop"},
      {"s --> [‘a’].", "typographic quote"},
      {"s --> [a].\ns → [b].", "write the arrow as -->"},
      {"s --> [a].\ns -> [b].", "write the arrow as -->"},
      {"s --> NP(x).", "begins in lower case"},
      {"s --> a(f:(x:1;x:2)).", "only atoms and numbers"},
      {"s --> [a], { _ is a + 1 }.", "needs a number"},
      {"s --> [a], [f(a)].", "a word must be an atom"},
      {"s --> *((a, { true })).", "cannot be repeated"},
      {"s --> [a], { nuon(a) }. noun(a).", "did you mean noun?"},
      {"g_features([number]). s --> a(nubmer:sg).", "did you mean number?"},
      {"s --> [a]. /* never", "never closed"},
      {"s --> [a], { weight(2) }.", "at most 1"},
      {"% nothing", "no rules"},
      {"s --> " + std::string(5000, '(') + ".", "limit of 1000 levels"},
      {"id(s, [a, b]). lp(a, b). lp(b, a).", "allow no order"}};
  for (const auto& [grammar, cause] : cases) EXPECT_THAT(load_error(grammar), HasSubstr(cause));
}

TEST(GulpWarnings, PointOutANameAtAnotherArity) {
  const Grammar grammar = Grammar::from_string("s --> np.\nnp(_) --> [a].");
  ASSERT_EQ(grammar.warnings().size(), 1);
  EXPECT_THAT(to_string(grammar.warnings()[0]),
              AllOf(HasSubstr(":1:1: warning: np/0"), HasSubstr("np(_)")));
}

TEST(GulpDirectives, ThatOnlyMatterToPrologArePassedOver) {
  EXPECT_EQ(count_with(R"(
    :- ensure_loaded('earley.pl'), use_module(library(lists)).
    :- dynamic extra/1.  :- multifile word/2.  :- [gulp3swi].
    s --> [a] ; [b], { extra(_) }.)",
                       "a"),
            "1");
}

TEST(GulpDirectives, LeaveTheStartCategoryUnconstrainedByDefault) {
  EXPECT_EQ(to_string(Grammar::from_string("word(n, a). s(num:sg, x) --> n.").start()), "s(_,_)");
}

TEST(GulpFiles, AreIncludedRelativeToTheIncluderAndCyclesAreRefused) {
  std::map<std::string, std::string> files{
      {"g/main.glp", ":- include(parts/rules). s --> a."},
      {"g/parts/rules.glp", ":- ensure_loaded('../main.glp'). a --> [a]."}};
  const LoadOptions options{.start = "s", .read_file = [&](const std::filesystem::path& path) {
                              return files.contains(path) ? std::optional(files[path])
                                                          : std::nullopt;
                            }};
  EXPECT_EQ(Parser(Grammar::load("g/main.glp", options)).parse("a").count(), 1);
  files["g/parts/rules.glp"] = ":- include('../main').";
  EXPECT_THAT(error_from([&] { Grammar::load("g/main.glp", options); }),
              HasSubstr("g/parts/rules.glp:1:12: error: g/main.glp includes itself"));
}

TEST(GulpWords, MayBeListsSpacedAtomsSetsAndNumbers) {
  const std::string grammar =
      "s --> n. word(n, [new, york]). word(n, 'new york'). word(n, (a ; b)). word(n, 42).";
  for (const char* sentence : {"new york", "b", "42"})
    EXPECT_EQ(count_with(grammar, sentence), "1") << sentence;
}

// Each pair is one term to SWI-Prolog 9's read_term/2.
TEST(GulpSyntax, ReadsTermsAsSwiPrologDoes) {
  const std::vector<std::pair<std::string, std::string>> pairs{
      {R"(f(0''', 0'\n, 0'\\, 0'\x41\, 0' ))", "f(39, 10, 92, 65, 32)"},
      {"f(16'FF, 2'101, 36'zz, 1_000_000)", "f(255, 5, 1295, 1000000)"},
      {"f(100000000000000000000.0, 1E5)", "f(1.0e20, 100000.0)"},
      {"f(-is, - mod)", "f(-(is), -(mod))"},
      {"- is x", "is(-, x)"},
      {"- mod(a)", "-(mod(a))"}};
  for (const auto& [text, same] : pairs) EXPECT_EQ(Term::read(text), Term::read(same)) << text;
}

TEST(GulpSyntax, PrintsLargeAndSmallNumbersSoThatTheyReadBack) {
  EXPECT_EQ(to_string(Term::read("f(1e20, 1.0e-7, 2.50)")), "f(1.0e+20,1.0e-07,2.5)");
}

TEST(GulpSyntax, TakesDeclarationsAsOperatorsOnlyInDirectives) {
  EXPECT_EQ(Term::read("table-a"), Term::read("-(table, a)"));
  EXPECT_THAT(load_error("s --> table np."), HasSubstr("expected a comma"));
  EXPECT_EQ(count_with(":- public s/2. :- dynamic p/1 as incremental. s --> [a] ; {p(_)}.", "a"),
            "1");
}

TEST(GulpSyntax, TakesTheOperatorsThatAModuleExports) {
  EXPECT_EQ(
      count_with(":- module(m, [s//0, op(200, xfx, of)]). s --> a of b. a of b --> [a].", "a"),
      "1");
}

TEST(GulpSyntax, TakesEmptyBracketsAsFunctors) {
  EXPECT_EQ(count_with("s --> [W], {}(W = a).", "a"), "1");
  EXPECT_EQ(Term::read("[](a)").name(), "[]");
}

TEST(GulpSyntax, StopsAtEndOfFile) {
  EXPECT_EQ(count_with("s --> [a].\nend_of_file.\ns --> [b].\nSome notes.", "b"), "0");
}

TEST(GulpErrors, CountColumnsOnALongLineWithoutCopyingIt) {
  std::string line;
  for (int i = 0; i < 1000; ++i) line += "w('é'). ";
  EXPECT_EQ(load_error("s --> [a].\n" + line + "a b."),
            "<string>:2:8003: error: expected a comma or a full stop, but found b");
}

TEST(GulpWarnings, StopAtTheirLimitAndSaySo) {
  std::string grammar = "np(_) --> [a].\n";
  for (int i = 0; i < 1500; ++i) grammar += "s --> np.\n";
  const std::vector<Diagnostic> warnings = Grammar::from_string(grammar).warnings();
  ASSERT_EQ(warnings.size(), 1001);
  EXPECT_THAT(warnings.back().message, HasSubstr("limit of 1000 warnings"));
}

}  // namespace
}  // namespace concord
