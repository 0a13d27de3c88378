#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "chart/reference_parser.hpp"
#include "fixtures.hpp"

namespace concord {
namespace {

// Terms that are alike enough to unify often, with complements as well as sets.
Term random_term(random::Generator& generator) {
  const std::string extra =
      std::array{"_", "X0", "X1", "(\\+ p)", "(\\+ (q;r))", "[X0|X2]"}[generator.below(6)];
  return Term::read("f:" + text_of(generator.value(2)) + "..g:" + text_of(generator.value(2)) +
                    "..h:" + extra);
}

std::optional<Term> unify_all(const std::optional<Term>& a, const std::optional<Term>& b) {
  return a && b ? unify(*a, *b) : std::nullopt;
}

RC_GTEST_PROP(Unification, IsCommutativeAssociativeAndIdempotent, (unsigned seed)) {
  random::Generator generator(seed);
  for (int i = 0; i < 5; ++i) {
    const Term a = random_term(generator);
    const Term b = random_term(generator);
    const Term c = random_term(generator);
    RC_LOG() << to_string(a) << '\n' << to_string(b) << '\n' << to_string(c) << '\n';
    RC_ASSERT(unify(a, a) == a);
    RC_ASSERT(unify(a, b) == unify(b, a));
    RC_ASSERT(unify_all(unify(a, b), c) == unify_all(a, unify(b, c)));
  }
}

RC_GTEST_PROP(Unification, GivesTheMostGeneralTermThatBothSubsume, (unsigned seed)) {
  random::Generator generator(seed);
  // Two generalisations of one term, made by restriction, which does not use unification's result.
  const Term specific = random_term(generator);
  const auto generalised = [&] {
    std::vector<std::string> paths;
    for (const char* path : {"f", "g", "h", "f:f", "f:g", "g:f", "g:g:f"}) {
      if (generator.below(2) == 0) paths.emplace_back(path);
    }
    return restrict(specific, paths);
  };
  const Term a = generalised();
  const Term b = generalised();
  const std::optional<Term> both = unify(a, b);
  RC_ASSERT(both.has_value());
  RC_ASSERT(subsumes(a, *both) && subsumes(b, *both) && subsumes(*both, specific));
}

RC_GTEST_PROP(Unification, AgreesWithUnificationBySubstitution, (unsigned seed)) {
  random::Generator generator(seed);
  for (int i = 0; i < 10; ++i) {
    // Three terms, so that whether a pair unifies alike can be asked of both implementations.
    std::array<Term, 3> terms;
    std::array<int, 3> nodes{};
    reference::Graph graph;
    for (std::size_t k = 0; k < 3; ++k) {
      const random::Category category{"c",
                                      {generator.value(2), generator.value(1), generator.value(0)}};
      std::map<unsigned, int> variables;
      terms[k] = Term::read(text_of(category));
      nodes[k] = graph.add(category, variables);
    }
    const std::string second = graph.spell(nodes[1]);
    const std::optional<Term> both = unify(terms[0], terms[1]);
    RC_ASSERT(both.has_value() == graph.unify(nodes[0], nodes[1]));
    if (!both) continue;
    RC_ASSERT(subsumes(terms[0], terms[1]) == (graph.spell(nodes[0]) == second));
    RC_ASSERT(unify(*both, terms[2]).has_value() == graph.unify(nodes[0], nodes[2]));
  }
}

RC_GTEST_PROP(Printing, IsUndoneByReading, (unsigned seed)) {
  random::Generator generator(seed);
  for (int i = 0; i < 5; ++i) {
    const Term a = random_term(generator);
    const Term term = unify(a, random_term(generator)).value_or(a);
    RC_ASSERT(Term::read(to_string(term)) == term);
    RC_ASSERT(to_string(Term::read(to_string(term))) == to_string(term));
  }
}

RC_GTEST_PROP(Printing, QuotesAnyAtom, ()) {
  std::string atom = "'";
  for (const char c : *rc::gen::container<std::string>(rc::gen::inRange<char>(1, 127))) {
    atom +=
        "\\" + std::to_string(c / 64) + std::to_string(c / 8 % 8) + std::to_string(c % 8) + "\\";
  }
  atom += "'";
  const Term term = Term::read("f(" + atom + ", " + atom + ":" + atom + ", -(" + atom + "))");
  RC_ASSERT(Term::read(to_string(term)) == term);
}

TEST(Printing, IsUndoneByReadingForEachForm) {
  for (const char* text : {"f(-1,a:(-1),-s,b:(-s),(s/np)/np,1.5,[a,b|A],A,[],{},'[]'(x),'A b')",
                           "(a:1)+(-1)", "é(ü)"}) {
    EXPECT_EQ(to_string(Term::read(text)), text);
  }
  for (const char* text :
       {"NP[AGR=(1)[NUM=sg, PER=3], +AUX, OBJ->(1)]/NP[CASE=?a]/?b",
        "[a=None, b='None', c='it\\'s', d=-1]", "[l=[1, x[]], s={a, b}, t=(a, b), u=(?a+b), v={/}]",
        "[f=<\\x.exists y.(p(x,y) & -q(?a))>]", "A[*slash*=(1)B[], f->(1)]"}) {
    EXPECT_EQ(to_string(Term::read(text, Notation::nltk)), text);
  }
}

}  // namespace
}  // namespace concord
