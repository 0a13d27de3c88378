// Expected values are those that WordNet's own browser prints: `wn WORD -over -a -o`.
#include "lexicon/wordnet.hpp"

#include <gmock/gmock.h>

#include "fixtures.hpp"
#include "scratch_folder.hpp"

namespace concord::detail {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

// A database of one word for each part of speech, without licence, pointers or glosses.
void write_small_database(const ScratchFolder& folder) {
  folder.write("index.noun", "cat n 1 0 1 1 00000000\n");
  folder.write("data.noun", "00000000 05 n 01 cat 0 000 |\n");
  folder.write("index.verb", "purr v 1 0 1 0 00000000\n");
  folder.write("data.verb", "00000000 32 v 01 purr 0 000 01 + 02 00 |\n");
  folder.write("index.adj", "asleep a 1 0 1 0 00000000\n");
  folder.write("data.adj", "00000000 00 a 01 asleep(p) 0 000 |\n");
  folder.write("index.adv", "well r 1 0 1 0 00000000\n");
  folder.write("data.adv", "00000000 02 r 01 well 0 000 |\n");
  folder.write("cntlist.rev", "cat%1:05:00:: 1 18\n");
}

TEST(WordNet, GivesTheSensesOfAWordInOrder) {
  const std::vector<Sense> senses = WordNet().senses("dog", Pos::noun);
  ASSERT_EQ(senses.size(), 7);
  EXPECT_EQ(senses[0].synset, 102084071);
  EXPECT_EQ(senses[0].file(), "animal");
  EXPECT_EQ(senses[0].tag_count, 42);
  EXPECT_EQ(senses[6].number, 7);
  EXPECT_EQ(senses[6].file(), "artifact");
  EXPECT_EQ(senses[6].tag_count, 0);
}

// From the lines of cntlist.rev, which number these senses 3 and 1.
TEST(WordNet, CountsTheTagsOfASatelliteByItsSenseKey) {
  const std::vector<Sense> senses = WordNet().senses("several", Pos::adjective);
  EXPECT_EQ(senses.at(0).tag_count, 112);
  EXPECT_EQ(senses.at(1).tag_count, 16);
}

TEST(WordNet, FindsTheFirstAndLastWordsOfAnIndexAndNothingBeyond) {
  const WordNet wordnet;
  EXPECT_TRUE(wordnet.has("'hood", Pos::noun));
  EXPECT_TRUE(wordnet.has("zyrian", Pos::noun));
  for (const char* word : {"", " ", "  1", "zzz", "dog n", "do\ng", "é"}) {
    EXPECT_FALSE(wordnet.has(word, Pos::noun)) << word;
  }
}

TEST(WordNet, KeepsLetterCaseAndWritesCollocationsWithSpaces) {
  const WordNet wordnet;
  EXPECT_EQ(wordnet.senses("new york", Pos::noun).front().word, "New York");
  EXPECT_THAT(wordnet.continuations("ice", Pos::noun), ::testing::Contains("cream"));
  EXPECT_TRUE(wordnet.continuations("aardvark", Pos::noun).empty());
}

TEST(WordNet, FindsTheWordsOfASynset) {
  const WordNet wordnet;
  const std::vector<Sense> words = wordnet.synset(102084071);
  ASSERT_EQ(words.size(), 3);
  EXPECT_EQ(words[1].word, "domestic dog");
  EXPECT_EQ(words[0].tag_count, 42);
  for (const std::int64_t id : {102084072, 100000000, 199999999, 502084071, -1}) {
    EXPECT_TRUE(wordnet.synset(id).empty()) << id;
  }
}

TEST(WordNet, NeedsNoGlossesOrPointers) {
  const ScratchFolder folder;
  write_small_database(folder);
  const WordNet wordnet(folder.path());
  EXPECT_EQ(wordnet.senses("cat", Pos::noun).at(0).tag_count, 18);
  EXPECT_EQ(wordnet.senses("purr", Pos::verb).at(0).frames, 1U << 2U);
  EXPECT_EQ(wordnet.senses("asleep", Pos::adjective).at(0).position, "predicative");
}

TEST(WordNet, SaysHowToGetAMissingDatabase) {
  const ScratchFolder folder;
  EXPECT_THAT(error_from([&] { WordNet{folder.path()}; }),
              AllOf(HasSubstr("no WordNet database"), HasSubstr("wordnet-base")));
}

TEST(WordNet, NamesADamagedFile) {
  for (const auto& [name, bytes] : {std::pair{"data.noun", ""},
                                    {"data.noun", "00000000 05 n 01 ca"},
                                    {"data.noun", "00000000 05 n 02 cat 0\n"},
                                    {"data.noun", "00000000 99 n 01 cat 0 000 |\n"},
                                    {"data.noun", "00000007 05 n 01 cat 0 000 |\n"},
                                    {"data.noun", "00000000 05 n 01 cat 0 000 |\r\n"},
                                    {"index.noun", "<html> Not found </html>\n"},
                                    {"index.noun", "cat n 4000000000 0 1 1 00000000\n"},
                                    {"cntlist.rev", "cat%1:05:00:: one\n"}}) {
    const ScratchFolder folder;
    write_small_database(folder);
    folder.write(name, bytes);
    EXPECT_THAT(error_from([&] { WordNet(folder.path()).senses("cat", Pos::noun); }),
                AllOf(HasSubstr(name), HasSubstr("not a whole WordNet file")))
        << bytes;
  }
}

}  // namespace
}  // namespace concord::detail
