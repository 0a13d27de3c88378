#include "text/spelling.hpp"

#include <array>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

namespace concord::detail {
namespace {

TEST(Slips, AreLettersDroppedDoubledSwappedOrConfused) {
  for (const char* typed : {"plurl", "plurral", "plrual", "lpural", "plurel", "plurak"}) {
    EXPECT_TRUE(is_likely_slip(typed, "plural")) << typed;
  }
  EXPECT_TRUE(is_likely_slip("cade", "case"));
  EXPECT_TRUE(is_likely_slip("sub_cat", "subcat"));
}

TEST(Slips, AreNotTheContrastsThatGrammarsMake) {
  const std::vector<std::pair<const char*, const char*>> contrasts{
      {"past", "part"},    {"past", "pass"}, {"pres", "prep"}, {"masc", "mass"},
      {"nom", "non"},      {"obj", "iobj"},  {"dobj", "sobj"}, {"ablative", "allative"},
      {"telic", "atelic"}, {"+inv", "-inv"}, {"wh+", "wh-"},   {"inv", "-inv"},
      {"arg1", "arg2"}};
  for (const auto& [a, b] : contrasts) EXPECT_FALSE(is_likely_slip(a, b)) << a << ' ' << b;
}

TEST(NearSpellings, LeaveOutOthersOfASeriesAndTheOppositeSign) {
  EXPECT_EQ(did_you_mean("x_28", std::array<std::string_view, 1>{"x_18"}), "");
  EXPECT_EQ(did_you_mean("+inv", std::array<std::string_view, 1>{"-inv"}), "");
  EXPECT_EQ(did_you_mean("noun1", std::array<std::string_view, 1>{"noun"}), "did you mean noun?");
}

TEST(NearSpellings, CountLettersAndNotBytes) {
  EXPECT_EQ(did_you_mean("犬", std::array<std::string_view, 1>{"猫"}), "");
  EXPECT_EQ(did_you_mean("кошко", std::array<std::string_view, 1>{"кошка"}), "did you mean кошка?");
}

}  // namespace
}  // namespace concord::detail
