// Arithmetic as SWI-Prolog does it by default: integers of any size, and doubles.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <optional>
#include <string>

#include <boost/multiprecision/cpp_int.hpp>

#include "concord/error.hpp"
#include "solver/goal_error.hpp"
#include "solver/primitives.hpp"
#include "terms/numbers.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

constexpr std::size_t kMaxIntegerBits = 1U << 16U;

struct Number {
  Integer whole;
  std::optional<double> real;  // If it is set, `whole` is of no account.

  double approximation() const { return real ? *real : whole.convert_to<double>(); }
};

Number number_of(const TermStore& store, TermId term) {
  const std::string_view text = store.text(term);
  if (is_integer(store, term)) return {Integer(std::string(text))};
  double value = 0;
  std::from_chars(text.begin(), text.end(), value);
  return {0, value};
}

std::partial_ordering order_of_numbers(const Number& a, const Number& b) {
  if (a.real || b.real) return a.approximation() <=> b.approximation();
  return a.whole.compare(b.whole) <=> 0;
}

std::size_t bits_in(const Integer& value) { return value == 0 ? 0 : msb(abs(value)) + 1; }

void check_integer_size(double bits) {
  if (bits <= kMaxIntegerBits) return;
  throw LimitError(Limit::size, "an integer is past the limit of 65,536 bits");
}

struct RealFunction {
  std::string_view name;
  double (*apply)(double);
};

// clang-format off
constexpr auto kRealFunctions = std::to_array<RealFunction>({
    {"float", [](double x) { return x; }},          {"sqrt", [](double x) { return std::sqrt(x); }},
    {"sin", [](double x) { return std::sin(x); }},   {"asin", [](double x) { return std::asin(x); }},
    {"cos", [](double x) { return std::cos(x); }},   {"acos", [](double x) { return std::acos(x); }},
    {"tan", [](double x) { return std::tan(x); }},   {"atan", [](double x) { return std::atan(x); }},
    {"exp", [](double x) { return std::exp(x); }},   {"log", [](double x) { return std::log(x); }},
    {"log2", [](double x) { return std::log2(x); }}, {"log10", [](double x) { return std::log10(x); }},
    {"float_integer_part", [](double x) { return std::trunc(x); }},
    {"float_fractional_part", [](double x) { return x - std::trunc(x); }},
});
constexpr auto kRoundings = std::to_array<RealFunction>({
    {"integer", [](double x) { return std::round(x); }},  {"round", [](double x) { return std::round(x); }},
    {"truncate", [](double x) { return std::trunc(x); }}, {"floor", [](double x) { return std::floor(x); }},
    {"ceiling", [](double x) { return std::ceil(x); }},
});
// clang-format on

class Calculator {
 public:
  explicit Calculator(Call& call) : call_(call), store_(call.store()) {}

  Number value(TermId term, std::size_t depth = 0) {
    if (depth > kMaxValueDepth) throw LimitError(Limit::size, "an expression nests too deeply");
    call_.spend(1);
    if (kind_of(term) == Kind::number) return checked(number_of(store_, term));
    if (term == store_.atom("pi")) return {0, std::numbers::pi};
    if (term == store_.atom("e")) return {0, std::numbers::e};
    const std::span<const TermId> parts = store_.arguments(term);
    if (store_.is_compound(term, kCons, 2) && parts[1] == kNil) return value(parts[0], depth + 1);
    std::optional<Number> result;
    if (parts.size() == 1 || parts.size() == 2) {
      const std::string_view name = store_.text(store_.node(term).label());
      const Number first = value(parts[0], depth + 1);
      result =
          parts.size() == 1 ? unary(name, first) : binary(name, first, value(parts[1], depth + 1));
    }
    if (!result) throw type_error(store_, "evaluable", term);
    return checked(*result);
  }

  TermId term_of(const Number& number) {
    return store_.number(number.real ? canonical_real(*number.real) : number.whole.str());
  }

 private:
  Number checked(Number number) {
    if (number.real && !std::isfinite(*number.real)) undefined();
    const std::size_t bits = bits_in(number.whole);
    check_integer_size(static_cast<double>(bits));
    constexpr std::size_t kBitsInStep = 256;  // Squared, as are the costs of printing and dividing.
    call_.spend(bits / kBitsInStep * (bits / kBitsInStep));
    return number;
  }

  [[noreturn]] void undefined() {
    throw goal_error(store_, store_.compound(store_.atom("evaluation_error"), {kAny}),
                     "the arithmetic of this goal has no result, as when it divides by zero");
  }

  const Integer& whole(const Number& number) {
    if (number.real) throw type_error(store_, "integer", term_of(number));
    return number.whole;
  }

