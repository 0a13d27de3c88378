#include "notation/prolog/parser.hpp"

#include <utility>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using TokenType = PrologToken::Type;

constexpr int kClausePriority = 1200;
constexpr int kMarkPriority = 650;  // Between those of `..` and `=`.

Syntax operation(std::string name, Place place, Syntax operand) {
  Syntax result{Syntax::Type::compound, place, std::move(name), {}, true};
  result.arguments.reserve(2);
  result.arguments.push_back(std::move(operand));
  return result;
}

bool is_chain(std::string_view name, Operators::Operator infix) {
  return (name == "," || name == ";") && infix.right == infix.priority;
}

bool begins_term(const PrologToken& token) {
  return token.type < TokenType::punctuation || token.is('(') || token.is('[') || token.is('{');
}

}  // namespace

Operators::Operators(bool is_plain) : is_plain_(is_plain) {
  const auto define_all = [this](int priority, std::string_view type, std::string_view names) {
    for (const auto name : split_at_space(names)) define(priority, type, std::string(name));
  };
  define_all(1200, "xfx", ":- -->");
  define_all(1200, "fx", ":- ?-");

  define_all(1100, "xfy", "; |");
  define_all(1050, "xfy", "-> *->");
  define_all(1000, "xfy", ",");
  define_all(900, "fy", "\\+");
  define_all(700, "xfx", "= \\= == \\== =@= \\=@= @< @> @=< @>= =.. is =:= =\\= < > =< >=");
  if (is_plain) {
    define_all(1200, "xfx", "=>");
    define_all(990, "xfx", ":=");
    define_all(700, "xfx", ">:< :<");
    define_all(400, "yfx", "rdiv divmod tdiv");
    define_all(200, "xfy", ":");
    define_all(1, "fx", "$");
  } else {
    define_all(602, "xfy", ".. ::");
    define_all(600, "xfy", ": ~");
  }
  define_all(500, "yfx", "+ - /\\ \\/ xor");
  define_all(400, "yfx", "* / // mod rem div << >>");
  define_all(200, "xfx", "**");
  define_all(200, "xfy", "^");
  define_all(200, "fy", "- + \\");
  for (const char* name :
       {"discontiguous", "dynamic", "initialization", "meta_predicate", "module_transparent",
        "multifile", "public", "table", "thread_local", "volatile"}) {
    table_[name] = {.prefix = {1150, 0, 1149}, .only_in_directives = true};
  }
  table_["as"] = {.infix = {700, 699, 699}, .only_in_directives = true};
}

bool Operators::define(int priority, std::string_view type, const std::string& name) {
  if (table_[name].only_in_directives) table_[name] = {};
  const auto operand = [&](char letter) { return letter == 'y' ? priority : priority - 1; };
  if (type == "fx" || type == "fy") {
    table_[name].prefix = {priority, 0, operand(type[1])};
  } else if (type == "xf" || type == "yf") {
    table_[name].postfix = {priority, operand(type[0]), 0};
  } else if (type == "xfx" || type == "xfy" || type == "yfx") {
    table_[name].infix = {priority, operand(type[0]), operand(type[2])};
  } else {
    return false;
  }
  return true;
}

Operators::Uses Operators::operator[](const std::string& name) const {
  const auto found = table_.find(name);
  return found == table_.end() ? Uses{} : found->second;
}

PrologParser::PrologParser(const Source& source, const Operators& operators)
    : source_(source), operators_(&operators) {
  const bool is_script = operators.is_plain() && source.text().starts_with("#!");
  token_.end = is_script ? std::min(source.text().find('\n'), source.text().size()) : 0;
  advance();
}

void PrologParser::use(const Operators& operators) {
  if (std::exchange(operators_, &operators) == &operators) return;
  token_.end = previous_end_;
  advance();
}

void PrologParser::advance() {
  previous_end_ = token_.end;
  read_next_token(source_.text(), token_, operators_->is_plain());
}

bool PrologParser::begins_line() const {
  return token_.begin > 0 && source_.text()[token_.begin - 1] == '\n';
}

std::optional<Syntax> PrologParser::next_clause(const Refuse& refuse) {
  while (token_.type != TokenType::end_of_text) {
    const std::size_t start = token_.begin;
    std::optional<Syntax> clause;
    depth_ = 0;
    has_mark_ = false;
    in_directive_ = token_.type == TokenType::name && (token_.text == ":-" || token_.text == "?-");
    std::optional<Fault> fault;
    try {
      clause = term(kClausePriority, Context::free);
      if (token_.type != TokenType::full_stop) unexpected("a comma or a full stop");
    } catch (Fault& thrown) {
      fault = std::move(thrown);
    }
    // After a fault, the next clause follows a full stop, or begins a line with a name.
    const auto begins_clause = [&] {
      return token_.begin > start && begins_line() && token_.type == TokenType::name;
    };
    while (token_.type != TokenType::full_stop && token_.type != TokenType::end_of_text &&
           !begins_clause()) {
      advance();
    }
    if (token_.type == TokenType::full_stop) advance();
    last_clause_ = source_.text().substr(start, std::max(previous_end_, start) - start);
    if (fault) {
      refuse(std::move(*fault), last_clause_);
    } else if (clause) {
      return clause->is("end_of_file", 0) ? std::nullopt : std::move(clause);
    }
  }
  return std::nullopt;
}

