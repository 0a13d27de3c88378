// CI runs these under ThreadSanitizer too.
#include <thread>

#include "fixtures.hpp"

namespace concord {
namespace {

TEST(Threads, ShareAGrammarAndReadEachOthersForests) {
  for (const Grammar& grammar : {Grammar::load("grammars/agreement.glp"), Grammar::english()}) {
    const std::string sentence = "she saw the child in the garden with a telescope";
    const std::vector<std::string> expected = brackets_of(Parser(grammar).parse(sentence), 5);
    Parser first(grammar);
    const Forest shared = first.parse(sentence);
    std::vector<std::jthread> threads;
    threads.emplace_back([&] { EXPECT_FALSE(first.parse("these old geese sleep").empty()); });
    for (int i = 0; i < 3; ++i) {
      threads.emplace_back([&] {
        EXPECT_EQ(brackets_of(shared, 5), expected);
        EXPECT_EQ(brackets_of(Parser(grammar).parse(sentence), 5), expected);
        EXPECT_GT(shared.trees().next()->rule().line, 0);
      });
    }
  }
}

}  // namespace
}  // namespace concord
