#include "text/decode.hpp"

#include <gmock/gmock.h>

#include "concord/error.hpp"

namespace concord::detail {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Decode, GivesTheSameTextInEveryEncoding) {
  for (const std::string& bytes :
       {"caf\xC3\xA9\n"s, "\xEF\xBB\xBF\x63\x61\x66\xC3\xA9\n"s, "caf\xE9\n"s, "cafe\xCC\x81\n"s,
        "\xFF\xFE\x63\0a\0f\0\xE9\0\n\0"s, "\xFE\xFF\0c\0a\0f\0\xE9\0\n"s, "c\0a\0f\0\xE9\0\n\0"s,
        "\xFF\xFE\0\0c\0\0\0a\0\0\0f\0\0\0\xE9\0\0\0\n\0\0\0"s}) {
    EXPECT_EQ(decode(bytes, "f"), "café\n");
  }
}

TEST(Decode, ReadsTheQuotesOfWindows1252) { EXPECT_EQ(decode("it\x92s", "f"), "it’s"); }

TEST(Decode, JoinsSurrogatePairs) { EXPECT_EQ(decode("\xFF\xFE\x3D\xD8\x15\xDC", "f"), "🐕"); }

TEST(Decode, MakesLineEndsAndSpacesPlain) {
  EXPECT_EQ(decode("a\r\nb\rc\xC2\xA0z\n", "f"), "a\nb\nc z\n");
}

TEST(Decode, KeepsALongAsciiTail) {
  const std::string tail(5000, 'x');
  EXPECT_EQ(decode("\xE9\r\n" + tail, "f"), "é\n" + tail);
}

TEST(Decode, RefusesMixedEncodingsAtTheStrayByte) {
  EXPECT_THAT([] { decode("\xC3\xA9\nab\xE9", "f"); },
              ThrowsMessage<Error>(HasSubstr("f:2:3: error: the text mixes UTF-8")));
}

TEST(Decode, RefusesBinaryData) {
  EXPECT_THAT([] { decode("a b\na\0b\n"s, "f"); }, ThrowsMessage<Error>(HasSubstr("f:2:2: error")));
  EXPECT_THAT([] { decode("PK\3\4\0\0\0\0"s, "f"); },
              ThrowsMessage<Error>(HasSubstr("not a text file")));
}

TEST(Decode, RefusesALetterWithOverAHundredAccents) {
  std::string letter = "x";
  for (int i = 0; i < 100; ++i) letter += "\u0301";
  EXPECT_EQ(decode(letter + letter, "f"), letter + letter);
  EXPECT_THAT([&] { decode(letter + "\u0301", "f"); },
              ThrowsMessage<Error>(HasSubstr("f:1:102: error")));
}

TEST(Decode, DropsMarksOfLayoutAndKeepsJoiners) {
  EXPECT_EQ(decode("\u200Fكتب\u061C \u2067a\u2069 \u202Bb\u202C hy\u00ADphen", "f"),
            "كتب a b hyphen");
  EXPECT_EQ(decode("می\u200Cروم", "f"), "می\u200Cروم");
}

TEST(Decode, ReadsANamedEncodingOnlyWhereTheBytesAreNotUnicode) {
  const Encoding turkish{"windows-1254"};
  EXPECT_EQ(decode("k\xFDz", "f", turkish), "kız");
  EXPECT_EQ(decode("kız", "f", turkish), "kız");
  EXPECT_EQ(decode("\xFF\xFE\x31\x01", "f", turkish), "ı");
  EXPECT_EQ(decode("\x95\x5C \\+", "f", {"Shift_JIS"}), "表 \\+");
  EXPECT_EQ(decode("\xF9\xEC\xE5\xED", "f", {"cp1255"}), "שלום");
  EXPECT_EQ(decode("\x2B\x73\xAC\x72", "f", {"utf-16le"}), "猫犬");
  EXPECT_EQ(decode("\0\0\0a\0\0\0\n"s, "f", {"utf-32be"}), "a\n");
}

TEST(Decode, ReadsLegacyTextThatIsPartlyUtf8ByChance) {
  EXPECT_EQ(decode("\xC2\xB3\xED", "f", {"windows-1251"}), "Він");
}

TEST(Decode, RefusesWhatTheNamedEncodingCannotBe) {
  EXPECT_THAT([] { decode("a\nb\xE9", "f", {"utf-8"}); },
              ThrowsMessage<Error>(HasSubstr("f:2:2: error: this is no character of utf-8")));
  EXPECT_THAT([] { decode("ışığışı \xE9", "f", {"cp1254"}); },
              ThrowsMessage<Error>(HasSubstr("f:1:9: error: the text mixes UTF-8")));
  EXPECT_THAT([] { decode("a", "f", {"klingon"}); },
              ThrowsMessage<Error>(HasSubstr("no encoding called klingon")));
}

TEST(Decode, NamesADocumentOrAnArchive) {
  EXPECT_THAT([] { decode("%PDF-1.7\n%\xE2\xE3\xCF\xD3\n", "f"); },
              ThrowsMessage<Error>(HasSubstr("not a text file, but a PDF document")));
}

}  // namespace
}  // namespace concord::detail
