#include "notation/nltk/logic_reader.hpp"

#include <algorithm>
#include <array>

#include "notation/characters.hpp"
#include "notation/fault.hpp"
#include "terms/formula.hpp"

namespace concord::detail {
namespace logic {

using namespace peg;

// clang-format off
struct sign : sor<string<'<', '-', '>'>, string<'<', '=', '>'>, string<'-', '>'>, string<'=', '>'>,
                  string<'=', '='>, string<'!', '='>,
                  one<'-', '\\', '.', '(', ')', ',', '!', '&', '^', '|', '='>> {};
struct blanks : star<sor<space, seq<one<'\\'>, star<blank>, eol>>> {};
struct lexeme : sor<sign, plus<not_at<sor<sign, space>>, any>> {};
struct lexemes : seq<blanks, star<lexeme, blanks>> {};

struct feature_variable : seq<one<'?', '@'>, name_characters<>> {};
struct piece : sor<feature_variable, plus<not_at<feature_variable>, any>> {};
struct pieces : star<piece> {};

struct gather { static void apply(const auto& in, std::vector<std::string_view>& all) { all.push_back(in.string_view()); } };
template <typename Rule> struct action : nothing<Rule> {};
template <> struct action<lexeme> : gather {};
template <> struct action<piece> : gather {};
// clang-format on

template <typename Rule>
std::vector<std::string_view> split(std::string_view text) {
  std::vector<std::string_view> parts;
  parse<Rule, action>(Input(text.data(), text.size(), ""), parts);
  return parts;
}

// An operator takes what precedes it if its priority is lower than that of the context.
struct Operator {
  std::string_view spelling;
  std::string_view functor;
  int priority;
};

constexpr int kArgumentPriority = 3;
constexpr int kEqualityPriority = 4;
constexpr int kQuantifierPriority = 5;
constexpr int kFreePriority = 10;

// clang-format off
constexpr auto kOperators = std::to_array<Operator>({
    {"\\", kLambda, 1},
    {"-", kNot, 2}, {"!", kNot, 2}, {"not", kNot, 2},
    {"=", "=", kEqualityPriority}, {"==", "=", kEqualityPriority}, {"!=", "=", kEqualityPriority},
    {"exists", "exists", kQuantifierPriority}, {"exist", "exists", kQuantifierPriority},
    {"some", "exists", kQuantifierPriority}, {"iota", "iota", kQuantifierPriority},
    {"all", "all", kQuantifierPriority}, {"forall", "all", kQuantifierPriority},
    {"&", "&", 6}, {"^", "&", 6}, {"and", "&", 6},
    {"|", "|", 7}, {"or", "|", 7},
    {"->", "->", 8}, {"=>", "->", 8}, {"implies", "->", 8},
    {"<->", "<->", 9}, {"<=>", "<->", 9}, {"iff", "<->", 9}});
// clang-format on

struct NotLogic {};

class Reader {
 public:
  Reader(Place place, Unifier& unifier, const std::function<Value(std::string_view)>& variable)
      : place_(place), unifier_(unifier), store_(unifier.store()), variable_(variable) {}

  Value expression(std::string_view text) {
    lexemes_ = split<lexemes>(text);
    const Value result = expression(kFreePriority, 0);
    if (!peek().empty()) throw NotLogic{};
    return result;
  }

  Value as_text(std::string_view text) {
    std::vector<Value> parts;
    names_.clear();
    for (const std::string_view part : split<pieces>(text)) {
      const bool is_variable = parse<feature_variable>(Input(part.data(), part.size(), ""));
      parts.push_back(is_variable ? leaf(part) : Value{store_.atom(part)});
    }
    return unifier_.compound(store_.atom(kText), parts);
  }

 private:
  std::string_view peek() const { return next_ < lexemes_.size() ? lexemes_[next_] : ""; }

  bool accept(std::string_view lexeme) {
    if (peek() != lexeme) return false;
    ++next_;
    return true;
  }

  const Operator* operator_ahead() const {
    const auto found = std::ranges::find(kOperators, peek(), &Operator::spelling);
    return found == kOperators.end() ? nullptr : &*found;
  }

  bool name_ahead() const {
    return !peek().empty() && operator_ahead() == nullptr && peek().find_first_of(".(),") != 0;
  }