  std::optional<Number> unary(std::string_view name, const Number& x) {
    const double real = x.approximation();
    if (name == "+") return x;
    if (name == "-") return x.real ? Number{0, -real} : Number{-x.whole};
    if (name == "abs") return x.real ? Number{0, std::abs(real)} : Number{abs(x.whole)};
    if (name == "sign") {
      return x.real ? Number{0, real == 0 ? real : std::copysign(1, real)} : Number{x.whole.sign()};
    }
    if (name == "\\") return Number{-whole(x) - 1};
    for (const RealFunction& function : kRealFunctions) {
      if (function.name == name) return Number{0, function.apply(real)};
    }
    for (const RealFunction& function : kRoundings) {
      if (function.name == name) return x.real ? Number{Integer(function.apply(real))} : x;
    }
    return std::nullopt;
  }

  std::optional<Number> binary(std::string_view name, const Number& x, const Number& y) {
    const bool is_real = x.real || y.real;
    const double a = x.approximation();
    const double b = y.approximation();
    if (name == "+") return is_real ? Number{0, a + b} : Number{x.whole + y.whole};
    if (name == "-") return is_real ? Number{0, a - b} : Number{x.whole - y.whole};
    if (name == "*") return is_real ? Number{0, a * b} : Number{x.whole * y.whole};
    if (name == "/") {
      const bool is_exact = !is_real && y.whole != 0 && x.whole % y.whole == 0;
      return is_exact ? Number{x.whole / y.whole} : Number{0, a / b};
    }
    if (name == "min") return order_of_numbers(x, y) <= 0 ? x : y;
    if (name == "max") return order_of_numbers(x, y) >= 0 ? x : y;
    if (name == "**" || name == "^") return power(x, y);
    if (name == "atan" || name == "atan2") return Number{0, std::atan2(a, b)};
    if (name == "log") return Number{0, std::log(b) / std::log(a)};
    std::optional<Integer> result = of_integers(name, x, y);
    return result ? std::optional(Number{std::move(*result)}) : std::nullopt;
  }

  std::optional<Integer> of_integers(std::string_view name, const Number& x, const Number& y) {
    if (name == "gcd") return gcd(whole(x), whole(y));
    if (name == "/\\") return whole(x) & whole(y);
    if (name == "\\/") return whole(x) | whole(y);
    if (name == "xor") return whole(x) ^ whole(y);
    if (name == "<<" || name == ">>") return shifted(whole(x), name == "<<" ? whole(y) : -whole(y));
    if (name != "//" && name != "rem" && name != "mod" && name != "div") return std::nullopt;
    const Integer& dividend = whole(x);
    if (whole(y) == 0) undefined();
    if (name == "//") return dividend / y.whole;
    if (name == "rem") return dividend % y.whole;
    const Integer quotient = floored(dividend, y.whole);
    return name == "div" ? quotient : dividend - quotient * y.whole;
  }

  static Integer floored(const Integer& a, const Integer& b) {
    return a / b - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0);
  }

  static Integer shifted(const Integer& value, const Integer& places) {
    check_integer_size(abs(places).convert_to<double>());
    const Integer factor = Integer(1) << abs(places).convert_to<unsigned>();
    return places < 0 ? floored(value, factor) : value * factor;
  }

  static Number power(const Number& x, const Number& y) {
    if (!x.real && !y.real && abs(x.whole) == 1) return {y.whole % 2 == 0 ? 1 : x.whole};
    if (!x.real && !y.real && y.whole >= 0) {
      if (x.whole == 0) return {y.whole == 0 ? 1 : 0};
      check_integer_size(static_cast<double>(bits_in(x.whole) - 1) * y.approximation());
      return {pow(x.whole, y.whole.convert_to<unsigned>())};
    }
    return {0, std::pow(x.approximation(), y.approximation())};
  }

  Call& call_;
  TermStore& store_;
};

void evaluate_right_side(Call& call) {
  Calculator calculator(call);
  call.answer({calculator.term_of(calculator.value(call[1]))});
}

std::partial_ordering order_of_sides(Call& call) {
  Calculator calculator(call);
  const Number left = calculator.value(call[0]);
  return order_of_numbers(left, calculator.value(call[1]));
}

}  // namespace

std::partial_ordering compare_numbers(TermStore& store, TermId a, TermId b) {
  return order_of_numbers(number_of(store, a), number_of(store, b));
}

std::span<const Primitive> arithmetic_primitives() {
  static constexpr auto kTable = std::to_array<Primitive>({
      {"is", 2, evaluate_right_side},
      {"=:=", 2, [](Call& call) { call.succeed_if(order_of_sides(call) == 0); }},
      {"=\\=", 2, [](Call& call) { call.succeed_if(order_of_sides(call) != 0); }},
      {"<", 2, [](Call& call) { call.succeed_if(order_of_sides(call) < 0); }},
      {">", 2, [](Call& call) { call.succeed_if(order_of_sides(call) > 0); }},
      {"=<", 2, [](Call& call) { call.succeed_if(order_of_sides(call) <= 0); }},
      {">=", 2, [](Call& call) { call.succeed_if(order_of_sides(call) >= 0); }},
  });
  return kTable;
}

}  // namespace concord::detail
