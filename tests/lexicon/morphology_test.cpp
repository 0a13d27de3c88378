#include "morphology/morphology.hpp"

#include <array>

#include <gmock/gmock.h>

#include "fixtures.hpp"
#include "lexicon/wordnet.hpp"
#include "scratch_folder.hpp"

namespace concord::detail {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;

const Morphology& english() {
  static const Morphology morphology;
  return morphology;
}

// The inflected forms of a lemma, each once, in the order of the paradigm.
std::string paradigm(std::string_view lemma, std::string_view pos,
                     const Morphology& morphology = english()) {
  std::vector<std::string> seen;
  std::string text;
  for (const Inflected& form : morphology.forms(lemma, pos)) {
    if (form.suffix.empty() || std::ranges::count(seen, form.form) > 0) continue;
    seen.push_back(form.form);
    text += (text.empty() ? "" : ", ") + form.form;
  }
  return text;
}

void expect_paradigms(std::string_view pos,
                      std::initializer_list<std::pair<const char*, const char*>> rows) {
  for (const auto& [lemma, forms] : rows) EXPECT_EQ(paradigm(lemma, pos), forms) << lemma;
}

std::vector<std::string> suffixes(std::string_view form, std::string_view lemma,
                                  std::string_view pos,
                                  Strictness strictness = Strictness::strict) {
  std::vector<std::string> found;
  for (const Inflected& analysis : english().analyse(form, pos, strictness)) {
    if (analysis.lemma == lemma) found.emplace_back(analysis.suffix);
  }
  return found;
}

using Suffixes = std::vector<std::string>;

TEST(Morphology, SpellsRegularPlurals) {
  expect_paradigms("n", {{"dog", "dogs"},
                         {"pony", "ponies"},
                         {"day", "days"},
                         {"box", "boxes"},
                         {"church", "churches"},
                         {"stomach", "stomachs"},
                         {"quiz", "quizzes"},
                         {"potato", "potatoes"},
                         {"piano", "pianos"},
                         {"roof", "roofs"},
                         {"volcano", "volcanoes, volcanos"},
                         {"soliloquy", "soliloquies"},
                         {"lens", "lenses"},
                         {"human", "humans"},
                         {"blouse", "blouses"}});
}

TEST(Morphology, KnowsIrregularPluralsAndTheirCompounds) {
  expect_paradigms("n", {{"child", "children"},
                         {"woman", "women"},
                         {"fireman", "firemen"},
                         {"sheep", "sheep"},
                         {"series", "series"},
                         {"bookshelf", "bookshelves"},
                         {"crisis", "crises"},
                         {"criterion", "criteria"},
                         {"news", ""},
                         {"cactus", "cacti, cactuses"},
                         {"mouse", "mice"}});
}

TEST(Morphology, DoublesAConsonantOnlyAfterAStressedShortVowel) {
  expect_paradigms("v", {{"stop", "stops, stopped, stopping"},
                         {"visit", "visits, visited, visiting"},
                         {"prefer", "prefers, preferred, preferring"},
                         {"offer", "offers, offered, offering"},
                         {"fix", "fixes, fixed, fixing"},
                         {"squat", "squats, squatted, squatting"},
                         {"panic", "panics, panicked, panicking"},
                         {"travel", "travels, travelled, traveled, travelling, traveling"}});
}

TEST(Morphology, KnowsIrregularVerbsAndTheirCompounds) {
  expect_paradigms("v", {{"go", "goes, went, gone, going"},
                         {"overeat", "overeats, overate, overeaten, overeating"},
                         {"repeat", "repeats, repeated, repeating"},
                         {"behave", "behaves, behaved, behaving"},
                         {"baby-sit", "baby-sits, baby-sat, baby-sitting"},
                         {"dream", "dreams, dreamt, dreamed, dreaming"},
                         {"die", "dies, died, dying"},
                         {"agree", "agrees, agreed, agreeing"},
                         {"be", "is, was, were, been, being, am, are"}});
}

TEST(Morphology, GradesOnlyShortAdjectives) {
  expect_paradigms("a", {{"big", "bigger, biggest"},
                         {"large", "larger, largest"},
                         {"unhappy", "unhappier, unhappiest"},
                         {"simple", "simpler, simplest"},
                         {"narrow", "narrower, narrowest"},
                         {"good", "better, best"},
                         {"beautiful", ""},
                         {"famous", ""},
                         {"tired", ""},
                         {"main", ""}});
}

TEST(Morphology, InflectsACollocationOnItsHead) {
  expect_paradigms("n", {{"ice cream", "ice creams"},
                         {"point of view", "points of view"},
                         {"mother-in-law", "mothers-in-law"},
                         {"field mouse", "field mice"},
                         {"heir apparent", "heirs apparent"},
                         {"check-in", "check-ins"}});
  expect_paradigms("v", {{"give up", "gives up, gave up, given up, giving up"},
                         {"tap dance", "tap dances, tap danced, tap dancing"}});
}

TEST(Morphology, KeepsThePastApartFromTheParticiple) {
  EXPECT_EQ(suffixes("ate", "eat", "v"), Suffixes{"-past"});
  EXPECT_EQ(suffixes("eaten", "eat", "v"), Suffixes{"-en"});
  EXPECT_EQ(suffixes("walked", "walk", "v"), Suffixes{"-ed"});
  EXPECT_EQ(suffixes("made", "make", "v"), (Suffixes{"-past", "-en"}));
  EXPECT_EQ(suffixes("put", "put", "v"), (Suffixes{"", "-past", "-en"}));
  EXPECT_EQ(suffixes("sheep", "sheep", "n"), (Suffixes{"", "-pl"}));
}

TEST(Morphology, ARegularFormThatIsOnlyAPastIsNotCalledBoth) {
  EXPECT_EQ(suffixes("showed", "show", "v"), Suffixes{"-past"});
}

TEST(Morphology, OnlyLooseAnalysisAcceptsFormsThatTheLemmaDoesNotTake) {
  for (const auto& [form, lemma, pos, suffix] : {std::array{"goed", "go", "v", "-ed"},
                                                 {"childs", "child", "n", "-s"},
                                                 {"stoped", "stop", "v", "-ed"},
                                                 {"runned", "run", "v", "-ed"},
                                                 {"pianoes", "piano", "n", "-es"},
                                                 {"famouser", "famous", "a", "-er"}}) {
    EXPECT_EQ(suffixes(form, lemma, pos), Suffixes{}) << form;
    EXPECT_EQ(suffixes(form, lemma, pos, Strictness::loose), Suffixes{suffix}) << form;
  }
}

TEST(Morphology, AnalysisUndoesGenerationAcrossWordNet) {
  const std::vector<std::string> lemmas = WordNet().words();
  ASSERT_GT(lemmas.size(), 140000);
  for (std::size_t i = 0; i < lemmas.size(); i += 101) {
    for (const Inflected& form : english().forms(lemmas[i])) {
      EXPECT_THAT(english().analyse(form.form, form.pos, Strictness::strict), Contains(form))
          << form.form;
    }
  }
}

TEST(Morphology, ServesAnotherLanguage) {
  const ScratchFolder folder;
  const Morphology spanish(folder.write("es.txt",
                                        "letters V aeiouáéó\n"
                                        "rules n -pl\n"
                                        "  -es z > ces\n"
                                        "  -es ón > ones\n"
                                        "  -s 0 > s after V\n"
                                        "  -es 0 > es\n"
                                        "irregular n -pl\n"
                                        "  régimen regímenes\n"));
  EXPECT_EQ(paradigm("luz", "n", spanish), "luces");
  EXPECT_EQ(paradigm("café", "n", spanish), "cafés");
  EXPECT_EQ(paradigm("régimen", "n", spanish), "regímenes");
  EXPECT_THAT(spanish.analyse("canciones", "n", Strictness::strict),
              Contains(Inflected{"canciones", "canción", "n", "-es"}));
}

TEST(Morphology, ReportsEveryFaultOfItsDataInPlace) {
  const ScratchFolder folder;
  const auto path = folder.write("bad.txt",
                                 "rules n -pl\n"
                                 "  -s 0 s\n"
                                 "  -s 0 > s after Q\n"
                                 "  -s 0 > s if absent\n"
                                 "irregular v -past -en\n"
                                 "  go went\n"
                                 "irreguler n -pl\n"
                                 "include bad.txt\n"
                                 "include gone.txt\n");
  EXPECT_THAT(error_from([&] { Morphology{path}; }),
              AllOf(HasSubstr("bad.txt:2:3: error: expected -SUFFIX OLD > NEW"),
                    HasSubstr("bad.txt:3:3: error: no class of letters is called Q"),
                    HasSubstr("bad.txt:4:3: error: no list is called absent"),
                    HasSubstr("bad.txt:6:3: error: expected 3 columns"),
                    HasSubstr("did you mean irregular?"), HasSubstr("bad.txt:9:1: error: cannot")));
}

TEST(Morphology, ChangesBeginningsToo) {
  const ScratchFolder folder;
  const Morphology rules(folder.write("prefixes.txt",
                                      "letters V aeiou\n"
                                      "list inseparable be* ver*\n"
                                      "rules n -pl\n"
                                      "  -pl ^ki > vi\n"
                                      "  -pl ^ch > vy before V\n"
                                      "  never before n$\n"
                                      "  -pl ^0 > ma\n"
                                      "rules v -pp\n"
                                      "  -pp en > t if inseparable\n"
                                      "  -pp ^0 > ge en > t\n"));
  for (const auto& [lemma, pos, form] : {std::array{"kitabu", "n", "vitabu"},
                                         {"chumba", "n", "vyumba"},
                                         {"chwa", "n", "machwa"},
                                         {"neno", "n", "maneno"},
                                         {"machen", "v", "gemacht"},
                                         {"besuchen", "v", "besucht"}}) {
    EXPECT_EQ(paradigm(lemma, pos, rules), form);
    EXPECT_THAT(rules.analyse(form, pos, Strictness::strict),
                Contains(testing::Field(&Inflected::lemma, lemma)));
  }
  EXPECT_EQ(paradigm("n", "n", rules), "");
}

TEST(Morphology, RefusesARuleThatCouldNeverApply) {
  const ScratchFolder folder;
  for (const std::string rule :
       {"y$ > ies", "ki- > vi-", "-y > -ies", "[sx] > es", "V > s", "∅ > s", "k^i > vi",
        "0 > s after [aeiou]", "0 > s after V$", "a > b c > d"}) {
    const auto path = folder.write("bad.txt", "letters V aeiou\nrules n -pl\n  -pl " + rule);
    EXPECT_THAT(error_from([&] { Morphology{path}; }), HasSubstr("bad.txt:3:3: error")) << rule;
  }
  const auto path = folder.write("bad.txt", "irregular n -pl\n  ki* vi*");
  EXPECT_THAT(error_from([&] { Morphology{path}; }), HasSubstr("only a rule changes a beginning"));
}

}  // namespace
}  // namespace concord::detail
