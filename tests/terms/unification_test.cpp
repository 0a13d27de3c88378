#include <gmock/gmock.h>

#include "fixtures.hpp"
#include "notation/term_reader.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {
namespace {

std::string unified(std::string_view a, std::string_view b, Notation notation = Notation::gulp) {
  const std::optional<Term> result = unify(Term::read(a, notation), Term::read(b, notation));
  return result ? to_string(*result) : "fails";
}

bool is_more_general(std::string_view a, std::string_view b) {
  return subsumes(Term::read(a), Term::read(b));
}

std::string restricted(std::string_view term, const std::vector<std::string>& paths) {
  return to_string(restrict(Term::read(term), paths));
}

TEST(Unify, JoinsTheFeaturesOfOpenStructures) {
  EXPECT_EQ(unified("agr:num:sg", "case:nom..agr:per:3"), "agr:(num:sg..per:3)..case:nom");
  EXPECT_EQ(unified("agr:num:sg", "agr:num:pl"), "fails");
  EXPECT_EQ(unified("num:_", "atom"), "fails");
}

TEST(Unify, KeepsSharedValuesOneValue) {
  EXPECT_EQ(unified("x:V..y:V", "x:num:sg..y:per:3"), "x:(A=num:sg..per:3)..y:A");
  EXPECT_EQ(unified("x:(V=per:3)..y:V", "x:num:sg..y:num:pl"), "fails");
  EXPECT_EQ(unified("x:per:3..y:per:3", "x:num:sg..y:num:pl"),
            "x:(num:sg..per:3)..y:(num:pl..per:3)");
}

TEST(Unify, TakesCompoundsWithTheSameArgumentsForOneValue) {
  EXPECT_EQ(Term::read("p(X = f(_), X)"), Term::read("p(f(Y), f(Y))"));
  EXPECT_NE(Term::read("p(X = f(_), X)"), Term::read("p(f(_), f(_))"));
}

TEST(Unify, FailsWhereItWouldBuildACycle) {
  EXPECT_EQ(unified("p(X, X)", "p(Y, f(Y))"), "fails");
  EXPECT_EQ(unified("a:X..b:X", "a:(Y=n:1)..b:next:Y"), "fails");
  EXPECT_EQ(unified("p(X, Y, f(X), g(Y))", "p(A, B, B, A)"), "fails");
}

TEST(Unify, NarrowsSetsAndComplements) {
  EXPECT_EQ(unified("nom;acc;gen", "acc;dat;gen"), "(acc;gen)");
  EXPECT_EQ(unified("nom;acc", "\\+ nom"), "acc");
  EXPECT_EQ(unified("\\+ nom", "\\+ (acc;1)"), "(\\+ (1;acc;nom))");
  EXPECT_EQ(unified("nom;acc", "\\+ (acc;nom)"), "fails");
  EXPECT_EQ(unified("\\+ nom", "f(x)"), "fails");
  EXPECT_EQ(unified("p(X = (a;b;c), X)", "p(\\+ a, \\+ b)"), "p(c,c)");
}

TEST(Unify, FollowsNltkOnSlashesBooleansAndNumbers) {
  EXPECT_EQ(unified("VP", "VP/NP", Notation::nltk), "fails");
  EXPECT_EQ(unified("VP/?x", "VP[+AUX]/NP", Notation::nltk), "VP[+AUX]/NP");
  EXPECT_EQ(unified("[+F]", "[F=1]", Notation::nltk), "[+F]");
  EXPECT_EQ(unified("[P=3]", "[P='3']", Notation::nltk), "fails");
  EXPECT_EQ(unified("[a=(1)[], b->(1)]", "[a=[n=1], b=[m=2]]", Notation::nltk),
            "[a=(1)[m=2, n=1], b->(1)]");
}

TEST(Subsumption, CountsSharingAsInformation) {
  EXPECT_TRUE(is_more_general("x:per:3..y:per:3", "x:(V=per:3)..y:V"));
  EXPECT_FALSE(is_more_general("x:(V=per:3)..y:V", "x:per:3..y:per:3"));
  EXPECT_TRUE(is_more_general("x:V..y:V", "x:sg..y:sg"));
  EXPECT_TRUE(is_more_general("x:f:V..y:f:V", "x:(S=g:1)..y:S"));
}

TEST(Restriction, KeepsOnlyTheListedPathsWithTheirSharing) {
  EXPECT_EQ(restricted("np(agr:(num:sg..per:3)..case:nom)", {"agr:num"}), "np(agr:num:sg)");
  EXPECT_EQ(restricted("a(n:s(s(0)))", {"n"}), "a(n:s(_))");
  EXPECT_EQ(restricted("v(x:A..y:A..z:A)", {"x", "y"}), "v(x:A..y:A)");
  EXPECT_EQ(restricted("v(x:A..y:A)", {"x"}), "v({})");
}

TEST(Sharing, KeepsTheIdOfEachPartThatDidNotChange) {
  TermStore store;
  Unifier unifier(store);
  const auto read = [&](std::string_view text) {
    return read_term(text, "", Notation::gulp, false, store);
  };
  const auto at = [&](TermId term, std::string_view feature) {
    return store.node(term).value_of(store.atom(feature));
  };
  const TermId a = read("left:(deep:f(_, [1, 2])..x:1)..both:(p:q:r..num:sg)");
  const TermId b = read("right:y:z:2..both:per:3");
  const TermId result = *unify(unifier, a, b);
  EXPECT_EQ(at(result, "left"), at(a, "left"));
  EXPECT_EQ(at(result, "right"), at(b, "right"));
  EXPECT_EQ(at(at(result, "both"), "p"), at(at(a, "both"), "p"));
  EXPECT_EQ(unify(unifier, result, a), result);
}

TEST(Sharing, BuildsNothingOnFailure) {
  TermStore store;
  Unifier unifier(store);
  const TermId a = read_term("a:x:1..z:1", "", Notation::gulp, false, store);
  const TermId b = read_term("a:y:2..z:2", "", Notation::gulp, false, store);
  // Nodes are laid end to end, so two that are made in turn are a fixed distance apart.
  const auto next_offset = [&](TermId argument) {
    return payload_of(store.compound(kTuple, {argument}));
  };
  const std::uint32_t before = next_offset(kTrue);
  EXPECT_EQ(unify(unifier, a, b), std::nullopt);
  EXPECT_EQ(next_offset(kFalse) - before, Node::kHeader + 1);
}

TEST(Terms, GiveTheirPartsByPath) {
  const Term term = Term::read("np(t(a, [b, c]), agr:(num:N..per:(1;2))..other:N)");
  EXPECT_EQ(term.name(), "np");
  EXPECT_EQ(term.at("agr:per")->kind(), Term::Kind::one_of);
  EXPECT_EQ(term.at("1:2")->kind(), Term::Kind::list);
  EXPECT_EQ(term.at("1.2.2")->name(), "c");
  EXPECT_EQ(term.at("agr.num")->tag().value(), term.at("other")->tag().value());
  EXPECT_FALSE(term.at("agr:case"));
}

TEST(Terms, MayBeOfAnyDepthIfClosedAndOtherwiseMeetALimit) {
  std::string list = "[0";
  for (int i = 0; i < 50'000; ++i) list += ",0";
  EXPECT_EQ(unified(list + "]", "_"), list + "]");
  EXPECT_THAT(error_from([&] { Term::read(list + "|_]"); }),
              testing::HasSubstr("limit of 5000 levels"));
}

}  // namespace
}  // namespace concord::detail