Syntax PrologParser::whole_term() {
  Syntax result = term(kClausePriority, Context::free);
  if (token_.type == TokenType::full_stop) advance();
  if (token_.type != TokenType::end_of_text) unexpected("the end of the term");
  return result;
}

Operators::Uses PrologParser::uses_of(const std::string& name) const {
  const Operators::Uses uses = (*operators_)[name];
  return uses.only_in_directives && !in_directive_ ? Operators::Uses{} : uses;
}

Operators::Uses PrologParser::operator_ahead(Context context) const {
  const bool is_operator = token_.type == TokenType::name ||
                           (token_.is(',') && context == Context::free) ||
                           (token_.is('|') && context != Context::element);
  return is_operator ? uses_of(token_.text) : Operators::Uses{};
}

Syntax PrologParser::term(int max_priority, Context context) {
  const std::size_t outer_depth = depth_;
  if (++depth_ > kMaxNesting) throw nesting_fault(here());
  int priority = 0;
  Syntax left = primary(max_priority, context, priority);
  while (true) {
    if (priority < kMarkPriority && mark_follows(max_priority)) {
      left = marked(std::move(left), context);
      priority = kMarkPriority;
    }
    const Operators::Uses uses = operator_ahead(context);
    const auto fits = [&](const Operators::Operator& candidate) {
      return candidate.priority > 0 && candidate.priority <= max_priority &&
             priority <= candidate.left;
    };
    if (!fits(uses.infix) && !fits(uses.postfix)) break;
    const Place place = left.place;
    left = operation(token_.is('|') ? ";" : token_.text, place, std::move(left));
    advance();
    const bool is_infix = fits(uses.infix) && (!fits(uses.postfix) || operand_follows());
    if (is_infix && is_chain(left.text, uses.infix)) {
      left.arguments.push_back(term(uses.infix.left, context));
      read_chain(left.arguments.back(), uses.infix.priority, context);
    } else if (is_infix) {
      left.arguments.push_back(term(uses.infix.right, context));
    }
    priority = (is_infix ? uses.infix : uses.postfix).priority;
    if (++depth_ > kMaxNesting) throw nesting_fault(here());
  }
  depth_ = outer_depth;
  return left;
}

// `@` is in no table of operators: it marks only where it could otherwise be nothing but an error.
bool PrologParser::mark_follows(int max_priority) const {
  if (max_priority < kMarkPriority || token_.type != TokenType::name || token_.text != "@")
    return false;
  const Operators::Uses uses = uses_of(token_.text);
  return uses.infix.priority == 0 && uses.postfix.priority == 0;
}

Syntax PrologParser::marked(Syntax daughter, Context context) {
  advance();
  Syntax relation = term(kMarkPriority - 1, context);
  if (relation.is(":", 2) && relation[0].type == Syntax::Type::atom &&
      relation[1].type == Syntax::Type::atom) {
    relation = {Syntax::Type::atom, relation.place, relation[0].text + ':' + relation[1].text};
  }
  if (relation.type != Syntax::Type::atom && relation.type != Syntax::Type::variable)
    throw Fault{relation.place, "expected a relation after @", "as in np@nsubj or aux@'aux:pass'"};
  has_mark_ = true;
  const Place place = daughter.place;
  Syntax whole =
      operation(std::string(kBuiltInSymbols[payload_of(kMark)]), place, std::move(daughter));
  whole.arguments.push_back(std::move(relation));
  return whole;
}

// Long bodies and long lists of alternatives are common, so they are read in a loop, and each link
// counts as half a level.
void PrologParser::read_chain(Syntax& second, int priority, Context context) {
  Syntax* last = &second;
  for (std::size_t links = 0; operator_ahead(context).infix.priority == priority; ++links) {
    const bool nests_right = operator_ahead(context).infix.right == priority;
    if ((depth_ += links % 2) > kMaxNesting) throw nesting_fault(here());
    const Place place = last->place;
    *last = operation(token_.is('|') ? ";" : token_.text, place, std::move(*last));
    advance();
    last->arguments.push_back(term(priority - 1, context));
    if (nests_right) last = &last->arguments.back();
  }
}

