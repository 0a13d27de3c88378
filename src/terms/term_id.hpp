// Terms as 32-bit ids.
//
// A term is in canonical form, so two terms of one store are equal up to variable names exactly
// when their ids are equal. The form is this:
//
//  - An unbound variable that occurs once is `any`.
//  - A value that occurs more than once and can still gain information (a variable, a set or a
//    feature structure) is wrapped, at each occurrence, in a `shared` node with a tag: the boxed
//    number of an attribute-value matrix. Tags are numbered in a fixed order from 0.
//  - Nothing else is tagged. Two equal atoms are as good as one, and two compounds are one value
//    when their arguments are.
//
// The parts of a rule are several terms with one numbering of tags between them.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace concord::detail {

enum class Kind : std::uint8_t {
  any,
  atom,
  number,
  word,       // A terminal symbol. It is a daughter of rules, and never a part of a category.
  compound,   // Label: the functor, an atom. Lists are compounds of kCons that end in kNil.
  structure,  // Label: kGulpStructure, kNltkStructure or a type. Features: atoms, in order of id.
  set,        // Label: kOneOf or kNoneOf. Arguments: atoms and numbers, in order of id.
  shared,     // Label: the tag. Its one argument is the value.
};

/// The kind, and then the index of a symbol or the offset of a node.
enum class TermId : std::uint32_t {};

inline constexpr unsigned kKindShift = 29;
inline constexpr std::uint32_t kMaxPayload = (1U << kKindShift) - 1;

constexpr TermId make_term(Kind kind, std::uint32_t payload) {
  return TermId{static_cast<std::uint32_t>(kind) << kKindShift | payload};
}
constexpr Kind kind_of(TermId term) {
  return static_cast<Kind>(static_cast<std::uint32_t>(term) >> kKindShift);
}
constexpr std::uint32_t payload_of(TermId term) {
  return static_cast<std::uint32_t>(term) & kMaxPayload;
}
constexpr bool is_node(TermId term) { return kind_of(term) >= Kind::compound; }
constexpr bool is_constant(TermId term) { return term != TermId{} && !is_node(term); }

/// The constant of another kind with the same spelling, such as the word for an atom.
constexpr TermId respell(TermId constant, Kind kind) {
  return make_term(kind, payload_of(constant));
}

inline constexpr TermId kAny{};

/// In GULP a feature with no value is the same as none, and is dropped. NLTK keeps it.
inline constexpr TermId kGulpStructure{0};
inline constexpr TermId kNltkStructure{1};

/// See types.hpp.
constexpr bool is_typed_label(TermId label) { return label > kNltkStructure; }

inline constexpr TermId kOneOf{0};
inline constexpr TermId kNoneOf{1};

/// The symbols that every store begins with. Those that begin with a zero byte cannot be written
/// in a grammar.
inline constexpr auto kBuiltInSymbols = [] {
  using namespace std::string_view_literals;
  return std::array{"[]"sv,        "[|]"sv,      "0"sv,          "1"sv,        "*type*"sv,
                    "*slash*"sv,   "\0group"sv,  "\0tuple"sv,    "\0values"sv, "\0formula"sv,
                    "\0concat"sv,  "\0union"sv,  "\0template"sv, "\0None"sv,   "\0waiting"sv,
                    "\0token"sv,   "\0tokens"sv, "\0rest"sv,     "\0at"sv,     "\0ordered"sv,
                    "\0shown"sv,   ","sv,        ";"sv,          "->"sv,       "*->"sv,
                    "\\+"sv,       "!"sv,        "="sv,          "{}"sv,       "\0mark"sv,
                    "\0affixes"sv, "\0lexical"sv};
}();

inline constexpr TermId kNil = make_term(Kind::atom, 0);
inline constexpr TermId kCons = make_term(Kind::atom, 1);
inline constexpr TermId kFalse = make_term(Kind::number, 2);
inline constexpr TermId kTrue = make_term(Kind::number, 3);

/// Every NLTK structure has kSlash, which is kFalse unless it is written. A named one has kType.
inline constexpr TermId kType = make_term(Kind::atom, 4);
inline constexpr TermId kSlash = make_term(Kind::atom, 5);

/// The functor under which the engine keeps several terms as one.
inline constexpr TermId kGroup = make_term(Kind::atom, 6);

/// The functors of NLTK's tuples, sets and logic expressions.
inline constexpr TermId kTuple = make_term(Kind::atom, 7);
inline constexpr TermId kValueSet = make_term(Kind::atom, 8);
inline constexpr TermId kFormula = make_term(Kind::atom, 9);

/// The functors of the same while they wait for the values of variables: see evaluate.hpp.
inline constexpr TermId kConcatenation = make_term(Kind::atom, 10);
inline constexpr TermId kUnion = make_term(Kind::atom, 11);
inline constexpr TermId kFormulaTemplate = make_term(Kind::atom, 12);

/// Python's None, which is not the string 'None'.
inline constexpr TermId kNone = make_term(Kind::atom, 13);

/// The functor of a category that carries goals: see grammar/goal_runner.hpp.
inline constexpr TermId kWaiting = make_term(Kind::atom, 14);

/// The functors of the categories through which goals see the sentence. Trees do not show them.
/// The argument is one token, a list of any number, and a list of all that follow, unread.
inline constexpr TermId kToken = make_term(Kind::atom, 15);
inline constexpr TermId kTokens = make_term(Kind::atom, 16);
inline constexpr TermId kRest = make_term(Kind::atom, 17);

/// The functors that annotate goals: see solver/control.hpp and grammar/goal_runner.hpp.
inline constexpr TermId kAt = make_term(Kind::atom, 18);
inline constexpr TermId kOrdered = make_term(Kind::atom, 19);
inline constexpr TermId kShown = make_term(Kind::atom, 20);

/// Prolog's control constructs.
inline constexpr TermId kAnd = make_term(Kind::atom, 21);
inline constexpr TermId kOr = make_term(Kind::atom, 22);
inline constexpr TermId kIf = make_term(Kind::atom, 23);
inline constexpr TermId kSoftIf = make_term(Kind::atom, 24);
inline constexpr TermId kNot = make_term(Kind::atom, 25);
inline constexpr TermId kCut = make_term(Kind::atom, 26);
inline constexpr TermId kEquals = make_term(Kind::atom, 27);
inline constexpr TermId kBraces = make_term(Kind::atom, 28);

/// The functor of `Daughter@relation`. It is not the atom `@`, which keeps whatever use it has.
inline constexpr TermId kMark = make_term(Kind::atom, 29);

/// The features, never shown, that say of a TDL category which spelling rules it still waits for,
/// and whether it is a word: see grammar/tdl_grammar.hpp.
inline constexpr TermId kAffixes = make_term(Kind::atom, 30);
inline constexpr TermId kLexical = make_term(Kind::atom, 31);

constexpr bool is_hidden_feature(TermId feature) {
  return feature == kAffixes || feature == kLexical;
}

constexpr bool is_hidden_functor(TermId functor) { return functor >= kToken && functor <= kRest; }

constexpr bool is_pending_functor(TermId functor) {
  return functor >= kConcatenation && functor <= kFormulaTemplate;
}

}  // namespace concord::detail
