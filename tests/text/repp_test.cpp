#include "text/repp.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "fixtures.hpp"
#include "notation/tdl/repp_reader.hpp"
#include "tdl_example.hpp"

namespace concord::detail {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

// Each token with its characters. The files whose names end in .rpp are modules.
std::string repp_tokens(const std::string& rules, std::string_view sentence,
                        const std::map<std::string, std::string>& files = {}) {
  Sources sources;
  Faults faults(sources);
  const OpenSource open = [&](const std::filesystem::path& path) -> const Source& {
    if (!files.contains(path)) throw Error("there is no such file");
    return sources.add(path, files.at(path));
  };
  std::vector<const Source*> modules;
  for (const auto& [name, text] : files) {
    if (name.ends_with(".rpp")) modules.push_back(&open(name));
  }
  const auto repp = read_repp(sources.add("main", rules), modules, open, faults);
  faults.finish();
  std::string text;
  for (const Token& token : repp->tokenize(sentence, sources)) {
    text += fmt::format("{}{}<{}:{}>", text.empty() ? "" : " ", token.text, token.characters.begin,
                        token.characters.end);
  }
  return text;
}

std::string repp_error(const std::string& rules, std::string_view sentence = "a",
                       const std::map<std::string, std::string>& files = {}) {
  return error_from([&] { repp_tokens(rules, sentence, files); });
}

TEST(Repp, SplitsAtItsPatternOrElseAtSpaces) {
  EXPECT_EQ(repp_tokens("", " a\tb,c"), "a<1:2> b,c<3:6>");
  EXPECT_EQ(repp_tokens("; a comment\n@1.0\n:[ ,]", "a, b,c"), "a<0:1> b<3:4> c<5:6>");
  EXPECT_EQ(repp_tokens(":(?<=.)", "犬が"), "犬<0:1> が<1:2>");
  EXPECT_EQ(repp_tokens("!^$\t ", ""), "");
}

TEST(Repp, KeepsTheCharactersOfWhatAGroupCopies) {
  EXPECT_EQ(repp_tokens("!(\\w)(n't)\t\t\\1 \\2", "é isn't"), "é<0:1> is<2:4> n't<4:7>");
  EXPECT_EQ(repp_tokens("!(a+) (?<last>b+)\t\\g<last> \\1", "aa b"), "b<3:4> aa<0:2>");
  EXPECT_EQ(repp_tokens("!(a)|(b)\t \\1\\2 ", "ab"), "a<0:1> b<1:2>");
  EXPECT_EQ(repp_tokens("!(a)\t\\12", "a"), "a2<0:1>");
}

TEST(Repp, GivesNewTextTheCharactersOfWhatItReplaces) {
  EXPECT_EQ(repp_tokens("!won't\twill not", "I won't"), "I<0:1> will<2:7> not<2:7>");
  EXPECT_EQ(repp_tokens("!(a)--(b)\t\\1 – \\2", "a--b"), "a<0:1> –<1:3> b<3:4>");
  EXPECT_EQ(repp_tokens("!<.*?>\t", "<b>a</b> c"), "a<3:4> c<9:10>");
}

TEST(Repp, RepeatsAGroupUntilItChangesNothing) {
  const std::string rule = "!(\\S)([).])( |$)\t\\1 \\2\\3\n";
  EXPECT_EQ(repp_tokens(rule, "a)."), "a)<0:2> .<2:3>");
  EXPECT_EQ(repp_tokens(">1\n#1\n" + rule + "#", "a)."), "a<0:1> )<1:2> .<2:3>");
  EXPECT_EQ(repp_tokens("#1\n" + rule + "#", "a)."), "a).<0:3>");
}

TEST(Repp, RunsOnceEachModuleThatIsGivenAndIncludesFiles) {
  EXPECT_EQ(
      repp_tokens(">twice\n>absent\n<more", "a", {{"twice.rpp", ":b\n!a\taa"}, {"more", "!a\tb"}}),
      "bb<0:1>");
}

TEST(Repp, LeavesMaskedTextWhole) {
  const std::string mask = "=\\w+@\\w+\\.org\n";
  EXPECT_EQ(repp_tokens(mask + "!(\\.)\t \\1 ", "a@b.org."), "a@b.org<0:7> .<7:8>");
  EXPECT_EQ(repp_tokens(mask + "!a\tx", "a a@b.org"), "x<0:1> a@b.org<2:9>");
  EXPECT_EQ(repp_tokens(mask + "!(?=@)\t ", "a@b.org"), "a@b.org<0:7>");
  EXPECT_EQ(repp_tokens(mask + "!<(.*)>\t\\1", "<a@b.org>"), "a@b.org<1:8>");
}

TEST(Repp, ReportsEachFaultAtItsPlace) {
  EXPECT_THAT(repp_error("\n!a(b\tc"), StartsWith("main:2:5: error: in this pattern: missing"));
  EXPECT_THAT(repp_error("!(a)\tx\\2"), StartsWith("main:1:7: error: the pattern has no group 2"));
  EXPECT_THAT(repp_error("!a b"), StartsWith("main:1:1: error: this rule has no tab"));
  EXPECT_THAT(repp_error(">3"), StartsWith("main:1:1: error: there is no group 3"));
  EXPECT_THAT(repp_error("#1"), StartsWith("main:1:1: error: this group is never closed"));
  EXPECT_THAT(repp_error("#"), StartsWith("main:1:1: error: no group is open"));
  EXPECT_THAT(repp_error(":a\n:b"), StartsWith("main:2:1: error: there is already a pattern"));
  EXPECT_THAT(repp_error("a"), StartsWith("main:1:1: error: a line of REPP must begin"));
  EXPECT_THAT(repp_error("\n<absent"), StartsWith("main:2:1: error: there is no such file"));
  EXPECT_THAT(repp_error("<a", "", {{"a", "<a"}}), StartsWith("a:1:1: error: a includes itself"));
}

TEST(Repp, StopsRulesThatRunAway) {
  EXPECT_THAT(repp_error("#1\n!(.+)\t\\1\\1\n#\n>1"),
              StartsWith("main:2:1: error: the tokenizer is past its limit"));
  EXPECT_THAT(repp_error("!^(a|aa)+$\tb", std::string(100, 'a') + 'b'), HasSubstr("its limit"));
  EXPECT_THAT(repp_error("#1\n>1\n#\n>1"), StartsWith("main:2:1: error: the tokenizer's calls"));
}

TEST(Repp, GivesATreeItsWordsAndTheirPlacesInTheSentence) {
  const Grammar grammar = tdl_example({{"tokens.rpp", ">names"}, {"names.rpp", "!K\\.\tKim "}},
                                      "preprocessor-modules := \"names.rpp\".");
  const Forest forest = Parser(grammar).parse(" K.barks");
  EXPECT_THAT(forest.tokens(), ::testing::ElementsAre("Kim", "barks"));
  EXPECT_EQ(forest.trees().next().value().daughters().at(0).written(), "K.");
  EXPECT_TRUE(Parser(grammar, {.exact_tokens = true}).parse("K. barks").empty());
}

}  // namespace
}  // namespace concord::detail