  Value make(std::string_view functor, std::initializer_list<Value> parts) {
    return unifier_.compound(store_.atom(functor), std::span(parts.begin(), parts.size()));
  }

  Value expression(int context, std::size_t depth) {
    if (depth > kMaxNesting) throw nesting_fault(place_);
    const bool is_name = name_ahead();
    Value result = operand(depth);
    if (is_name && peek() == "(") result = applied(result, depth);
    while (true) {
      const std::string_view spelling = peek();
      const Operator* infix = operator_ahead();
      const bool is_infix = infix != nullptr && infix->priority >= kEqualityPriority &&
                            infix->priority != kQuantifierPriority;
      if (is_infix && infix->priority < context) {
        ++next_;
        result = make(infix->functor, {result, expression(infix->priority, ++depth)});
        if (spelling == "!=") result = make(kNot, {result});
      } else if (spelling == "(" && context >= kArgumentPriority) {
        result = applied(result, ++depth);
      } else {
        return result;
      }
    }
  }

  Value operand(std::size_t depth) {
    if (name_ahead()) return leaf(lexemes_[next_++]);
    if (accept("(")) {
      const Value inner = expression(kFreePriority, depth + 1);
      if (!accept(")")) throw NotLogic{};
      return inner;
    }
    const Operator* prefix = operator_ahead();
    if (prefix == nullptr || (prefix->functor != kNot && !is_binder(prefix->functor)))
      throw NotLogic{};
    ++next_;
    if (prefix->functor == kNot) return make(kNot, {expression(prefix->priority, depth + 1)});
    const std::size_t outer = names_.size();
    for (; name_ahead(); ++next_) {
      if (!is_variable_name(peek())) throw NotLogic{};
      names_.push_back(peek());
    }
    if (names_.size() == outer) throw NotLogic{};
    accept(".");
    Value body = expression(prefix->priority, depth + names_.size() - outer);
    for (; names_.size() > outer; names_.pop_back()) {
      body = make(prefix->functor, {{store_.atom(names_.back())}, body});
    }
    return body;
  }

  Value applied(Value function, std::size_t depth) {
    accept("(");
    do {
      function = make(kApply, {function, expression(kFreePriority, ++depth)});
    } while (accept(","));
    if (!accept(")")) throw NotLogic{};
    return function;
  }

  Value leaf(std::string_view name) {
    if (name.size() > 1 && name[0] == '?')
      return unifier_.compound(kGroup, std::array{variable_(name)});
    if (name.size() > 1 && name[0] == '@') return make(kFresh, {variable_(name), variable_(name)});
    const auto binder = std::find(names_.rbegin(), names_.rend(), name);
    if (binder == names_.rend()) return {store_.atom(name)};
    return {store_.number(std::to_string(binder - names_.rbegin()))};
  }

  Place place_;
  Unifier& unifier_;
  TermStore& store_;
  const std::function<Value(std::string_view)>& variable_;
  std::vector<std::string_view> lexemes_;
  std::size_t next_ = 0;
  std::vector<std::string_view> names_;  // Of the binders round the part being read.
};

}  // namespace logic

Formula read_logic(std::string_view text, Place place, Unifier& unifier,
                   const std::function<Value(std::string_view)>& variable) {
  // NLTK reads `app(?f, ?a)` as `?f(?a)`.
  const std::vector<std::string_view> parts = logic::split<logic::lexemes>(text);
  logic::Reader reader(place, unifier, variable);
  const auto wrapped = [&](Value value) { return unifier.compound(kFormulaTemplate, {&value, 1}); };
  if (parts.size() == 6 && parts[0] == "app" && parts[2][0] == '?' && parts[3] == "," &&
      parts[4][0] == '?') {
    const std::array both{unifier.compound(kGroup, std::array{variable(parts[2])}),
                          unifier.compound(kGroup, std::array{variable(parts[4])})};
    return {wrapped(unifier.compound(unifier.store().atom(logic::kApply), both)), true};
  }
  try {
    return {wrapped(reader.expression(text)), true};
  } catch (const logic::NotLogic&) {
    return {wrapped(reader.as_text(text)), false};
  }
}

}  // namespace concord::detail
