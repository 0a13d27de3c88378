#include <fmt/core.h>
#include <gmock/gmock.h>

#include "concord/mrs.hpp"
#include "fixtures.hpp"

namespace concord {
namespace {

bool same_relations(const std::string& a, const std::string& b) {
  return isomorphic(Mrs::read("[ RELS: < " + a + " > ]"), Mrs::read("[ RELS: < " + b + " > ]"));
}

// Every variable of these looks like every other, however far one looks from it.
std::string rings_of(std::initializer_list<int> sizes) {
  std::string text;
  int first = 0;
  for (const int size : sizes) {
    for (int i = 0; i < size; ++i)
      text += fmt::format("[ p LBL: h{} ARG1: h{} ]", first + i, first + (i + 1) % size);
    first += size;
  }
  return text;
}

TEST(SimpleMrs, IsReadInTheFormsOfEachProgram) {
  const Mrs mrs = Mrs::read(R"([ <0:9> "a text" top: h0
      RELS: < [ _a<b_n_1<0:3> "a" LBL: h1 ARG0: X2 [ x num: sg ] CARG: "say \"a\"" ]
              [ 'old_rel<@4> LBL: h1 FLAG: + ARG1: ref-ind3 ] ["s"<-1:-1> LBL:h1] >
      HCONS: <h0 QEQ h1> ICONS: < x2 topic ref-ind3 [ A: b ] > ])");
  EXPECT_EQ(to_string(mrs),
            R"([ LTOP: h0 RELS: < [ "_a<b_n_1"<0:3> LBL: h1 CARG: "say \"a\"")"
            R"( ARG0: x2 [ x NUM: sg ] ] [ "old_rel" LBL: h1 ARG1: ref-ind3 [ ref-ind A: b ] ])"
            R"( [ "s" LBL: h1 ] > HCONS: < h0 QEQ h1 > ICONS: < x2 topic ref-ind3 > ])");
}

TEST(SimpleMrs, ReportsAFaultAtItsPlace) {
  using ::testing::StartsWith;
  const auto error_in = [](const char* text) { return error_from([&] { Mrs::read(text); }); };
  EXPECT_THAT(error_in("[ RELS: < [ a ARG0: x1 ] > ]"),
              StartsWith("<mrs>:1:15: error: expected LBL"));
  EXPECT_THAT(error_in("[ TOP: h ]"), StartsWith("<mrs>:1:8: error: expected a variable"));
  EXPECT_THAT(error_in("[ ] ["), StartsWith("<mrs>:1:5: error: expected nothing after"));
}

TEST(Isomorphism, IgnoresNamesOrderAndTheFormOfPredicates) {
  EXPECT_TRUE(same_relations(
      R"([ "_A_n_rel"<0:1> LBL: h1 ARG0: x2 [ x N: sg P: 3 ] ] [ b LBL: h3 ARG1: x2 ARG2: h1 ])",
      R"([ b LBL: h9 ARG2: h8 ARG1: x7 [ x P: 3 N: SG ] ] [ _a_n LBL: h8 ARG0: x7 ])"));
}

TEST(Isomorphism, SeesEachKindOfDifference) {
  const std::string other = " [ b LBL: h3 ARG1: x2 ]";
  const std::string base = R"([ a LBL: h1 ARG0: x2 [ x N: sg ] CARG: "K" ])";
  for (const char* changed : {R"([ c LBL: h1 ARG0: x2 [ x N: sg ] CARG: "K" ])",
                              R"([ a LBL: h3 ARG0: x2 [ x N: sg ] CARG: "K" ])",
                              R"([ a LBL: h1 ARG0: x4 [ x N: sg ] CARG: "K" ])",
                              R"([ a LBL: h1 ARG0: x2 [ x N: pl ] CARG: "K" ])",
                              R"([ a LBL: h1 ARG0: x2 [ x N: sg ] CARG: "k" ])"}) {
    EXPECT_FALSE(same_relations(base + other, changed + other)) << changed;
  }
  EXPECT_FALSE(same_relations(base + other, base + other + other));
  EXPECT_FALSE(isomorphic(Mrs::read("[ RELS: < [ a LBL: h1 ] > HCONS: < h0 qeq h1 > ]"),
                          Mrs::read("[ RELS: < [ a LBL: h1 ] > HCONS: < h1 qeq h0 > ]")));
}

TEST(Isomorphism, TellsApartMeaningsThatLookAlikeFromEachVariable) {
  EXPECT_FALSE(same_relations(rings_of({6}), rings_of({3, 3})));
  EXPECT_TRUE(same_relations(rings_of({3, 6, 3}), rings_of({6, 3, 3})));
}

}  // namespace
}  // namespace concord
