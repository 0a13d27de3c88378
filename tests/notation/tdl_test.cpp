#include <gmock/gmock.h>

#include "tdl_grammar.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

// The value that an entry is given, as TDL.
std::string tdl_value(const std::string& value, const std::string& types = {}) {
  const Forest forest =
      TdlSample{types, "w := sign & [ STEM < \"w\" >, CAT s, VALUE " + value + " ]."}.parse("w");
  return forest.empty() ? "no parse" : to_string(*forest.trees().next()->category().at("VALUE"));
}

TEST(Tdl, ListsAreConsesOfTheGrammarsOwnTypes) {
  EXPECT_EQ(tdl_value("< >"), tdl_value("null"));
  EXPECT_EQ(tdl_value("< ... >"), tdl_value("list"));
  EXPECT_EQ(tdl_value("< n, v >"), tdl_value("[ FIRST n, REST [ FIRST v, REST null ] ]"));
  EXPECT_EQ(tdl_value("< n, ... >"), tdl_value("[ FIRST n ]"));
  EXPECT_EQ(tdl_value("< n . < v > >"), tdl_value("< n, v >"));
  EXPECT_EQ(tdl_value("<! !>"), tdl_value("[ LIST #x, LAST #x ]"));
  EXPECT_EQ(tdl_value("<!n,v!>"), tdl_value("[ LIST < n, v . #x >, LAST #x ]"));
  EXPECT_NE(tdl_value("<! !>"), tdl_value("diff-list"));
}

TEST(Tdl, NamesIgnoreLetterCaseAndStringsKeepIt) {
  EXPECT_EQ(tdl_value("CONS & [ first N ]"), tdl_value("cons & [ FIRST n ]"));
  EXPECT_EQ(tdl_value(R"("Kim")"), R"("Kim")");
  EXPECT_EQ(tdl_value("'kim"), R"("kim")");
  EXPECT_EQ(tdl_value(R"("Kim" & "kim")"), "no parse");
  EXPECT_EQ(tdl_value(R"("n" & n)"), "no parse");
}

TEST(Tdl, CommentsAndDocstringsAreSkipped) {
  EXPECT_EQ(
      tdl_value("a", "#| a := n.\n|# a :< \"\"\"one \" ; two\"\"\" v ; & n\n \"\"\"three\"\"\"."),
      "a");
}

TEST(Tdl, AnAddendumAddsParentsAndFeaturesWithTagsOfItsOwn) {
  const std::string types =
      "a :+ b & [ H #x, I #x ]. a := [ F #x, G #x ]. b := *top*. b :+ \"\"\"b\"\"\".";
  EXPECT_EQ(tdl_value("b & a & [ F n, H v ]", types), "a & [ F n, G n, H v, I v ]");
}

TEST(Tdl, AMeetIsAddedWithTheConstraintsOfAllAboveIt) {
  const std::string types =
      "a := *top*. b := *top*. c := [ F n ]. x := a & b & c. y := a & b & c. z := a.";
  EXPECT_THAT(tdl_value("a & b", types), HasSubstr("glbtype"));
  EXPECT_EQ(tdl_value("a & b", types), tdl_value("b & [ F n ]", types));
  EXPECT_EQ(tdl_value("a & b & x", types), "x");
  EXPECT_EQ(tdl_value("z & b", types), "no parse");
}

TEST(Tdl, AFaultyHierarchyGetsALocatedError) {
  const std::pair<const char*, const char*> cases[] = {
      {"a := b.\nb := a.", "types.tdl:2:1: error: the type b is its own ancestor, by way of a"},
      {"a := sing.", "types.tdl:1:6: error: the type sing is not defined"},
      {"a := [ F n ].\nb := a & [ F v ].", "types.tdl:2:14: error: at F, v clashes with n"},
      {"a := sign & [ CAT n ]. b := sign & [ CAT v ].\nc := a & b.",
       "types.tdl:2:10: error: at CAT, v clashes with n"},
      {"a := [ F n ].\nb := [ F n ].",
       "types.tdl:2:8: error: the feature F is introduced twice, by a and by b"},
      {"a := [ F.G n ].", "types.tdl:1:10: error: no type introduces the feature G"},
      {"a := sign & [ CAT.FIRST n ].",
       "types.tdl:1:19: error: the feature FIRST belongs to cons, but CAT is of type cat"},
      {"a := [ F a ].", "types.tdl:1:1: error: every a would hold another a, without end"},
      {"a := [ F #x & < #x > ].",
       "types.tdl:1:1: error: this describes a value that contains itself"},
      {"a :+ [ F n ].", "types.tdl:1:1: error: there is no type a for this to add to"}};
  for (const auto& [types, error] : cases) EXPECT_EQ(TdlSample{types}.error(), error);
}

TEST(Tdl, ReadingGoesOnAfterAFaultOfSyntax) {
  const std::string report =
      error_from([] { TdlSample{"a := [ F n .\nb := n\nc := < n."}.load(); });
  EXPECT_THAT(report, HasSubstr("types.tdl:1:12: error: expected a comma or ]"));
  EXPECT_THAT(report, HasSubstr("types.tdl:3:1: error: expected & or a full stop"));
  EXPECT_THAT(report, HasSubstr("types.tdl:3:10: error: expected a type"));
}

TEST(Tdl, FilesAndEnvironmentsAreChecked) {
  EXPECT_THAT(TdlSample{":include \"top\"."}.error(), HasSubstr("top.tdl includes itself"));
  EXPECT_THAT(TdlSample{":include \"absent\"."}.error(), HasSubstr("types.tdl:1:10: error: "));
  EXPECT_THAT(TdlSample{":begin :instance."}.error(), HasSubstr("this :begin has no :end"));
  EXPECT_THAT(TdlSample{":end :type."}.error(), HasSubstr("there is no :begin :type"));
  EXPECT_THAT(TdlSample{"a := " + std::string(5000, '<')}.error(), HasSubstr("past the limit"));
  EXPECT_EQ(TdlSample{.settings = "parsing-roots := rot."}.error(),
            "config.tdl:3:1: error: there is no root rot");
}

TEST(Tdl, AnEntryThatDescribesNothingIsLeftOutWithAWarning) {
  const Grammar grammar =
      TdlSample{.entries = R"(w := sign & [ STEM < "w" >, CAT s & n ].)"}.load();
  ASSERT_EQ(grammar.warnings().size(), 1);
  EXPECT_EQ(grammar.warnings()[0].message, "at CAT, n clashes with s, so the entry w is left out");
}

TEST(Tdl, WhatIsNotUsedGetsOneMessage) {
  const Grammar grammar = TdlSample{.entries = R"(
      :begin :instance :status token-mapping-rule.
      one := rule & [ +INPUT < [ +FORM ^[a-z]+\.$ ] > ].  two := rule.
      :end :instance.)"}
                              .load();
  ASSERT_EQ(grammar.warnings().size(), 1);
  EXPECT_THAT(grammar.warnings()[0].message, HasSubstr("does not use token mapping"));
}

}  // namespace
}  // namespace concord
