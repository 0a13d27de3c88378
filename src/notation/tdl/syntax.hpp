// The syntax of TDL and of ACE's configurations, as a PEGTL grammar. It is read a statement at a
// time, and never backs up over a rule that has an action.
#pragma once

#include "notation/expectation.hpp"

namespace concord::detail::tdl {

using namespace peg;

/// A run of bytes that may stand in a name. It is one rule with a table, for the sake of speed.
struct name_bytes {
  using rule_t = name_bytes;
  using subs_t = empty_list;

  static constexpr std::array<bool, 256> kIsMember = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = '!'; c < table.size(); ++c)
      table[c] =
          std::string_view("!\"#&,.:;<>[\\]").find(static_cast<char>(c)) == std::string_view::npos;
    return table;
  }();

  static bool match(Input& in) {
    std::size_t size = 0;
    while (size < in.size() && kIsMember[in.peek_uint8(size)]) ++size;
    in.bump_in_this_line(size);
    return size > 0;
  }
};

// clang-format off
struct escape : seq<one<'\\'>, any> {};
struct comment : seq<one<';'>, until<eolf>> {};
struct block_comment : seq<string<'#', '|'>, expect<until<string<'|', '#'>>, "|# to end this comment">> {};
struct docstring : seq<three<'"'>, expect<until<three<'"'>, sor<escape, any>>, R"(""" to end this docstring)">> {};
struct gap : seq<star<space>, star<at<one<';', '#', '"'>>, sor<comment, block_comment, docstring>, star<space>>> {};
struct text : seq<one<'"'>, expect<until<one<'"'>, sor<escape, any>>, "a quote to end this string">> {};
struct name : seq<not_at<one<'%', '(', ')'>>, plus<sor<name_bytes, escape, seq<one<'!'>, not_at<one<'>'>>>>>> {};
template <typename Rule> struct then : seq<gap, Rule> {};

// Values.
struct conjunction;
struct value : expect<conjunction, "a type, a string, a tag, [ or <"> {};

struct type_name : name {};
struct string_value : text {};
struct symbol_value : seq<one<'\''>, name> {};
struct pattern_value : seq<one<'^'>, expect<until<one<'$'>, sor<escape, not_one<'\n'>>>, "$ to end this pattern">> {};
struct tag : seq<one<'#'>, expect<name, "the name of a tag">> {};

struct feature : name {};
struct open_pair : success {};
struct pair : seq<open_pair, list<expect<feature, "a feature">, then<seq<one<'.'>, gap>>>, gap, value> {};
struct open_structure : one<'['> {};
struct structure : seq<open_structure, gap, opt<not_at<one<']'>>, list<pair, then<seq<one<','>, gap>>>, gap>,
                       expect<one<']'>, "a comma or ]">> {};

struct ellipsis : three<'.'> {};
struct open_member : success {};
struct member : seq<open_member, value> {};
struct members : list<member, then<seq<one<','>, gap, not_at<ellipsis>>>> {};
struct open_list : one<'<'> {};
struct open_end : seq<opt<one<','>, gap>, ellipsis> {};
struct dot_before_tail : one<'.'> {};
struct closed_end : success {};
struct plain_list : seq<open_list, gap, opt<not_at<sor<one<'>'>, ellipsis>>, members, gap>,
                        sor<open_end, seq<dot_before_tail, gap, value>, closed_end>, gap,
                        expect<one<'>'>, "a comma or >">> {};
struct open_difference_list : string<'<', '!'> {};
struct close_difference_list : string<'!', '>'> {};
struct difference_list : seq<open_difference_list, gap, opt<not_at<close_difference_list>, members, gap>,
                             expect<close_difference_list, "a comma or !>">> {};

struct term : sor<structure, difference_list, plain_list, string_value, tag, symbol_value, pattern_value, type_name> {};
struct conjunction : seq<term, star<then<one<'&'>>, gap, expect<term, "a value after &">>> {};

// Spelling.
struct letters : plus<sor<escape, not_one<')', ' ', '\t', '\n'>>> {};
struct letters_before : letters {};
struct letters_after : letters {};
struct change : seq<one<'('>, star<blank>, expect<letters_before, "the letters to replace, or *">, star<blank>,
                    expect<letters_after, "the letters that replace them">, star<blank>, expect<one<')'>, ")">> {};
struct affix_kind : sor<TAO_PEGTL_ISTRING("prefix"), TAO_PEGTL_ISTRING("suffix")> {};
struct affix : seq<one<'%'>, expect<affix_kind, "prefix or suffix">, expect<plus<then<change>>, "a change such as (* s)">> {};

struct set_name : seq<one<'!', '?'>, utf8::any> {};
struct set_letters : star<sor<escape, not_one<')', '\n'>>> {};
struct letter_set : seq<one<'%'>, gap, expect<one<'('>, "(">, gap,
                        expect<sor<TAO_PEGTL_ISTRING("letter-set"), TAO_PEGTL_ISTRING("wild-card")>, "letter-set or wild-card">,
                        gap, expect<one<'('>, "(">, star<blank>, expect<set_name, "a name such as !v">, star<blank>,
                        set_letters, expect<one<')'>, ")">, gap, expect<one<')'>, ")">> {};

// Statements.
struct full_stop : then<expect<one<'.'>, "& or a full stop">> {};
struct defined_name : name {};
struct adds : string<':', '+'> {};
struct defines : seq<one<':'>, one<'=', '<'>> {};
struct definition : seq<defined_name, gap, expect<sor<seq<adds, gap, opt<conjunction>>,
                                                      seq<defines, gap, opt<affix, gap>, value>>, ":= or :+">, full_stop> {};

template <typename Word> struct keyword : seq<opt<one<':'>>, Word, not_at<name>, gap, not_at<sor<adds, defines>>> {};
struct environment : sor<TAO_PEGTL_ISTRING(":type"), TAO_PEGTL_ISTRING(":instance")> {};
struct opened_environment : environment {};
struct closed_environment : environment {};
struct status : name {};
struct begin : seq<keyword<TAO_PEGTL_ISTRING("begin")>, expect<opened_environment, ":type or :instance">,
                   opt<then<TAO_PEGTL_ISTRING(":status")>, gap, expect<status, "a status such as rule">>> {};
struct end : seq<keyword<TAO_PEGTL_ISTRING("end")>, expect<closed_environment, ":type or :instance">> {};
struct included_file : text {};
struct include : seq<keyword<TAO_PEGTL_ISTRING("include")>, expect<included_file, "the name of a file, in quotes">> {};
struct directive : seq<sor<begin, end, include>, then<expect<one<'.'>, "a full stop">>> {};

struct statement : expect<sor<letter_set, directive, definition>, "a definition"> {};

/// Where reading goes on after a fault.
struct next_statement : until<sor<eof, seq<eol, at<sor<one<':'>, seq<name, star<blank>, sor<adds, defines>>>>>>> {};

// ACE's configurations.
struct last_stop : seq<one<'.'>, at<sor<space, one<';'>, eof>>> {};
struct setting_name : name {};
struct setting_value : sor<text, plus<not_at<sor<last_stop, defines>>, not_one<' ', '\t', '\n', '\r', ';'>>> {};
struct setting : expect<sor<seq<include, then<expect<one<'.'>, "a full stop">>>,
                            seq<setting_name, gap, expect<defines, ":=">, star<then<setting_value>>,
                                then<expect<last_stop, "a full stop">>>>, "a setting"> {};
// clang-format on

}  // namespace concord::detail::tdl
