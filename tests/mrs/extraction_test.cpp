#include <gmock/gmock.h>

#include "concord/mrs.hpp"
#include "fixtures.hpp"
#include "tdl_example.hpp"

namespace concord {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

Tree first_tree(const Grammar& grammar, std::string_view sentence = "Kim barks") {
  return Parser(grammar).parse(sentence).trees().next().value();
}

std::string meaning_with(const std::string& settings, const std::string& more_types = "") {
  const Grammar grammar =
      tdl_example({{"types.tdl", tdl_example_file("types.tdl") + more_types}}, settings);
  return to_string(mrs_of(first_tree(grammar)));
}

// Those of Kim, who is singular, and then those of the barking.
std::string properties_by(const std::string& mapping) {
  const Mrs mrs = mrs_of(first_tree(tdl_example({{"semi.vpm", mapping}})));
  std::string text;
  for (const Mrs::Relation& relation : mrs.relations) {
    const std::string& variable = relation.arguments.at(0).second;
    text += variable.substr(0, variable.size() - 1) + '[';
    for (const auto& [name, value] : mrs.variables.at(variable))
      text.append(name).append("=").append(value).append(";");
    text += ']';
  }
  return text;
}

TEST(Meanings, HaveEachRelationWithTheCharactersOfItsWords) {
  EXPECT_EQ(to_string(mrs_of(first_tree(tdl_example(), "The hot dogs, bark!"))),
            "[ LTOP: h0 INDEX: e2 RELS: <"
            " [ \"_the_q_rel\"<0:3> LBL: h3 ARG0: x4 [ x NUM: pl ] RSTR: h5 BODY: h6 ]"
            " [ \"_hot+dog_n_rel\"<4:12> LBL: h7 ARG0: x4 ]"
            " [ \"_bark_v_rel\"<14:18> LBL: h1 ARG0: e2 ARG1: x4 ] >"
            " HCONS: < h0 qeq h1 h5 qeq h7 > ]");
}

TEST(Meanings, KeepApartVariablesThatAreAlike) {
  const Mrs mrs = mrs_of(first_tree(tdl_example(), "the dog sees the dog"));
  EXPECT_EQ(mrs.relations.size(), 5);
  EXPECT_EQ(mrs.variables.size(), 13);  // Two tops, an event, and five for each noun phrase.
}

TEST(Meanings, OfAPhraseHaveOnlyItsOwnRelations) {
  EXPECT_EQ(to_string(mrs_of(first_tree(tdl_example()).daughters().at(0))),
            "[ LTOP: h0 INDEX: x2 [ x NUM: sg ] RELS: <"
            " [ \"named_rel\"<0:3> LBL: h1 CARG: \"Kim\" ARG0: x2 ] > HCONS: < h0 qeq h1 > ]");
}

TEST(Meanings, HaveTheTopThatTheConfigurationAsksFor) {
  EXPECT_THAT(meaning_with("invent-ltop := false."), HasSubstr("<4:9> LBL: h0 "));
  EXPECT_THAT(meaning_with("invent-ltop := false."), HasSubstr("HCONS: < > ]"));
  EXPECT_THAT(meaning_with("top-hcons-type := leq."), HasSubstr("HCONS: < h0 leq h1 >"));
}

TEST(Meanings, LackTheDeletedRolesAndValuesThatAreNoVariables) {
  const std::string types = "relation :+ [ CFROM *top*, FLAG number, OPEN *top* ].";
  EXPECT_THAT(meaning_with("", types), HasSubstr("ARG0: x4 [ x NUM: sg ] OPEN: u5 ]"));
  EXPECT_THAT(meaning_with("mrs-deleted-roles := ARG1 OPEN CFROM.", types),
              HasSubstr("LBL: h1 ARG0: e2 ]"));
}

TEST(Meanings, HaveIndividualConstraintsIfThoseAreEnabled) {
  const std::string types = R"(
      focus := *top* & [ IARG1 semarg, IARG2 semarg ].
      mrs :+ [ ICONS list ].
      binary-phrase :+ [ CONT [ HOOK.INDEX #e, ICONS < focus & [ IARG1 #e, IARG2 #x ] > ],
                         ARGS.FIRST.CONT.HOOK.INDEX #x ].)";
  EXPECT_THAT(meaning_with("enable-icons := yes.", types), HasSubstr("ICONS: < e2 focus x4 > ]"));
  EXPECT_THAT(meaning_with("", types), Not(HasSubstr("ICONS")));
}

TEST(Meanings, HaveTheUsualSortsAndTheGrammarsOwnPropertiesWithoutAMapping) {
  EXPECT_THAT(meaning_with("variable-property-mapping := ."),
              HasSubstr("LBL: h3 CARG: \"Kim\" ARG0: x4 [ x NUMBER: singular ]"));
}

TEST(Meanings, NeedAGrammarThatHasThem) {
  EXPECT_THAT(error_from([] { meaning_with("semantics-path := SEM."); }),
              StartsWith("config.tdl:12:1: error: the grammar has no feature SEM"));
  const Grammar plain = Grammar::from_string("s --> [a].");
  EXPECT_FALSE(has_mrs(plain));
  EXPECT_THAT(error_from([&] { mrs_of(first_tree(plain, "a")); }), HasSubstr("not in TDL"));
  EXPECT_THAT(error_from([&] { to_derivation(first_tree(plain, "a")); }), HasSubstr("not in TDL"));
}

TEST(VariableMappings, UseTheFirstRuleThatLeadsOutOfTheGrammar) {
  EXPECT_EQ(properties_by("event << a\nevent <= b\nsemarg == c\nevent => d\nsemarg <> i"),
            "i[]d[]");
  EXPECT_EQ(properties_by("* >> *"), "ref-ind[]event[]");
  EXPECT_EQ(properties_by("NUMBER : N\n number == a\n absent <> b\n Number >> c\n * <> *"),
            "x[N=c;]e[]");
}

TEST(VariableMappings, MatchAbsentValuesAndSorts) {
  EXPECT_EQ(properties_by("NUMBER : N\n * >> !\n ! >> none"), "x[]e[N=none;]");
  EXPECT_EQ(properties_by("TENSE : T\n [e] >> untensed"), "x[]e[T=untensed;]");
  EXPECT_EQ(properties_by("TENSE : T\n [ref-ind] >> never"), "x[T=never;]e[]");
}

TEST(VariableMappings, JoinAndDivideProperties) {
  EXPECT_EQ(properties_by("NUMBER : NUM PERS ; two\n * <> * 3"), "x[NUM=singular;PERS=3;]e[]");
  EXPECT_EQ(properties_by("NUMBER A.B : N\n singular * <> a\n singular ! <> b"), "x[N=b;]e[]");
}

TEST(VariableMappings, ReportAFaultAtItsPlace) {
  const auto error_in = [](const char* text) { return error_from([&] { properties_by(text); }); };
  EXPECT_THAT(error_in("A : B C\n a <> b"), StartsWith("semi.vpm:2:7: error: expected 2 values"));
  EXPECT_THAT(error_in("event >< e"), StartsWith("semi.vpm:1:7: error: expected one of <>"));
  EXPECT_THAT(error_in("\nA :"), StartsWith("semi.vpm:2:1: error: expected paths"));
}

TEST(Derivations, NameEachRuleAndEntry) {
  EXPECT_EQ(to_derivation(first_tree(tdl_example(), "The hot dogs bark.")),
            "(1 subject-head 0 0 4 (2 specifier-head 0 0 3 (3 the 0 0 1 (\"The\"))"
            " (4 plural-noun 0 1 3 (5 hot-dog 0 1 3 (\"hot dogs\")))) (6 bark 0 3 4 (\"bark\")))");
}

}  // namespace
}  // namespace concord
