// Types in GULP: what the declarations say, and what inference makes of values.
#include <gmock/gmock.h>

#include "concord/clash.hpp"
#include "concord/types.hpp"
#include "fixtures.hpp"

namespace concord {
namespace {

using testing::ElementsAre;

// All on the first line, so that what a test adds is on the second.
const std::string kSigns =
    ":- type(sign, head:pos..comps:list..sem:_). :- type(pos). "
    ":- type(agreeing, pos..agr:agr). :- type(verbal, pos..form:form). "
    ":- type(noun, agreeing..case:case). :- type(verb, agreeing..verbal..aux:(yes;no)). "
    ":- type(agr, per:(1;2;3)..num:num). :- subtypes(num, [sg, pl]). "
    ":- subtypes(case, [nom, oblique]). :- subtypes(oblique, [acc, dat]). "
    ":- subtypes(form, [fin, base]). :- type(echo, sign..sem:S..comps:[sem:S]). "
    "unused --> [].\n";

Term typed(std::string_view text) {
  static const Grammar grammar = Grammar::from_string(kSigns);
  return read_term(grammar, text);
}

std::string unified(std::string_view a, std::string_view b) {
  const std::optional<Term> both = unify(typed(a), typed(b));
  return both ? to_string(*both) : "fails";
}

std::string count_typed(const std::string& rules, std::string_view sentence) {
  return count_with(kSigns + ":- start(s).\n" + rules, sentence);
}

// As "line:column message".
std::string first_fault(const std::string& text, const LoadOptions& options = {}) {
  try {
    Grammar::from_string(text, options);
  } catch (const Error& error) {
    const Diagnostic& first = error.diagnostics().front();
    return std::to_string(first.location.line) + ":" + std::to_string(first.location.column) + " " +
           first.message;
  }
  return {};
}

LoadOptions with_file(const std::string& name, const std::string& text) {
  return {.read_file = [=](const std::filesystem::path& path) {
    return path == name ? std::optional(text) : std::nullopt;
  }};
}

TEST(TypedValues, HaveTheTypeThatTheirFeaturesNeed) {
  EXPECT_EQ(type_of(typed("case:nom")), "noun");
  EXPECT_EQ(type_of(typed("agr:_..form:fin")), "verb");
  EXPECT_EQ(type_of(typed("head:case:X..sem:X").at("sem").value()), "case");
  EXPECT_EQ(type_of(typed("f(1)")), "");
}

TEST(TypedValues, MeetInACommonSubtypeAndTakeOnItsConstraint) {
  EXPECT_EQ(unified("agreeing", "verbal"), "verb..aux:(no;yes)");
  EXPECT_EQ(unified("noun", "verbal"), "fails");
  EXPECT_EQ(unified("echo", "sem:love(kim)"), "echo..comps:[sem:love(kim)]..sem:love(kim)");
}

TEST(TypedValues, HoldListsSetsAndNumbers) {
  EXPECT_EQ(unified("comps:[a|_]", "comps:[_,b]"), "sign..comps:[a,b]");
  EXPECT_EQ(unified("list", "[]"), "[]");
  EXPECT_EQ(unified("list", "f(a)"), "fails");
  EXPECT_EQ(unified("per:(\\+ 1)", "per:(1;3)"), "agr..per:3");
  EXPECT_EQ(unified("case:(nom;oblique)", "case:(\\+ dat)"), "noun..case:(acc;nom)");
  EXPECT_EQ(unified("oblique", "\\+ acc"), "dat");
}

TEST(TypedValues, GiveALeftOutFeatureItsUsualValue) {
  EXPECT_EQ(to_string(typed("noun").at("agr:num").value()), "num");
  EXPECT_EQ(typed("noun").at("form"), std::nullopt);
}

TEST(TypedValues, SubsumeByTheirTypes) {
  EXPECT_TRUE(subsumes(typed("head:agreeing..comps:list"), typed("head:case:acc..comps:[]")));
  EXPECT_FALSE(subsumes(typed("case:acc"), typed("case:oblique")));
}

TEST(TypedValues, ReadBackAsTheyArePrinted) {
  for (const char* text : {"sign", "echo..head:verb", "head:agr:A..sem:f(A, noun/verb, \"noun\")",
                           "comps:[case:oblique|list]", "sem:(\"sign\";3)", "head:H..sem:[H]"})
    EXPECT_EQ(typed(to_string(typed(text))), typed(text)) << to_string(typed(text));
}

TEST(TypedValues, NameThePathAndTheTypesOfAClash) {
  const Clash clash = find_clash(typed("head:case:nom"), typed("head:form:fin")).value();
  EXPECT_EQ(clash.path + " " + type_of(clash.left) + " " + type_of(clash.right),
            "head noun verbal");
}

TEST(TypeDeclarations, GetAGreatestCommonSubtypeThatPrintsAsItsParents) {
  const Grammar grammar = Grammar::from_string(
      ":- subtypes(a, [c, d]).  :- subtypes(b, [c, d]).  :- subtypes(a, [e]).  s --> [].");
  const Term both = unify(read_term(grammar, "a"), read_term(grammar, "b")).value();
  EXPECT_EQ(to_string(both), "a..b");
  EXPECT_TRUE(unify(both, read_term(grammar, "d")));
  EXPECT_FALSE(unify(both, read_term(grammar, "e")));
}

TEST(TypeDeclarations, AddUpInAnyOrderAndInAnyFile) {
  const Grammar grammar = Grammar::from_string(
      ":- start(t..g:x).  f:x --> [a].  :- type(t, f:X..g:X).  :- include('more.glp').",
      with_file("more.glp", ":- type(t, u).  :- type(u, h:_).  f:y --> [b]."));
  EXPECT_EQ(Parser(grammar).parse("a").count(), 1);
  EXPECT_EQ(Parser(grammar).parse("b").count(), 0);
  const TypeInfo type = find_type(grammar, "t").value();
  EXPECT_THAT(type.parents, ElementsAre("u"));
  EXPECT_THAT(find_type(grammar, "u")->children, ElementsAre("t"));
  EXPECT_EQ(type.features.front().name + " " + type.features.front().introduced_by, "h u");
  ASSERT_EQ(type.definitions.size(), 2);
  EXPECT_EQ(type.definitions[0].text, ":- type(t, f:X..g:X).");
  EXPECT_EQ(type.definitions[1].location.file, "more.glp");
}

TEST(TypeDeclarations, MeanNothingInAProgramAsBefore) {
  const Grammar grammar =
      Grammar::load("old.pl", with_file("old.pl", ":- type(s, t).\n:- label(a, b).\ns --> [a]."));
  EXPECT_THAT(type_names(grammar), ElementsAre());
  EXPECT_THAT(brackets_of(Parser(grammar).parse("a")), ElementsAre("(s a)"));
}

TEST(TypedGrammars, ReportEachFaultAtItsPlace) {
  const std::pair<std::string, std::string> kFaults[] = {
      {"s --> head:(case:nom..verb).",
       "2:13 the feature case belongs to noun, but head is of type verb"},
      {"s --> hed:noun.", "2:7 no type introduces the feature hed"},
      {"s --> head:nuon.", "2:12 the type nuon is not defined"},
      {"s --> case:(nom;ac).", "2:17 the type ac is not defined"},
      {"s --> sgn..sem:a.", "2:7 the type sgn is not defined"},
      {"s --> head:case:sg.", "2:17 at head:case, sg clashes with case"},
      {"s --> per:4.", "2:11 at per, 4 clashes with (1;2;3)"},
      {"s --> comps:f(a).", "2:13 at comps, f(a) clashes with list"},
      {"s --> case:X, num:X.", "2:19 at num, case clashes with num"},
      {"s --> X..sem:X.", "2:14 at sem, this makes a value contain itself"},
      {"s --> head:(noun;verb).", "2:13 noun cannot be in a set"},
      {"p :- q(agr:fin).", "2:12 at agr, fin clashes with agr"},
      {":- start(head:sg).", "2:15 at head, sg clashes with pos"},
      {":- label('N', head:nuon).", "2:20 the type nuon is not defined"},
      {":- type(t, f:nuon).", "2:14 the type nuon is not defined"},
      {":- type(t, nuon).", "2:12 the type nuon is not defined"},
      {":- type(t, echo..comps:[]).", "2:24 at comps, [] clashes with ["},
      {":- type(t, pos..case:nom).", "2:17 the feature case is introduced twice"},
      {":- type(t, t).", "2:1 the type t is its own ancestor"},
      {":- type(t, f:[t]).", "2:1 every t would hold another t, without end"},
      {":- type(list, f:_).", "2:9 the type list is built in"},
      {":- type(t, (a;b)).", "2:13 expected a parent type or feature:value here"},
      {":- subtypes(t, [1]).", "2:17 the name of a type must be an atom"},
  };
  for (const auto& [text, fault] : kFaults)
    EXPECT_THAT(first_fault(kSigns + text), testing::StartsWith(fault));
  EXPECT_EQ(first_fault(kSigns, {.start = "head:sg"}), "1:6 at head, sg clashes with pos");
}

TEST(TypedGrammars, TakeTypesAsCategories) {
  const std::string rules = "s --> oblique, sg.  acc --> [him].  nom --> [he].  num --> [sheep].";
  EXPECT_EQ(count_typed(rules, "him sheep"), "1");
  EXPECT_EQ(count_typed(rules, "he sheep"), "0");
}

TEST(TypedGrammars, KeepWordsThatAreAlsoTheNamesOfTypes) {
  const std::string rules =
      "s --> [case], n@noun, n, n.  word(n, sign).  words(verb, [form]).  "
      "word(n, W) :- listed(W, verb).  word(n, W) :- other(W).  other(\"list\").";
  EXPECT_EQ(count_typed(rules, "case sign form list"), "1");
  EXPECT_EQ(count_typed(rules, "nom sign form list"), "0");
}

TEST(TypedGrammars, ReadAnyWordOfATypeIntoAVariable) {
  const std::string rules = "s --> case:oblique.  case:W --> [W].";
  EXPECT_EQ(count_typed(rules, "dat"), "1");
  EXPECT_EQ(count_typed(rules, "nom"), "0");
}

TEST(TypedGrammars, RunGoalsOnTypedValues) {
  const std::string rules = R"(
    s --> comps:L..sem:N, { length(L, 2), N =:= 3, member(case:C, L), C \= nom }.
    comps:L..sem:N --> x(comps:A..sem:I), x(comps:B..sem:J), { append(A, B, L), N is I + J }.
    x(comps:[case:nom]..sem:1) --> [he].
    x(comps:[case:acc]..sem:2) --> [him].
    x(comps:[case:nom]..sem:2) --> [she].
    x(comps:L..sem:2) --> [none], { length(L, 0) }.)";
  EXPECT_EQ(count_typed(rules, "he him"), "1");
  for (const char* sentence : {"him him", "he she", "he none"})
    EXPECT_EQ(count_typed(rules, sentence), "0") << sentence;
}

TEST(TypedGrammars, InferTheTypesOfAWordTable) {
  const std::string text = kSigns + ":- start(s).  s --> echo..head:case:acc.  s --> n(case:acc).";
  const auto with_rows = [](const std::string& rows) {
    LoadOptions options = with_file("words.csv", "word,category,head:case,case\n" + rows);
    options.lexicons = {"words.csv"};
    return options;
  };
  Parser parser(Grammar::from_string(
      text, with_rows("him,echo,oblique,\nhe,sign,nom,\nit,n,,nom|oblique\nshe,n,,nom\n")));
  for (const char* word : {"him", "it"}) EXPECT_EQ(parser.parse(word).count(), 1) << word;
  for (const char* word : {"he", "she"}) EXPECT_EQ(parser.parse(word).count(), 0) << word;
  EXPECT_EQ(first_fault(text, with_rows("him,echo,sg,\n")), "2:1 at case, sg clashes with case");
}

}  // namespace
}  // namespace concord
