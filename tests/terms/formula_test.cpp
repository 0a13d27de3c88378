#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

std::string reduced(const std::string& expression) {
  return Term::read("<" + expression + ">", Notation::nltk).name();
}

std::string meaning(const std::string& grammar, const std::string& sentence) {
  const Tree tree = parse_with("% start S\n" + grammar, sentence).trees().next().value();
  return to_string(tree.category().at("SEM").value());
}

// The expected texts are what NLTK prints, but for the numbers in new names.
TEST(Logic, HasThePrioritiesOfNltk) {
  EXPECT_EQ(reduced("a & b | c -> d <-> e"), "((((a & b) | c) -> d) <-> e)");
  EXPECT_EQ(reduced("all x y.p(x) and q(y)"), "(all x y.p(x) & q(y))");
  EXPECT_EQ(reduced("not x != y & z"), "(-(-x = y) & z)");
  EXPECT_EQ(reduced("some x.(x = y)"), "exists x.(x = y)");
  EXPECT_EQ(reduced("a & (b & c)"), "(a & b & c)");
}

TEST(Logic, KeepsTheBracketsThatReadingBackNeeds) {
  EXPECT_EQ(to_string(Term::read("<a & (b & c) & d>", Notation::nltk)), "<(a & (b & c) & d)>");
}

TEST(Logic, KeepsAnEquationOutOfAQuantifierOnItsLeft) {
  EXPECT_EQ(reduced("(\\y.(y = ann))(iota x.mayor(x))"), "((iota x.mayor(x)) = ann)");
  EXPECT_EQ(reduced("(-all x.p(x)) = q"), "((-all x.p(x)) = q)");
  EXPECT_EQ(reduced("ann = iota x.mayor(x)"), "(ann = iota x.mayor(x))");
}

TEST(Logic, KeepsArgumentsInsideANegationOrALambda) {
  EXPECT_EQ(reduced("(\\P.-P(a))(p | q)"), "-((p | q)(a))");
  EXPECT_EQ(reduced("(\\P x.P(x))(-p)"), "\\x.((-p)(x))");
}

TEST(Logic, KeepsAnUnknownLogicApartFromWhatIsRoundIt) {
  const std::string words = "A[SEM=<[a] + [b]>] -> 'a'\nB[SEM=<\\x.p(x)>] -> 'b'\n";
  EXPECT_EQ(meaning(words + "S[SEM=<-?a>] -> A[SEM=?a]", "a"), "<-([a] + [b])>");
  EXPECT_EQ(meaning(words + "S[SEM=<[c] + ?b(c)>] -> B[SEM=?b]", "b"), "<[c] + (\\x.p(x))(c)>");
}

TEST(Logic, ReducesWithoutCapture) {
  EXPECT_EQ(reduced("(\\P.P(john))(\\x.walk(x))"), "walk(john)");
  EXPECT_EQ(reduced("(\\x y.see(x,y))(y)"), "\\z1.see(y,z1)");
  EXPECT_EQ(reduced("\\x.((\\P.exists x.P(x))(\\y.see(x,y)))"), "\\x.exists z1.see(x,z1)");
}

TEST(Logic, MeetsALimitWhereReductionNeverEnds) {
  EXPECT_THAT(error_from([] { reduced("(\\P.P(P))(\\P.P(P))"); }),
              testing::HasSubstr("limit of 5000000 steps"));
}

TEST(Logic, ComposesMeaningsUpTheTree) {
  EXPECT_EQ(meaning(R"(
    S[SEM=<?subj(?vp)>] -> NP[SEM=?subj] V[SEM=?vp]
    NP[SEM=<app(?d, ?n)>] -> D[SEM=?d] N[SEM=?n]
    D[SEM=<\P Q.all x.(P(x) -> Q(x))>] -> 'every'
    N[SEM=<dog>] -> 'dog'
    V[SEM=<\x.bark(x)>] -> 'barks')",
                    "every dog barks"),
            "<all x.(dog(x) -> bark(x))>");
}

TEST(Logic, LeavesMeaningsOutOfTheChart) {
  std::string sentence;
  for (int i = 0; i < 20; ++i) sentence += "a ";
  EXPECT_EQ(count_with("% start S\nS[SEM=<f(?a, ?b)>] -> S[SEM=?a] S[SEM=?b]\nS[SEM=<c>] -> 'a'",
                       sentence),
            "1767263190");
}

TEST(Logic, GivesEachUseOfAnAtVariableANewName) {
  EXPECT_EQ(meaning("S[SEM=<(?a & ?b)>] -> N[SEM=?a] N[SEM=?b]\nN[SEM=<p(@x, @x)>] -> 'a'", "a a"),
            "<(p(z1,z1) & p(z2,z2))>");
}

TEST(Logic, CarriesAnUnknownLogicAsText) {
  const std::string grammar = "S[SEM=<DRS([x],[?n(x)]) + ?n>] -> N[SEM=?n]\nN[SEM=<dog>] -> 'dog'";
  EXPECT_EQ(meaning(grammar, "dog"), "<DRS([x],[dog(x)]) + dog>");
  EXPECT_EQ(Grammar::from_string(grammar).warnings().size(), 1);
}

TEST(Sums, SpliceTuplesAndUniteSets) {
  const std::string words = "A[T=(x, y), U={b, a}] -> 'a'\nA[T=z, U={c, a}] -> 'b'\n";
  EXPECT_EQ(meaning("S[SEM=(?p + and + ?q)] -> A[T=?p] A[T=?q]\n" + words, "a b"),
            "(x, y, and, z)");
  EXPECT_EQ(meaning("S[SEM={?p + ?q}] -> A[U=?p] A[U=?q]\n" + words, "b a"), "{a, b, c}");
}

TEST(Sums, AreComparedAfterTheyAreWorkedOut) {
  EXPECT_EQ(
      count_with(
          "S -> P[V={a, b}]\nP[V={?x + ?y}] -> W[V=?x] W[V=?y]\nW[V={a}] -> 'a'\nW[V={b}] -> 'b'",
          "b a"),
      "1");
}

}  // namespace
}  // namespace concord
