#include "notation/suites/mrs_reader.hpp"

#include <charconv>

#include <fmt/core.h>

#include "grammar/tdl_grammar.hpp"
#include "notation/expectation.hpp"
#include "text/source.hpp"

namespace concord {
namespace detail {
namespace {
namespace simple_mrs {

using namespace tao::pegtl;

// clang-format off
template <typename... Rules> struct token : seq<Rules..., star<space>> {};
template <char Mark> struct mark : token<one<Mark>> {};

struct letter : not_one<' ', '\t', '\n', '\r', '[', ']', '<', '>', ':', '"'> {};
struct symbol : seq<plus<letter>, not_at<one<':'>>> {};
struct quoted : seq<one<'"'>, expect<until<one<'"'>, sor<seq<one<'\\'>, any>, any>>, "a closing quote">> {};
struct feature : seq<plus<letter>, at<one<':'>>> {};
template <typename Name> struct key : token<Name, one<':'>> {};

// The characters <0:3>, or the vertices <0#1>, the tokens <1 2> or the edge <@7>.
struct link : seq<one<'<'>, star<sor<digit, one<'-', ':', '#', '@', ' '>>>, one<'>'>> {};
struct relation_link : link {};
template <typename Link> struct origin : seq<opt<token<Link>>, opt<token<quoted>>> {};

struct property_name : feature {};
struct property_value : sor<quoted, symbol> {};
struct property : seq<key<property_name>, expect<token<property_value>, "a value">> {};
struct properties : seq<mark<'['>, opt<token<symbol>>, star<property>, expect<mark<']'>, "a property or ]">> {};
struct variable_name : seq<plus<not_at<plus<digit>, not_at<letter>>, sor<plus<digit>, letter>>, plus<digit>> {};
struct variable : seq<token<variable_name>, opt<properties>> {};
struct wanted_variable : expect<variable, "a variable, such as x3"> {};

struct bare_predicate : plus<not_at<link>, not_one<' ', '\t', '\n', '\r', ']', '"'>> {};
struct predicate : sor<quoted, seq<not_at<key<TAO_PEGTL_ISTRING("LBL")>>, bare_predicate>> {};
struct label : wanted_variable {};
struct role : feature {};
struct constant : quoted {};
struct role_variable : variable {};
struct argument : seq<key<role>, expect<sor<token<constant>, role_variable, token<symbol>>, "a variable or a string">> {};
struct relation : seq<mark<'['>, expect<token<predicate>, "a predicate">, origin<relation_link>,
                      expect<key<TAO_PEGTL_ISTRING("LBL")>, "LBL:">, label,
                      star<argument>, expect<mark<']'>, "a role or ]">> {};

struct left : variable {};
struct constraint_name : symbol {};
struct constraint : seq<left, expect<token<constraint_name>, "a relation, such as qeq">, wanted_variable> {};
struct handle_constraint : constraint {};
struct individual_constraint : constraint {};

template <typename Name, typename Member>
struct bag : seq<key<Name>, expect<mark<'<'>, "<">, star<Member>, expect<mark<'>'>, ">">> {};
struct top : seq<opt<one<'L', 'l'>>, key<TAO_PEGTL_ISTRING("TOP")>, wanted_variable> {};
struct index : seq<key<TAO_PEGTL_ISTRING("INDEX")>, wanted_variable> {};
struct part : sor<top, index,
                  bag<TAO_PEGTL_ISTRING("RELS"), relation>,
                  bag<TAO_PEGTL_ISTRING("HCONS"), handle_constraint>,
                  bag<TAO_PEGTL_ISTRING("ICONS"), individual_constraint>> {};
struct whole : seq<star<space>, expect<mark<'['>, "a SimpleMRS, which begins with [">, origin<link>,
                   star<part>, expect<mark<']'>, "TOP:, INDEX:, RELS:, HCONS:, ICONS: or ]">,
                   expect<eof, "nothing after the MRS">> {};
// clang-format on

std::string unquoted(std::string_view text) {
  if (!text.starts_with('"')) return std::string(text);
  std::string plain;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) plain += text[text[i] == '\\' ? ++i : i];
  return plain;
}

std::optional<Characters> characters_in(std::string_view link) {
  Characters characters;
  const char* end = &link.back();
  const auto first = std::from_chars(link.data() + 1, end, characters.begin);
  if (first.ec != std::errc() || *first.ptr != ':') return std::nullopt;
  const auto second = std::from_chars(first.ptr + 1, end, characters.end);
  return second.ec == std::errc() ? std::optional(characters) : std::nullopt;
}

class Builder {
 public:
  Mrs mrs;

  void take(variable_name, std::string_view text) { mrs.variables[variable_ = lower_case(text)]; }
  void take(property_name, std::string_view text) { property_ = feature_spelling(text); }
  void take(property_value, std::string_view text) {
    Mrs::Pairs& known = mrs.variables[variable_];
    std::erase_if(known, [&](const auto& each) { return each.first == property_; });
    known.emplace_back(property_, unquoted(text));
  }

  void take(predicate, std::string_view text) {
    const bool is_quoted = text.starts_with('"') || text.starts_with('\'');
    mrs.relations.push_back({unquoted(text.substr(text.starts_with('\'') ? 1 : 0)), is_quoted});
  }
  void take(relation_link, std::string_view text) { last().characters = characters_in(text); }
  void take(label, std::string_view) { last().label = variable_; }
  void take(role, std::string_view text) { role_ = feature_spelling(text); }
  void take(role_variable, std::string_view) { last().arguments.emplace_back(role_, variable_); }
  void take(constant, std::string_view text) {
    if (role_ == "CARG" || !last().constant) last().constant = unquoted(text);
  }

  void take(left, std::string_view) { left_ = variable_; }
  void take(constraint_name, std::string_view text) { relation_ = text; }
  void take(handle_constraint, std::string_view) {
    mrs.handle_constraints.push_back({left_, relation_, variable_});
  }
  void take(individual_constraint, std::string_view) {
    mrs.individual_constraints.push_back({left_, relation_, variable_});
  }

  void take(top, std::string_view) { mrs.top = variable_; }
  void take(index, std::string_view) { mrs.index = variable_; }

 private:
  Mrs::Relation& last() { return mrs.relations.back(); }

  // The last of each that was read.
  std::string variable_, property_, role_, left_, relation_;
};

template <typename Rule>
struct build : nothing<Rule> {};

template <typename Rule>
requires requires(Builder& builder) { builder.take(Rule(), ""); }
struct build<Rule> {
  static void apply(const auto& in, Builder& builder) { builder.take(Rule(), in.string_view()); }
};

}  // namespace simple_mrs
}  // namespace

Mrs read_simple_mrs(std::string_view text) {
  Input input(text.data(), text.size(), "");
  simple_mrs::Builder builder;
  peg::parse<simple_mrs::whole, simple_mrs::build>(input, builder);
  return std::move(builder.mrs);
}

}  // namespace detail

Mrs Mrs::read(std::string_view text) {
  detail::Sources sources;
  const detail::Source& source = sources.add("<mrs>", std::string(text));
  try {
    return detail::read_simple_mrs(source.text());
  } catch (const detail::Mismatch& mismatch) {
    throw Error(sources.diagnostic(source.place_of(mismatch.position),
                                   fmt::format("expected {}", mismatch.expected)));
  }
}

}  // namespace concord
