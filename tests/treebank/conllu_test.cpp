// What a grammar says of its words, and writing, reading and scoring CoNLL-U.
#include <gmock/gmock.h>

#include "concord/robust.hpp"
#include "treebank/dependency_fixture.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

const std::string kOwners = R"(
s --> np(N)@nsubj, ?(aux)@aux, v(N), ?(['!'])@punct.
np(N) --> ?(poss)@'nmod:poss', n(N).
poss --> n(_), ['''s']@case.
word(n(sg), (dog ; 'Kim')).
word(n(pl), dogs).
word(n(_), sheep).
word(aux, ('don''t' ; 'won''t')).
word(v(_), bark).

ud_words(aux, 'don''t', [do, 'n''t'@advmod]).
ud_words(aux, 'won''t', [will, not@advmod]).
ud_tag(n(_), _, 'NOUN').
ud_tag(poss@case, _, 'PART').
ud_lemma(n(pl), dogs, dog).
ud_feature(n(pl), _, 'Number', 'Plur').
ud_feature(n(sg), _, 'Number', 'Sing').
ud_feature(n(_), dogs, 'animacy', 'Anim').
ud_raise(advmod, aux).
)";

DependencyTree of_owners(std::string_view sentence, const std::string& more = "") {
  return first_dependencies(Grammar::from_string(kOwners + more), sentence);
}

TEST(Conllu, HasLemmasTagsFeaturesSpacesAndMultiwordTokens) {
  EXPECT_EQ(to_conllu(of_owners("Kim's  dogs don’t bark!")),
            "# text = Kim's dogs don’t bark!\n"
            "1-2\tKim's\t_\t_\t_\t_\t_\t_\t_\t_\n"
            "1\tKim\tKim\tNOUN\tn\tNumber=Sing\t3\tnmod:poss\t_\t_\n"
            "2\t's\t's\tPART\t_\t_\t1\tcase\t_\t_\n"
            "3\tdogs\tdog\tNOUN\tn\tanimacy=Anim|Number=Plur\t6\tnsubj\t_\t_\n"
            "4-5\tdon’t\t_\t_\t_\t_\t_\t_\t_\t_\n"
            "4\tdo\tdo\tX\taux\t_\t6\taux\t_\t_\n"
            "5\tn’t\tn't\tX\t_\t_\t6\tadvmod\t_\t_\n"
            "6\tbark\tbark\tX\tv\t_\t0\troot\t_\tSpaceAfter=No\n"
            "7\t!\t!\tPUNCT\t_\t_\t6\tpunct\t_\t_\n\n");
}

TEST(Conllu, WordsNeedNotSpellTheirToken) {
  const DependencyTree tree = of_owners("Dogs won't bark");
  EXPECT_EQ(arcs_of(tree), "Dogs<nsubj-4 will<aux-4 not<advmod-4 bark<root-0");
  EXPECT_EQ(tree.multiword_tokens, (std::vector<MultiwordToken>{{2, 3, "won't"}}));
  EXPECT_EQ(tree.words[0].lemma, "dog");
}

TEST(Conllu, WordsKeepTheSpellingThatTheyWereTypedIn) {
  RobustParser parser(Grammar::from_string(kOwners));
  const DependencyTree run_on = dependencies(parser.parse("dogs dont bark").tree().value());
  EXPECT_EQ(arcs_of(run_on), "dogs<nsubj-4 do<aux-4 nt<advmod-4 bark<root-0");
  EXPECT_EQ(run_on.multiword_tokens, (std::vector<MultiwordToken>{{2, 3, "dont"}}));
  const DependencyTree apart = dependencies(parser.parse("dogs do n't bark").tree().value());
  EXPECT_EQ(apart.text, "dogs do n't bark");
  EXPECT_TRUE(apart.multiword_tokens.empty());
  const DependencyTree whole = dependencies(parser.parse("dogs wo  n't bark").tree().value());
  EXPECT_EQ(arcs_of(whole), "dogs<nsubj-3 wo  n't<aux-3 bark<root-0");
}

TEST(Conllu, AHyphenPartsWordsThatAreNoMultiwordToken) {
  const DependencyTree tree =
      of_owners("sea-dog bark",
                "word(n(sg), 'sea-dog').\n"
                "ud_words(_, W, [A@compound, '-'@punct, B]) :- word_parts(W, A, '-', B).");
  EXPECT_EQ(arcs_of(tree), "sea<compound-3 -<punct-3 dog<nsubj-4 bark<root-0");
  EXPECT_EQ(tree.text, "sea-dog bark");
  EXPECT_TRUE(tree.multiword_tokens.empty());
}

TEST(Conllu, AnAffixIsAPartOfAWordAndACliticIsAWord) {
  const std::string grammar = R"(
    :- morphemes.
    s --> n@nsubj, v, ['=mi']@aux.
    n --> stem, plural@dep.
    stem --> [ev].
    plural --> ['-ler'].
    v --> [var].
    ud_feature(plural, _, 'Number', 'Plur').
    ud_feature(stem, _, 'Case', 'Nom').)";
  const DependencyTree tree = first_dependencies(Grammar::from_string(grammar), "evler varmi");
  EXPECT_EQ(arcs_of(tree), "evler<nsubj-2 var<root-0 mi<aux-2");
  EXPECT_EQ(tree.words[0].lemma, "ev");
  EXPECT_EQ(tree.words[0].features, "Case=Nom|Number=Plur");
  EXPECT_EQ(tree.multiword_tokens, (std::vector<MultiwordToken>{{2, 3, "varmi"}}));
}

TEST(Conllu, WordsOfAnUnspacedScriptAreNoMultiwordToken) {
  const DependencyTree tree =
      first_dependencies(Grammar::from_string(":- unspaced.\ns --> ['狗']@nsubj, ['叫']."), "狗叫");
  EXPECT_EQ(arcs_of(tree), "狗<nsubj-2 叫<root-0");
  EXPECT_FALSE(tree.words[0].space_after);
  EXPECT_TRUE(tree.multiword_tokens.empty());
}

TEST(Conllu, AClauseMustNotAddToACategory) {
  EXPECT_EQ(of_owners("sheep bark").words[0].features, "");
}

TEST(Conllu, KeepsTheStopThatTheGrammarLacks) {
  const DependencyTree tree = of_owners("dogs bark.");
  EXPECT_EQ(arcs_of(tree), "dogs<nsubj-2 bark<root-0 .<punct-2");
  EXPECT_EQ(tree.text, "dogs bark.");
}

TEST(Conllu, ARelationMayDependOnBothWords) {
  const std::string clause =
      "ud_relation(nsubj, word('NOUN', n(pl), _), word(_, _, [_, aux|_]), many).";
  EXPECT_EQ(of_owners("dogs don't bark", clause).words[0].relation, "many");
  EXPECT_EQ(of_owners("dogs bark", clause).words[0].relation, "nsubj");
  EXPECT_EQ(of_owners("sheep don't bark", clause).words[0].relation, "nsubj");
}

TEST(Conllu, AConjunctionMayHangOnTheNextConjunct) {
  EXPECT_EQ(
      arcs_with("s --> [a], [',']@punct, [b]@conj, [',']@punct, [and]@cc, [c]@conj, [',']@punct.\n"
                "ud_forward((cc;punct), conj).",
                "a, b, and c,"),
      "a<root-0 ,<punct-3 b<conj-1 ,<punct-6 and<cc-6 c<conj-1 ,<punct-1");
}

TEST(Conllu, AnAnswerThatWouldSpoilAColumnIsAnError) {
  EXPECT_THAT(error_from([] { of_owners("dogs bark", "ud_tag(v(_), _, 'A\\tB')."); }),
              HasSubstr("ud_tag/3 gave"));
  EXPECT_THAT(error_from([] { of_owners("dogs bark", "ud_lemma(v(_), _, _)."); }),
              HasSubstr("ud_lemma/3 gave _"));
}

TEST(Conllu, ReadsBackAsItWasWritten) {
  const DependencyTree tree = of_owners("Kim's dogs won't bark!");
  const std::vector<DependencyTree> read =
      conllu_from_string(to_conllu(tree) + to_conllu(without_parse("no  tree.")));
  ASSERT_EQ(read.size(), 2);
  EXPECT_EQ(read[0].words, tree.words);
  EXPECT_EQ(read[0].multiword_tokens, tree.multiword_tokens);
  EXPECT_FALSE(read[1].is_parsed);
  EXPECT_EQ(read[1].text, "no tree.");
}

TEST(Conllu, FaultsAreLocated) {
  const auto line = [](const std::string& id, const std::string& head) {
    return id + "\ta\t_\t_\t_\t_\t" + head + "\tdep\t_\t_\n";
  };
  const auto fault = [](const std::string& text) {
    return error_from([&] { conllu_from_string(text); });
  };
  EXPECT_THAT(fault("1 a _ _"), HasSubstr(":1:1: error: this line has 1 column"));
  EXPECT_THAT(fault(line("1", "0") + line("1", "0")), HasSubstr(":2:1: error: expected word 2"));
  EXPECT_THAT(fault(line("1", "2")), HasSubstr(":1:13: error: expected a head from 0 to 1"));
  EXPECT_THAT(fault(line("1", "2") + line("2", "1")), HasSubstr("lead back to it"));
  EXPECT_THAT(fault(line("1-2", "_") + line("1", "0")), HasSubstr("ends within this multiword"));
  EXPECT_THAT(fault("x\n\ny\n"), testing::AllOf(HasSubstr(":1:1:"), HasSubstr(":3:1:")));
}

AttachmentScores score_arcs(const std::vector<std::string>& gold,
                            const std::vector<DependencyTree>& test) {
  std::vector<DependencyTree> trees;
  std::ranges::transform(gold, std::back_inserter(trees), tree_of_arcs);
  return score(trees, test);
}

TEST(Attachment, LeavesOutPunctuationAndSubtypes) {
  const AttachmentScore found = score_arcs({"a<x:y-2 b<root-0 c<x-2 d<x-3 .<punct-2"},
                                           {tree_of_arcs("a<x-2 b<root-0 c<z-2 d<x-2 .<x-1")})
                                    .all;
  EXPECT_EQ(found.words, 4);
  EXPECT_EQ(found.unlabelled(), 0.75);
  EXPECT_EQ(found.labelled(), 0.5);
}

TEST(Attachment, AlignsWordsByTheirCharacters) {
  const AttachmentScore found = score_arcs({"a<x-2 b<x-4 c<x-4 d<root-0", "e<root-0"},
                                           {tree_of_arcs("a<x-2 bc<x-3 d<root-0 e<x-3")})
                                    .all;
  EXPECT_EQ(found.aligned, 3);
  EXPECT_EQ(found.correct_heads, 1);
}

TEST(Attachment, ASentenceWithNoParseIsWrong) {
  const auto [all, parsed] = score_arcs({"a<root-0 b<dep-1 c<dep-1", "d<root-0"},
                                        {without_parse("a b c"), tree_of_arcs("d<root-0")});
  EXPECT_EQ(all.unlabelled(), 0.25);
  EXPECT_EQ(parsed.sentences, 1);
  EXPECT_EQ(parsed.unlabelled(), 1);
}

TEST(Attachment, RefusesAnotherText) {
  EXPECT_THAT(error_from([] { score_arcs({"a<root-0 b<x-1"}, {tree_of_arcs("a<root-0 c<x-1")}); }),
              HasSubstr(R"(the gold has "b" where the parses have "c")"));
}

}  // namespace
}  // namespace concord
