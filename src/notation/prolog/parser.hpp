// Reads Prolog's clauses as syntax trees, by operator precedence.
//
// Like SWI-Prolog, it lets an argument or the operand of an operator have any priority where that
// is not ambiguous, so `case: \+ gen` needs no brackets.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "notation/fault.hpp"
#include "notation/prolog/lexer.hpp"
#include "terms/term_id.hpp"
#include "text/source.hpp"

namespace concord::detail {

struct Syntax {
  enum class Type : std::uint8_t {
    atom,
    string,
    number,
    variable,
    codes,  // Text in backquotes.
    compound,
    list,       // The arguments are the elements.
    open_list,  // The last argument is the tail.
    braces,     // One argument, or none.
  };

  Type type;
  Place place;  // Of its first token.
  std::string text;
  std::vector<Syntax> arguments;
  bool is_operation = false;  // A compound that was written with an operator.

  bool is(std::string_view name, std::size_t arity) const {
    return type == (arity == 0 ? Type::atom : Type::compound) && arguments.size() == arity &&
           text == name;
  }
  bool is_mark() const { return is(kBuiltInSymbols[payload_of(kMark)], 2); }
  const Syntax& operator[](std::size_t i) const { return arguments[i]; }
};

class Operators {
 public:
  struct Operator {
    int priority = 0;  // 0 for none.
    int left = 0;      // The highest priority of each operand.
    int right = 0;
  };
  struct Uses {
    Operator prefix;
    Operator infix;
    Operator postfix;
    /// Words such as `table` and `public` are operators in SWI-Prolog, but in a rule they are
    /// words.
    bool only_in_directives = false;
  };

  /// Prolog's and GULP's, or else SWI-Prolog's alone, which also bring the rest of its syntax.
  explicit Operators(bool is_plain = false);

  bool is_plain() const { return is_plain_; }

  /// As `op/3` does. False if `type` is not one of its seven.
  bool define(int priority, std::string_view type, const std::string& name);

  Uses operator[](const std::string& name) const;

 private:
  boost::unordered_flat_map<std::string, Uses> table_;
  bool is_plain_;
};

class PrologParser {
 public:
  PrologParser(const Source& source, const Operators& operators);

  /// The next clause that is well formed. Those that are not are reported and passed over.
  using Refuse = std::function<void(Fault fault, std::string_view clause)>;
  std::optional<Syntax> next_clause(const Refuse& refuse);

  /// The text of the clause that was read last.
  std::string_view last_clause() const { return last_clause_; }

  /// Whether that clause has a `Daughter@relation`.
  bool last_clause_has_mark() const { return has_mark_; }

  /// Reads on with other operators.
  void use(const Operators& operators);

  /// The whole text as one term, with or without a full stop. Throws Fault.
  Syntax whole_term();

 private:
  /// What ends a term that is an argument or an element.
  enum class Context { free, argument, element };

  Syntax term(int max_priority, Context context);
  void read_chain(Syntax& second, int priority, Context context);
  bool mark_follows(int max_priority) const;
  Syntax marked(Syntax daughter, Context context);
  Syntax primary(int max_priority, Context context, int& priority);
  Syntax after_name(Syntax name, int max_priority, Context context, int& priority);
  Syntax list(Place place);
  void read_arguments(std::vector<Syntax>& arguments, Context context);
  Syntax braces();
  Operators::Uses uses_of(const std::string& name) const;
  Operators::Uses operator_ahead(Context context) const;
  bool operand_follows() const;
  void expect(char mark, const char* expected);
  [[noreturn]] void unexpected(const char* expected) const;
  bool begins_line() const;
  void advance();
  Place here() const { return source_.place(token_.begin); }

  const Source& source_;
  const Operators* operators_;
  std::string_view last_clause_;
  PrologToken token_;
  std::size_t previous_end_ = 0;
  std::size_t depth_ = 0;
  bool in_directive_ = false;
  bool has_mark_ = false;
};

}  // namespace concord::detail