Syntax PrologParser::primary(int max_priority, Context context, int& priority) {
  const Place place = here();
  const auto take = [&](Syntax::Type type) {
    Syntax leaf{type, place, std::move(token_.text)};
    advance();
    return leaf;
  };
  switch (token_.type) {
    case TokenType::number:
      return take(Syntax::Type::number);
    case TokenType::string:
      return take(Syntax::Type::string);
    case TokenType::backquoted:
      return take(Syntax::Type::codes);
    case TokenType::variable:
      return take(Syntax::Type::variable);
    case TokenType::quoted:
      return after_name(take(Syntax::Type::atom), -1, context, priority);
    case TokenType::name:
      return after_name(take(Syntax::Type::atom), max_priority, context, priority);
    default:
      break;
  }
  if (token_.is('[') || token_.is('{')) {
    Syntax bracketed = token_.is('[') ? list(place) : braces();
    if (!bracketed.arguments.empty() || !token_.is('(') || token_.begin != previous_end_)
      return bracketed;
    // [] and {} are names too, and {}(G) is {G}.
    const bool is_list = bracketed.type == Syntax::Type::list;
    bracketed =
        after_name({Syntax::Type::atom, place, is_list ? "[]" : "{}"}, -1, context, priority);
    if (bracketed.is("{}", 1)) bracketed.type = Syntax::Type::braces;
    return bracketed;
  }
  expect('(', "a term");
  Syntax inner = term(kClausePriority, Context::free);
  expect(')', "a closing bracket");
  return inner;
}

// A negative `max_priority` says that the name was quoted, and so is no operator.
Syntax PrologParser::after_name(Syntax name, int max_priority, Context context, int& priority) {
  const bool adjoins = token_.begin == previous_end_;
  if (token_.is('(') && adjoins) {
    advance();
    if (operators_->is_plain() && token_.is(')')) {
      advance();
      return name;
    }
    name.type = Syntax::Type::compound;
    read_arguments(name.arguments, Context::argument);
    expect(')', "a comma or a closing bracket");
    return name;
  }
  if (max_priority < 0) return name;
  if (name.text == "-" && token_.type == TokenType::number && adjoins) {
    Syntax negative{Syntax::Type::number, name.place, token_.text == "0" ? "0" : "-" + token_.text};
    advance();
    return negative;
  }
  const Operators::Operator prefix = uses_of(name.text).prefix;
  if (prefix.priority == 0 || !operand_follows()) return name;
  priority = std::min(prefix.priority, max_priority);
  return operation(std::move(name.text), name.place,
                   term(std::min(prefix.right, max_priority), context));
}

// In `- is`, the name is the operand, though in `- is X` it is the operator.
bool PrologParser::operand_follows() const {
  if (token_.type != TokenType::name) return begins_term(token_);
  const Operators::Uses uses = uses_of(token_.text);
  if (uses.infix.priority == 0 || uses.prefix.priority > 0) return true;
  const PrologToken next = read_prolog_token(source_.text(), token_.end, operators_->is_plain());
  if (next.type != TokenType::name)
    return !begins_term(next) || (next.is('(') && next.begin == token_.end);
  const Operators::Uses next_uses = uses_of(next.text);
  return next_uses.infix.priority > 0 && next_uses.prefix.priority == 0;
}

void PrologParser::read_arguments(std::vector<Syntax>& arguments, Context context) {
  arguments.push_back(term(kClausePriority, context));
  while (token_.is(',')) {
    advance();
    arguments.push_back(term(kClausePriority, context));
  }
}

Syntax PrologParser::list(Place place) {
  Syntax result{Syntax::Type::list, place};
  advance();
  if (!token_.is(']')) read_arguments(result.arguments, Context::element);
  if (token_.is('|')) {
    advance();
    result.type = Syntax::Type::open_list;
    result.arguments.push_back(term(kClausePriority, Context::element));
  }
  expect(']', "a comma or ]");
  return result;
}

Syntax PrologParser::braces() {
  Syntax result{Syntax::Type::braces, here()};
  advance();
  if (!token_.is('}')) result.arguments.push_back(term(kClausePriority, Context::free));
  expect('}', "a comma or }");
  return result;
}

void PrologParser::expect(char mark, const char* expected) {
  if (!token_.is(mark)) unexpected(expected);
  advance();
}

void PrologParser::unexpected(const char* expected) const {
  if (token_.type == TokenType::invalid) throw Fault{here(), token_.text, token_.suggestion};
  const bool at_end = token_.type == TokenType::end_of_text;
  if (at_end || (begins_line() && token_.type == TokenType::name)) {
    throw Fault{source_.place(previous_end_), fmt::format("expected {} here", expected),
                depth_ == 0 ? "every clause ends with a full stop" : ""};
  }
  const std::string_view found = source_.text().substr(token_.begin, token_.end - token_.begin);
  std::string suggestion;
  if (token_.is('(') && token_.begin == previous_end_) {
    suggestion = "a category's name begins in lower case, or stands in single quotes";
  } else if (token_.is('(')) {
    suggestion = "leave no space between a name and its arguments";
  } else if (token_.type == TokenType::name && found.size() > 1 && found.find_first_of(":~") == 0) {
    suggestion = "put the value in quotes or brackets, as in aux:'+' or suffix:(-s)";
  } else if (found == ".") {
    if (token_.type == TokenType::name)
      suggestion = "two dots join features, and a full stop needs a space after it";
  }
  const bool is_full_stop = token_.type == TokenType::full_stop;
  throw Fault{
      here(),
      fmt::format("expected {}, but found {}", expected, is_full_stop ? "a full stop" : found),
      std::move(suggestion)};
}

}  // namespace concord::detail
