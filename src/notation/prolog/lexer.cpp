#include "notation/prolog/lexer.hpp"

#include <charconv>

#include <fmt/core.h>

#include "notation/characters.hpp"
#include "notation/fault.hpp"

namespace concord::detail {
namespace prolog {

using namespace peg;
using Type = PrologToken::Type;

// clang-format off
struct line_comment : seq<one<'%'>, until<eolf>> {};
struct block_comment : seq<string<'/', '*'>, until<string<'*', '/'>>> {};
struct layout : star<sor<space, line_comment, block_comment>> {};

struct numeric_escape : seq<sor<seq<one<'x'>, plus<xdigit>>, plus<odigit>>, opt<one<'\\'>>> {};
struct unicode_escape : sor<seq<one<'u'>, rep<4, xdigit>>, seq<one<'U'>, rep<8, xdigit>>> {};
struct escape : seq<one<'\\'>, sor<numeric_escape, unicode_escape, any>> {};
template <char Quote> struct doubled : two<Quote> {};
template <char Quote> struct plain_text : plus<not_one<Quote, '\\', '\n'>> {};
template <char Quote> struct in_quotes
    : seq<one<Quote>, star<sor<plain_text<Quote>, doubled<Quote>, escape>>, one<Quote>> {};

struct exponent : seq<one<'e', 'E'>, opt<one<'+', '-'>>, plus<digit>> {};
struct real : seq<plus<digit>, sor<seq<one<'.'>, plus<digit>, opt<exponent>>, exponent>> {};
struct based : seq<one<'0'>, sor<seq<one<'x'>, plus<xdigit>>, seq<one<'o'>, plus<odigit>>,
                                 seq<one<'b'>, plus<one<'0', '1'>>>>> {};
struct with_radix : seq<range<'1', '9'>, opt<digit>, one<'\''>, plus<alnum>> {};
struct code_character : utf8::not_one<'\\', '\'', '\n'> {};
struct character_code
    : seq<string<'0', '\''>, sor<code_character, doubled<'\''>, seq<not_at<string<'\\', '\n'>>, escape>>> {};
struct integer : list<plus<digit>, one<'_'>> {};

struct symbol : one<'+', '-', '*', '/', '\\', '^', '<', '>', '=', '~', ':', '.', '?', '@', '#', '&', '$'> {};
struct full_stop : seq<one<'.'>, at<sor<space, one<'%'>, eof>>> {};
struct open_comment : seq<string<'/', '*'>, star<any>> {};
struct symbols : sor<plus<symbol>, one<'!', ';'>> {};
struct letters : name_characters<> {};
struct punctuation : one<'(', ')', '[', ']', '{', '}', ',', '|'> {};
struct open_quote : seq<one<'\'', '"'>, star<not_one<'\n'>>> {};
struct stray : utf8::any {};

struct numeral : seq<at<digit>, sor<character_code, based, with_radix, real, integer>> {};
struct token : sor<punctuation, numeral, letters, full_stop, open_comment, symbols,
                   in_quotes<'\''>, in_quotes<'"'>, open_quote, stray, eof> {};

struct line_end : one<'\n'> {};
struct continuation : seq<one<'\\'>, one<'c', '\n'>, star<space>> {};
template <char Quote> struct in_long_quotes
    : seq<one<Quote>, star<sor<plain_text<Quote>, doubled<Quote>, continuation, escape, line_end>>, one<Quote>> {};
struct wide_symbol : seq<not_at<sor<letters, space>>, utf8::range<0xA1, 0x10FFFF>> {};
struct wide_symbols : seq<star<symbol>, wide_symbol, star<sor<symbol, wide_symbol>>> {};
struct plain_token : sor<in_long_quotes<'\''>, in_long_quotes<'"'>, in_long_quotes<'`'>,
                         wide_symbols, token> {};
// clang-format on

void spoil(PrologToken& token, std::string message, std::string suggestion = {}) {
  token.type = Type::invalid;
  token.text = std::move(message);
  token.suggestion = std::move(suggestion);
}

template <Type Which>
struct spelled_as {
  static void apply(const auto& in, PrologToken& token) {
    token.type = Which;
    token.text = in.string_view();
  }
};

template <Type Which>
struct closed_as {
  static void apply0(PrologToken& token) {
    if (token.type != Type::invalid) token.type = Which;
  }
};

template <typename Rule>
struct action : nothing<Rule> {};
template <>
struct action<punctuation> {
  static void apply(const auto& in, PrologToken& token) {
    token.type = Type::punctuation;
    token.text.push_back(in.peek_char());
  }
};
template <>
struct action<symbols> : spelled_as<Type::name> {};
template <>
struct action<full_stop> : spelled_as<Type::full_stop> {};
template <>
struct action<in_quotes<'\''>> : closed_as<Type::quoted> {};
template <>
struct action<in_quotes<'"'>> : closed_as<Type::string> {};
template <>
struct action<in_long_quotes<'\''>> : closed_as<Type::quoted> {};
template <>
struct action<in_long_quotes<'"'>> : closed_as<Type::string> {};
template <>
struct action<in_long_quotes<'`'>> : closed_as<Type::backquoted> {};
template <>
struct action<wide_symbols> : spelled_as<Type::name> {};

template <>
struct action<letters> {
  static void apply(const auto& in, PrologToken& token) {
    token.text = in.string_view();
    const char32_t first = first_character(token.text).code;
    token.type = first == U'_' || is_upper(first) ? Type::variable : Type::name;
  }
};

template <>
struct action<integer> {
  static void apply(const auto& in, PrologToken& token) {
    token.type = Type::number;
    std::string digits = in.string();
    std::erase(digits, '_');
    token.text = canonical_integer(digits);
  }
};

template <>
struct action<code_character> : spelled_as<Type::number> {};

template <>
struct action<character_code> {
  static void apply0(PrologToken& token) {
    if (token.type == Type::invalid) return;
    token.type = Type::number;
    token.text = std::to_string(first_character(token.text).code);
  }
};

void read_in_base(std::string_view digits, int base, PrologToken& token) {
  constexpr int kHighestBase = 36;
  if (base < 2 || base > kHighestBase) return spoil(token, "a number's base is from 2 to 36");
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, base);
  if (end != digits.end()) return spoil(token, fmt::format("this is no number in base {}", base));
  if (error != std::errc{}) {
    return spoil(token, "this number is past the limit of 64 bits", "write it in decimal");
  }
  token.type = Type::number;
  token.text = std::to_string(value);
}

template <>
struct action<based> {
  static void apply(const auto& in, PrologToken& token) {
    const char letter = in.peek_char(1);
    read_in_base(in.string_view().substr(2), letter == 'x' ? 16 : letter == 'o' ? 8 : 2, token);
  }
};

template <>
struct action<with_radix> {
  static void apply(const auto& in, PrologToken& token) {
    int base = 0;
    const char* quote = std::from_chars(in.begin(), in.end(), base).ptr;
    read_in_base({quote + 1, in.end()}, base, token);
  }
};

template <>
struct action<real> {
  static void apply(const auto& in, PrologToken& token) {
    double value = 0;
    if (std::from_chars(in.begin(), in.end(), value).ec != std::errc{}) {
      return spoil(token, "this number is out of range");
    }
    token.type = Type::number;
    token.text = canonical_real(value);
  }
};

template <char Quote>
struct action<plain_text<Quote>> {
  static void apply(const auto& in, PrologToken& token) {
    if (token.type != Type::invalid) token.text += in.string_view();
  }
};

template <>
struct action<line_end> : action<plain_text<'"'>> {};

template <char Quote>
struct action<doubled<Quote>> {
  static void apply0(PrologToken& token) {
    if (token.type != Type::invalid) token.text += Quote;
  }
};

template <>
struct action<escape> {
  static void apply(const auto& in, PrologToken& token) {
    constexpr std::string_view kLetters = "abefnrstv\\'\"`";
    constexpr std::string_view kMeanings = "\a\b\x1b\f\n\r \t\v\\'\"`";
    const std::string_view body = in.string_view().substr(1);
    if (token.type == Type::invalid || body == "\n") return;
    if (const std::size_t known = kLetters.find(body[0]); known != std::string_view::npos) {
      token.text += kMeanings[known];
      return;
    }
    const bool is_octal = body[0] >= '0' && body[0] <= '7';
    std::uint32_t code = 0;
    std::from_chars(body.begin() + (is_octal ? 0 : 1), body.end(), code, is_octal ? 8 : 16);
    if (!is_text_character(code)) {
      return spoil(token, "this holds an escape that is no character",
                   "write \\\\ for a backslash");
    }
    append_utf8(token.text, code);
  }
};

template <>
struct action<open_comment> {
  static void apply0(PrologToken& token) { spoil(token, "this comment is never closed"); }
};

template <>
struct action<open_quote> {
  static void apply0(PrologToken& token) {
    spoil(token, "this quote is not closed on its line",
          "an apostrophe inside quotes is doubled, as in 'don''t'");
  }
};

template <>
struct action<stray> {
  static void apply(const auto& in, PrologToken& token) {
    const std::string advice = advice_on_character(first_character(in.string_view()).code, "-->");
    spoil(token, fmt::format("the character {} cannot stand here", in.string_view()),
          advice.empty() ? "put it in single quotes" : advice);
  }
};

}  // namespace prolog

void read_next_token(std::string_view text, PrologToken& token, bool is_plain) {
  Input in(text.data() + token.end, text.data() + text.size(), "");
  token.type = PrologToken::Type::end_of_text;
  token.text.clear();
  token.suggestion.clear();
  peg::parse<prolog::layout>(in);
  token.begin = static_cast<std::size_t>(in.current() - text.data());
  is_plain ? peg::parse<prolog::plain_token, prolog::action>(in, token)
           : peg::parse<prolog::token, prolog::action>(in, token);
  token.end = static_cast<std::size_t>(in.current() - text.data());
}

PrologToken read_prolog_token(std::string_view text, std::size_t offset, bool is_plain) {
  PrologToken token{.end = offset};
  read_next_token(text, token, is_plain);
  return token;
}

}  // namespace concord::detail
