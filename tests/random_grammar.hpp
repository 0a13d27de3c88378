// Small random feature grammars, as data and as GULP text, for property tests.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace concord::random {

/// How many grammars a test tries: what CONCORD_TEST_GRAMMARS says, or else its usual number.
inline unsigned grammar_count(unsigned usual) {
  const char* wanted = std::getenv("CONCORD_TEST_GRAMMARS");
  return wanted != nullptr ? std::stoi(wanted) : usual;
}

/// A value in a rule. A structure has the features f and g, in that order, as its two parts.
struct Value {
  enum class Kind { anonymous, variable, atoms, structure, compound };

  Kind kind = Kind::anonymous;
  unsigned number = 0;  // Of a variable; or a bit for each of the atoms p, q and r.
  std::vector<Value> parts;
};

struct Category {
  std::string name;  // The word itself, if there are no arguments.
  std::vector<Value> arguments;
  char repetition = 0;  // '?', '*' or '+'.
};

struct Rule {
  Category mother;
  std::vector<Category> daughters;
  bool is_free = false;  // An ID rule.
};

/// What a grammar may hold beyond plain rules with atoms, sets, variables and structures.
struct Shape {
  bool empty_rules = false;
  bool unary_rules = true;
  bool repetition = false;
  bool free_order = false;
  bool builds_trees = false;  // Categories have a second argument, which only collects output.
};

inline std::string text_of(const Value& value) {
  switch (value.kind) {
    case Value::Kind::anonymous:
      return "_";
    case Value::Kind::variable:
      return "X" + std::to_string(value.number);
    case Value::Kind::structure:
      return "(f:" + text_of(value.parts[0]) + "..g:" + text_of(value.parts[1]) + ")";
    case Value::Kind::compound:
      return "t(" + text_of(value.parts[0]) + "," + text_of(value.parts[1]) + ")";
    case Value::Kind::atoms:
      break;
  }
  std::string text;
  for (unsigned i = 0; i < 3; ++i) {
    if ((value.number >> i & 1U) != 0) text += std::string(text.empty() ? "(" : ";") + "pqr"[i];
  }
  return text + ")";
}

inline std::string text_of(const Category& category) {
  std::string text;
  for (const Value& each : category.arguments) text += (text.empty() ? "(" : ",") + text_of(each);
  text = text.empty() ? "[" + category.name + "]" : category.name + text + ")";
  return category.repetition == 0 ? text : category.repetition + ("(" + text + ")");
}

/// The start category is the first rule's, unconstrained.
inline std::string text_of(const std::vector<Rule>& rules) {
  std::string text;
  for (const Rule& rule : rules) {
    text += (rule.is_free ? "id(" : "rule(") + text_of(rule.mother) + ", [";
    for (const Category& each : rule.daughters) {
      text += (&each == rule.daughters.data() ? "" : ", ") + text_of(each);
    }
    text += "]).\n";
  }
  return text;
}

/// The same seed gives the same grammars on every platform.
class Generator {
 public:
  explicit Generator(unsigned seed, Shape shape = {}) : engine_(seed), shape_(shape) {}

  unsigned below(std::size_t bound) { return static_cast<unsigned>(engine_() % bound); }

  Value value(unsigned depth) {
    const unsigned roll = below(depth == 0 ? 8 : 10);
    if (roll < 2) return {};
    if (roll < 5) return {Value::Kind::variable, below(3)};
    if (roll < 7) return {Value::Kind::atoms, 1U << below(2)};
    if (roll < 8) return {Value::Kind::atoms, 1 + below(7)};
    return {roll == 8 ? Value::Kind::structure : Value::Kind::compound,
            0,
            {value(depth - 1), value(depth - 1)}};
  }

  /// Over the categories s, x and y, and the words a and b.
  std::vector<Rule> grammar() {
    std::vector<Rule> rules;
    for (unsigned i = 0, count = 3 + below(4); i < count; ++i) rules.push_back(phrase_rule(i == 0));
    for (unsigned i = 0, count = 3 + below(3); i < count; ++i) {
      rules.push_back({category(), {{i % 2 == 0 ? "a" : "b"}}});
      if (shape_.builds_trees) rules.back().mother.arguments.push_back(value(0));
    }
    return rules;
  }

  std::string sentence(unsigned longest) {
    std::string text;
    for (unsigned i = 0, count = 1 + below(longest); i < count; ++i)
      text += below(2) == 0 ? "a " : "b ";
    return text;
  }

 private:
  Category category(bool is_start = false) {
    Category result{std::string(1, "sxy"[is_start ? 0 : below(3)])};
    result.arguments.push_back(
        below(4) == 0 ? value(0) : Value{Value::Kind::structure, 0, {value(1), value(0)}});
    return result;
  }

  Rule phrase_rule(bool is_start) {
    Rule rule{category(is_start)};
    const unsigned least = shape_.empty_rules ? 0 : shape_.unary_rules ? 1 : 2;
    const unsigned size = std::min(least + below(4), 2 + below(2));
    rule.is_free = shape_.free_order && below(2) == 0;
    for (unsigned i = 0; i < size; ++i) {
      Category& daughter = rule.daughters.emplace_back(below(6) == 0 ? Category{"a"} : category());
      if (shape_.repetition && !rule.is_free && i > 0 && below(2) == 0)
        daughter.repetition = "?*+"[below(3)];
      if (shape_.builds_trees && !daughter.arguments.empty()) {
        daughter.arguments.push_back({Value::Kind::variable, 3 + i});
      }
    }
    if (shape_.builds_trees) {
      const auto part = [&] {
        return below(4) == 0 ? value(0) : Value{Value::Kind::variable, 3 + below(2)};
      };
      rule.mother.arguments.push_back({Value::Kind::compound, 0, {part(), part()}});
    }
    return rule;
  }

  std::mt19937 engine_;
  Shape shape_;
};

}  // namespace concord::random
