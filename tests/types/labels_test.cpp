// Labels, and how typed trees and terms are shown.
#include <gmock/gmock.h>

#include "concord/types.hpp"
#include "tdl_grammar.hpp"

namespace concord {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

RenderOptions showing(std::string path) { return {.features = std::vector{std::move(path)}}; }

Tree first_tree(const Grammar& grammar, std::string_view sentence) {
  return Parser(grammar).parse(sentence).trees().next().value();
}

TdlSample labelled_sample() {
  return {.types = R"(label := sign & [ LABEL-NAME string ].
                      meta := sign & [ META-PREFIX string, META-SUFFIX string ].
                      sign :+ [ SLASH diff-list ].)",
          .entries = R"(kim_n := sign & [ STEM < "kim" >, CAT n, SLASH <! !> ].
                        likes_v := sign & [ STEM < "likes" >, CAT v, SLASH <! n !> ].)",
          .rules = "clause := sign & [ CAT s, SLASH <! !>, ARGS < [ CAT n ], [ CAT v ] > ].",
          .others = R"(root := sign & [ CAT s ].
                       np := label & [ CAT n, LABEL-NAME "NP" ].
                       second := label & [ CAT n, LABEL-NAME "N" ].
                       vp := label & [ CAT v, LABEL-NAME "VP" ].
                       slash := meta & [ META-PREFIX "/", META-SUFFIX "" ].)",
          .settings =
              "parsing-roots := root.\n"
              "recursive-label-path-in-sign := SLASH LIST FIRST.\n"
              "recursive-label-path-in-label := CAT."};
}

TEST(TdlLabels, AreTheFirstThatFitWithASlashOrElseTheNameOfTheRule) {
  const Tree tree = first_tree(labelled_sample().load(), "kim likes");
  EXPECT_EQ(to_brackets(tree), "(clause (NP kim) (VP/NP likes))");
  EXPECT_EQ(tree.label(), "");
  EXPECT_EQ(tree.daughters()[0].rule_name(), "kim_n");
}

TEST(TdlLabels, StandForWholeSignsInEveryFormatButMatrices) {
  const Forest forest = labelled_sample().parse("kim likes");
  const Tree tree = forest.trees().next().value();
  for (const std::string& text :
       {to_drawing(tree), to_svg(tree), to_latex(tree), to_json(tree), to_dot(forest)})
    EXPECT_THAT(text, AllOf(HasSubstr("NP"), Not(HasSubstr("STEM"))));
  EXPECT_THAT(to_avm(tree),
              AllOf(HasSubstr("⟨\"kim\"⟩"), HasSubstr("sign"), Not(HasSubstr("FIRST"))));
  EXPECT_THAT(to_json(tree, showing("")),
              HasSubstr(R"("CAT":{"kind":"atom","name":"s","type":"s"})"));
}

TEST(TdlTerms, TakePathsInAnyLetterCase) {
  const Tree kim = first_tree(labelled_sample().load(), "kim likes").daughters()[0];
  EXPECT_EQ(to_brackets(kim, showing("stem.First")), R"((NP([ STEM.FIRST "kim" ]) kim))");
  EXPECT_EQ(to_string(kim.category().at("Rels.list").value()), "list");
}

TEST(TdlTerms, PrintListsAndStringsAsTheyAreWritten) {
  const Grammar grammar = labelled_sample().load();
  for (const char* text :
       {"< >", R"(< n, "a \" \\" >)", "< n, ... >", "sign & [ ARGS < n . #1 & list >, STEM #1 ]",
        "< #1, #1 >", "< < >, < v > >"}) {
    EXPECT_EQ(to_string(read_term(grammar, text)), text);
  }
}

TEST(GulpLabels, AreTheFirstThatSubsumeWithOrWithoutTypes) {
  const std::string grammar = R"(
    :- label('S', s(_)).  :- label('Plural NP', np(num:pl)).  :- label('NP', np(_)).
    :- label(_/G, s([G])).
    s([]) --> np(num:pl), s([np(_)]).
    s([np(_)]) --> np(_), v.
    word(np(_), sheep).  v --> [like].)";
  const Forest forest = parse_with(grammar, "sheep sheep like");
  EXPECT_THAT(brackets_of(forest),
              ElementsAre(R"((S ("Plural NP" sheep) (S/NP (NP sheep) (v like))))"));
  EXPECT_THAT(to_avm(forest.trees().next().value()), HasSubstr("[num pl]"));
}

TEST(GulpLabels, MustBeAtomsOrPointIntoTheirCategory) {
  EXPECT_THAT(error_from([] { Grammar::from_string(":- label(NP, np).  s --> []."); }),
              HasSubstr("1:10: error: a label must be an atom"));
  EXPECT_THAT(error_from([] { Grammar::from_string(":- label(_/G, s(_)).  s --> []."); }),
              HasSubstr("1:12: error: this must stand for a category within"));
}

}  // namespace
}  // namespace concord
