// The syntax of NLTK's grammar files, as a PEGTL grammar. It is read a line at a time.
#pragma once

#include "notation/expectation.hpp"

namespace concord::detail::nltk {

using namespace peg;

// clang-format off
struct continuation : seq<one<'\\'>, star<blank>, eolf> {};
struct gap : star<sor<one<' ', '\t', '\f', '\v'>, continuation>> {};
struct arrow : string<'-', '>'> {};
struct hyphen : seq<one<'-'>, not_at<sor<one<'>'>, arrow>>> {};
struct digits : plus<digit> {};

// Values.
struct value;
struct category;

struct variable : seq<one<'?'>, name_characters<>> {};
struct integer : seq<opt<one<'-'>>, digits> {};
struct symbol : name_characters<> {};
struct string_character : seq<opt<one<'\\'>>, not_one<'\n'>> {};
template <typename Quotes> struct between
    : seq<Quotes, until<Quotes, expect<string_character, "a closing quote">>> {};
template <char Quote> struct python_string : sor<between<three<Quote>>, between<one<Quote>>> {};
struct text : seq<opt<one<'u', 'U'>>, opt<one<'r', 'R'>>, sor<python_string<'\''>, python_string<'"'>>> {};
struct logic : seq<one<'<'>, star<sor<arrow, continuation, not_one<'>', '\n'>>>,
                   expect<one<'>'>, "> to close the expression">> {};

struct plus_sign : one<'+'> {};
template <char Open> struct open_collection : one<Open> {};
template <char Open, char Close> struct collection
    : seq<open_collection<Open>, gap, opt<one<'/'>, gap>,
          star<not_at<one<Close>>, value, gap,
               expect<sor<one<','>, plus_sign, at<one<Close>>>, "a comma, + or a closing bracket">, gap>,
          one<Close>> {};

// Structures.
struct tag_syntax : seq<one<'('>, digits, one<')'>> {};
struct tag : tag_syntax {};
struct target : tag_syntax {};
struct reference : seq<arrow, gap, expect<target, "a tag such as (1)">> {};

struct feature_name
    : plus<not_one<' ', '\t', '\n', '(', ')', '<', '>', '"', '\'', '-', '=', '[', ']', ','>> {};
struct signed_feature : seq<one<'+', '-'>, feature_name> {};
struct valued_feature_name : feature_name {};
struct constant : sor<TAO_PEGTL_KEYWORD("True"), TAO_PEGTL_KEYWORD("False"), TAO_PEGTL_KEYWORD("None"), integer> {};
struct assigned_category
    : seq<at<TAO_PEGTL_STRING("*slash*"), gap, one<'='>, gap, not_at<constant>, symbol>,
          valued_feature_name, gap, one<'='>, gap, category> {};
struct assigned_value
    : seq<valued_feature_name, gap, expect<sor<seq<one<'='>, gap, value>, reference>, "= after the feature">> {};
struct valued_feature : sor<assigned_category, assigned_value> {};
template <typename Entry> struct bracketed
    : seq<one<'['>, gap,
          until<one<']'>, Entry, gap, expect<sor<one<','>, at<one<']'>>>, "a comma or ]">, gap>> {};
struct features : bracketed<expect<sor<signed_feature, valued_feature>, "a feature or ]">> {};

struct name_syntax : seq<opt<one<'?'>>, plus<sor<name_characters<>, hyphen>>> {};
struct name : name_syntax {};
struct slash : seq<gap, one<'/'>, gap, expect<category, "a category after the slash">> {};
struct open_node : success {};
struct category : seq<at<opt<tag_syntax, gap>, sor<one<'[', '?'>, name_syntax>>, open_node,
                      opt<tag, gap>, expect<sor<seq<name, opt<features>>, features>, "a category">,
                      opt<slash>> {};

struct begins_features
    : seq<one<'['>, gap, sor<one<']', '+', '-'>, seq<feature_name, gap, sor<one<'='>, arrow>>>> {};
struct at_structure : at<opt<tag_syntax, gap>, sor<seq<name_syntax, one<'['>>, begins_features>> {};
struct feature_list : seq<at<opt<tag_syntax, gap>, one<'['>>, open_node, opt<tag, gap>,
                          bracketed<sor<reference, value>>> {};

struct value : expect<sor<seq<at_structure, category>, feature_list, variable, text, integer, symbol, logic,
                          collection<'(', ')'>, collection<'{', '}'>>, "a value"> {};

// Rules. A `Category` is `feature_category` or `plain_category`.
struct feature_category : seq<category> {};
// Binarised rules have names such as `VP<VBD--NONE->`, whose end is no arrow.
struct angled : seq<one<'<'>, star<sor<name_characters<'/', '^'>, one<'-'>>>, one<'>'>> {};
struct plain_category : seq<name_characters<'/'>, star<sor<angled, name_characters<'/', '^'>, one<'<', '>'>, hyphen>>> {};

template <char Quote> struct in_quotes
    : seq<one<Quote>, star<not_one<Quote, '\n'>>, expect<one<Quote>, "a closing quote">> {};
struct terminal : sor<in_quotes<'"'>, in_quotes<'\''>> {};
struct probability : seq<one<'['>, plus<sor<digit, one<'.'>>>,
                         opt<one<'e', 'E'>, opt<one<'+', '-'>>, digits>, one<']'>> {};
struct comment : seq<one<'#'>, until<eolf>> {};
struct line_end : sor<eolf, comment> {};

template <typename Category> struct alternative
    : seq<gap, star<sor<terminal, probability, Category>, gap>> {};
template <typename Category> struct production
    : seq<expect<Category, "a category">, gap, expect<arrow, "the arrow ->">,
          list<alternative<Category>, one<'|'>>, expect<line_end, "a category, a word in quotes, or |">> {};
template <typename Category> struct start_directive
    : seq<one<'%'>, gap, expect<TAO_PEGTL_KEYWORD("start"), "start, which is the only directive">, gap,
          expect<Category, "a category">, gap, expect<line_end, "the end of the line">> {};
template <typename Category> struct line
    : seq<gap, sor<line_end, start_directive<Category>, production<Category>>> {};

// Alone, a bare name is a category, as it is in a rule.
struct lone_term : sor<seq<at<name_syntax, gap, one<'/'>>, category>,
                       seq<not_at<sor<one<'?', '[', '('>, integer>>, category>, value> {};

template <char Quote> struct quoted : seq<one<Quote>, until<sor<one<Quote>, eolf>>> {};
struct up_to_probability : until<probability, sor<comment, quoted<'"'>, quoted<'\''>, any>> {};

struct rest_of_line : until<eolf, sor<continuation, any>> {};
template <typename Rule> struct whole
    : seq<star<space>, expect<Rule, "a category">, star<space>, expect<eof, "the end of the text">> {};
// clang-format on

}  // namespace concord::detail::nltk
