// Generating and continuing, against the parser's verdict on every short string.
#include <set>

#include <gmock/gmock.h>

#include "concord/explain.hpp"
#include "concord/generate.hpp"
#include "concord/next.hpp"
#include "fixtures.hpp"
#include "random_grammar.hpp"

namespace concord {
namespace {

constexpr std::size_t kLongest = 5;
using Tokens = std::vector<std::string>;

std::vector<Tokens> short_strings() {
  std::vector<Tokens> strings{{}};
  for (std::size_t i = 0; strings[i].size() < kLongest; ++i) {
    for (const char* word : {"a", "b"}) strings.emplace_back(Tokens(strings[i])).push_back(word);
  }
  strings.erase(strings.begin());
  return strings;
}

const unsigned kGrammars = random::grammar_count(160);

// Calls `check(grammar, its short sentences)` for grammars that meet no limit.
template <typename Check>
void for_random_languages(Check check) {
  std::size_t sentences = 0;
  for (unsigned seed = 0; seed < kGrammars; ++seed) {
    const random::Shape shape{.empty_rules = seed % 4 == 0,
                              .repetition = seed % 3 == 0,
                              .free_order = seed % 5 == 0,
                              .builds_trees = seed % 7 == 0};
    const std::string text = text_of(random::Generator(seed, shape).grammar());
    SCOPED_TRACE(text);
    const Grammar grammar = Grammar::from_string(text);
    Parser parser(grammar, {.max_memory = 4U << 20U});
    std::set<Tokens> language;
    try {
      for (const Tokens& each : short_strings()) {
        if (!parser.parse_tokens(each).empty()) language.insert(each);
      }
    } catch (const LimitError&) {
      continue;
    }
    check(grammar, language);
    sentences += language.size();
  }
  EXPECT_GT(sentences, kGrammars * 15 / 8);
}

TEST(RandomGrammars, ShortestFirstGivesEachSentenceOnceAndNothingElse) {
  for_random_languages([](const Grammar& grammar, const std::set<Tokens>& language) {
    Generator generator(grammar, {.max_length = kLongest});
    std::vector<Tokens> made;
    while (const auto sentence = generator.next()) made.push_back(sentence->tokens);
    EXPECT_THAT(made, testing::UnorderedElementsAreArray(language));
    EXPECT_TRUE(std::ranges::is_sorted(made, {}, &Tokens::size));
  });
}

TEST(RandomGrammars, RandomSentencesParseAndComeIfThereAreAny) {
  for_random_languages([](const Grammar& grammar, const std::set<Tokens>& language) {
    if (language.empty()) return;
    Generator generator(grammar, {.seed = 1, .max_length = kLongest});
    for (int i = 0; i < 10; ++i) {
      EXPECT_THAT(language,
                  testing::Contains(generator.next().value_or(GeneratedSentence{}).tokens));
    }
  });
}

TEST(RandomGrammars, NextOffersEveryWordThatCanFollowAndKnowsASentence) {
  for_random_languages([](const Grammar& grammar, const std::set<Tokens>& language) {
    Prefix edited(grammar);
    for (const Tokens& each : short_strings()) {
      edited.assign(to_string(GeneratedSentence{each}));
      EXPECT_EQ(edited.next().is_sentence, language.contains(each));
    }
    for (const Tokens& sentence : language) {
      edited.assign("");
      for (const std::string& word : sentence) {
        EXPECT_THAT(edited.next().words, testing::Contains(testing::Field(&NextWord::word, word)));
        edited.feed(word);
      }
    }
  });
}

TEST(RandomGrammars, ExplainStopsWhereNextDoesAndNeverWithinTheBeginningOfASentence) {
  std::size_t compared = 0;
  for_random_languages([&](const Grammar& grammar, const std::set<Tokens>& language) {
    Prefix prefix(grammar);
    Explainer explainer(grammar, {.max_memory = 4U << 20U});
    for (const Tokens& each : short_strings()) {
      if (each.size() != kLongest - 1 || language.contains(each)) continue;
      const std::string text = to_string(GeneratedSentence{each});
      std::optional<Explanation::DeadEnd> end;
      try {
        end = explainer.explain(text, 0).dead_end;
      } catch (const LimitError&) {
        return;  // The cover has every phrase, even one that grows where nothing predicts it.
      }
      if (!end) continue;  // The grammar lacks one of the words.
      ++compared;
      prefix.assign(text);
      EXPECT_EQ(end->position, prefix.next().viable_tokens) << text;
      for (const Tokens& sentence : language) {
        EXPECT_LE(std::ranges::mismatch(each, sentence).in1 - each.begin(), end->position) << text;
      }
    }
  });
  EXPECT_GT(compared, kGrammars * 25 / 8);
}

}  // namespace
}  // namespace concord
