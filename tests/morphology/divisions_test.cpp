// Lattices and divided words, against parsing each of their paths by itself.
#include <algorithm>
#include <cmath>
#include <functional>
#include <random>
#include <set>

#include <gmock/gmock.h>

#include "concord/generate.hpp"
#include "fixtures.hpp"

namespace concord {
namespace {

using Words = std::vector<std::string>;

std::size_t random_cases() {
  const char* setting = std::getenv("CONCORD_TEST_GRAMMARS");
  return setting == nullptr ? 150 : std::stoul(setting);
}

std::string random_letters(std::mt19937& random, std::size_t most) {
  std::string letters(1 + random() % most, 'a');
  for (char& letter : letters) letter = "ab"[random() % 2];
  return letters;
}

// Ambiguous, with right recursion, an empty phrase, an entry of two words and a looked-up one.
std::string random_rules(std::mt19937& random, const Words& words) {
  const auto word = [&] { return '\'' + words[random() % words.size()] + '\''; };
  std::string text = "s --> x(_).\ns --> x(F), e, s, ?(x(F)).\ne --> [].\n";
  text += "s --> s, [" + word() + "].\nx(p) --> [" + word() + ", " + word() + "].\n";
  if (random() % 2 == 0) text += "id(x(q), [y, x(p)]).\ny --> [" + word() + "].\n";
  if (random() % 4 == 0) text += "s --> z(X), X.\nz(y) --> [" + word() + "].\ny --> x(q).\n";
  text += "word(x(q), W) :- late(W).\nlate(" + word() + ").\n";
  for (const std::string& each : words)
    text += std::string("word(x(") + "pq_"[random() % 3] + "), '" + each + "').\n";
  return text;
}

bool is_mark(char letter) { return letter == '-' || letter == '='; }

// The plainest reading of the manual: morphemes that are tied have no space between them, and
// others have one unless the text is unspaced.
void each_division(std::string_view text, const Words& morphemes, bool is_unspaced, Words& division,
                   const std::function<void()>& visit) {
  const bool wants_more = !division.empty() && is_mark(division.back().back());
  if (text.empty() && !wants_more) return visit();
  const bool has_space = text.starts_with(' ');
  if (has_space) text.remove_prefix(1);
  for (const std::string& each : morphemes) {
    const bool is_tied = wants_more || is_mark(each.front());
    const bool fits = division.empty() ? !is_tied : is_tied ? !has_space : has_space || is_unspaced;
    std::string body = each;
    std::erase_if(body, is_mark);
    if (!fits || !text.starts_with(body)) continue;
    division.push_back(each);
    each_division(text.substr(body.size()), morphemes, is_unspaced, division, visit);
    division.pop_back();
  }
}

Words random_morphemes(std::mt19937& random) {
  std::set<std::string> morphemes{"a", "b"};
  const auto mark = [&] { return std::string(random() % 3 == 0 ? 1 : 0, "--="[random() % 3]); };
  while (morphemes.size() < 8) {
    std::string morpheme = mark();
    morpheme += random_letters(random, 2);
    morphemes.insert(morpheme += mark());
  }
  return {morphemes.begin(), morphemes.end()};
}

std::uint64_t count_of(const Forest& forest) { return forest.count().value().value_or(~0ULL); }

TEST(Divisions, CountAsMuchAsEachParsedByItself) {
  std::uint64_t all_trees = 0;
  for (std::uint32_t seed = 0; seed < random_cases(); ++seed) {
    std::mt19937 random(seed);
    const Words morphemes = random_morphemes(random);
    const std::string rules = random_rules(random, morphemes);
    const bool is_unspaced = seed % 2 == 0;
    Parser plain(Grammar::from_string(rules));
    Parser dividing(
        Grammar::from_string(rules + ":- morphemes.\n" + (is_unspaced ? ":- unspaced.\n" : "")));
    std::string text = random_letters(random, 4);
    if (seed % 3 > 0) text += ' ' + random_letters(random, 3);
    std::uint64_t sum = 0;
    Words division;
    each_division(text, morphemes, is_unspaced, division,
                  [&] { sum += count_of(plain.parse_tokens(division)); });
    ASSERT_EQ(count_of(dividing.parse(text)), sum) << text << '\n' << rules;
    all_trees += sum;
  }
  EXPECT_GT(all_trees, random_cases());
}

TEST(Divisions, OfGeneratedSentencesParse) {
  for (std::uint32_t seed = 0; seed < random_cases() / 5; ++seed) {
    std::mt19937 random(seed);
    const std::string rules = random_rules(random, random_morphemes(random));
    const Grammar grammar =
        Grammar::from_string(rules + ":- morphemes.\n" + (seed % 2 == 0 ? ":- unspaced.\n" : ""));
    Parser parser(grammar);
    Generator generator(
        grammar, {.seed = seed % 3 == 0 ? std::optional(seed) : std::nullopt, .max_length = 4});
    std::set<std::string> seen;
    for (std::size_t i = 0; i < 10; ++i) {
      const std::string text = to_string(generator.next().value_or(GeneratedSentence{}));
      EXPECT_FALSE(parser.parse(text).empty()) << text << '\n' << rules;
      EXPECT_TRUE(seen.insert(text).second || seed % 3 == 0) << text;
    }
  }
}

TEST(Lattices, HaveTheTreesOfAllTheirPaths) {
  const Words words{"a", "b", "c"};
  for (std::uint32_t seed = 0; seed < random_cases(); ++seed) {
    std::mt19937 random(seed);
    const std::string rules = random_rules(random, words) + "late('a b').\n";
    Parser parser(Grammar::from_string(rules));
    const std::size_t last = 2 + random() % 4;
    std::set<std::tuple<std::size_t, std::size_t, std::string>> arcs;
    for (std::size_t from = 0; from < last; ++from) {
      arcs.emplace(from, from + 1, words[random() % 3]);
      const std::size_t to = from + 1 + random() % (last - from);
      arcs.emplace(from, to, random() % 4 == 0 ? "unknown" : words[random() % 3]);
    }
    Lattice lattice;
    for (const auto& [from, to, word] : arcs) lattice.arcs.push_back({from, to, word});
    Words expected;
    const std::function<void(std::size_t, Words)> follow = [&](std::size_t node,
                                                               const Words& path) {
      if (node == last)
        std::ranges::copy(brackets_of(parser.parse_tokens(path)), std::back_inserter(expected));
      for (const Lattice::Arc& arc : lattice.arcs) {
        Words longer = path;
        longer.push_back(arc.word);
        if (arc.from == node) follow(arc.to, longer);
      }
    };
    follow(0, {});
    Words found = brackets_of(parser.parse_lattice(lattice), 100'000);
    std::ranges::sort(expected);
    std::ranges::sort(found);
    ASSERT_EQ(found, expected) << seed << '\n' << rules;
  }
}

std::vector<Tree> leaves_of(const Tree& tree) {
  if (tree.is_word()) return {tree};
  std::vector<Tree> leaves;
  for (const Tree& daughter : tree.daughters())
    std::ranges::copy(leaves_of(daughter), std::back_inserter(leaves));
  return leaves;
}

std::vector<Characters> characters_with(const std::string& grammar, std::string_view text) {
  std::vector<Characters> places;
  for (const Tree& leaf : leaves_of(*parse_with(grammar, text).trees().begin()))
    places.push_back(leaf.characters());
  return places;
}

TEST(Leaves, KnowTheirCharactersInTheTextAsItWasGiven) {
  using Places = std::vector<Characters>;
  EXPECT_EQ(characters_with("s --> [café, is, open].", "  Café is  open!"),
            (Places{{2, 6}, {7, 9}, {11, 15}}));
  // The accent is a character of its own, and a mark of direction comes first.
  EXPECT_EQ(characters_with(":- morphemes.\ns --> [café, '-s', open].", "\u200Ecafe\u0301s open"),
            (Places{{1, 6}, {6, 7}, {8, 12}}));
  EXPECT_EQ(characters_with(":- unspaced.\ns --> ['猫', 'が', '寝た'].", "猫が 寝た。"),
            (Places{{0, 1}, {1, 2}, {3, 5}}));
}

TEST(Lattices, RankByTheirWeightsAndMaySkipAnArc) {
  Parser parser(Grammar::from_string("s --> ?([the]), ([dog] ; [fog])."));
  const Forest forest = parser.parse_lattice(
      {{{0, 30, "the", 0.5}, {0, 30, "", 0.25}, {30, 70, "dog", 0.1}, {30, 70, "fog", 0.9}}});
  EXPECT_THAT(brackets_of(forest),
              testing::ElementsAre("(s the fog)", "(s fog)", "(s the dog)", "(s dog)"));
  const Tree best = *forest.trees().begin();
  EXPECT_NEAR(std::exp(best.log_probability()), 0.45, 1e-12);
  EXPECT_EQ(best.daughters().back().characters(), (Characters{30, 70}));
}

TEST(Lattices, CountTwoSpellingsOfOneWordAsTwoPaths) {
  Parser parser(Grammar::from_string("s --> [a, dog]."));
  EXPECT_THAT(brackets_of(parser.parse_lattice({{{0, 1, "a"}, {1, 2, "Dog"}, {1, 2, "dog"}}})),
              testing::UnorderedElementsAre("(s a Dog)", "(s a dog)"));
}

TEST(Lattices, AreRefusedWithoutAPath) {
  Parser parser(Grammar::from_string("s --> [a]."));
  EXPECT_THAT(error_from([&] {
                parser.parse_lattice({{{0, 1, "a"}, {2, 3, "a"}}});
              }),
              testing::HasSubstr("no path"));
  EXPECT_THAT(error_from([&] {
                parser.parse_lattice({{{1, 1, "a"}}});
              }),
              testing::HasSubstr("arc 1"));
}

// Items are counted, since a clock would not be steady.
TEST(Divisions, TakeWorkInProportionToTheirLattice) {
  const auto items_for = [](const std::string& grammar, const std::string& part,
                            std::size_t times) {
    std::string text = "ab";
    for (std::size_t i = 0; i < times; ++i) text += part;
    const Forest forest = parse_with(grammar, text);
    EXPECT_FALSE(forest.empty());
    return static_cast<double>(forest.statistics().items);
  };
  for (const char* grammar :
       {":- morphemes.\nw --> [ab], *(x).\nx --> ['-a'] ; ['-b'] ; ['-ab'].",
        ":- unspaced.\ns --> x, ?(s).\nx --> [a] ; [b] ; [ab].",
        ":- unspaced.\nt --> s, ?([c]).\ns --> x, ?(s).\nx --> [a] ; [b] ; [ab]."}) {
    EXPECT_NEAR(items_for(grammar, "ab", 400) / items_for(grammar, "ab", 100), 4, 0.2) << grammar;
  }
}

}  // namespace
}  // namespace concord
