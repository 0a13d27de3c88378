#include "solver/primitives.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "solver/solver.hpp"
#include "terms/numbers.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kBytesOfTextInStep = 16;

std::span<const Primitive> control_primitives() {
  constexpr auto control = [](std::string_view name, std::size_t arity, Control which,
                              Timing timing) {
    return Primitive{name, arity, nullptr, timing, which};
  };
  static constexpr std::array kControls{
      control("call", 1, Control::call, Timing::ordered),
      control("phrase", 3, Control::phrase, Timing::ordered),
      control("weight", 1, Control::weight, Timing::logical),
      control("unlisted", 1, Control::unlisted, Timing::ordered),
      control("when", 2, Control::when, Timing::logical),
      control("$open_bag", 1, Control::open_bag, Timing::ordered),
      control("$add_to_bag", 1, Control::add_to_bag, Timing::ordered),
      control("$close_bag", 1, Control::close_bag, Timing::ordered),
      control("$begin_catch", 1, Control::begin_catch, Timing::ordered),
      control("$end_catch", 1, Control::end_catch, Timing::ordered),
  };
  return kControls;
}

}  // namespace

std::vector<TermId> Call::list(TermId term) {
  std::vector<TermId> elements;
  TermId rest = term;
  for (; store_.is_compound(rest, kCons, 2); rest = store_.arguments(rest)[1]) {
    elements.push_back(store_.arguments(rest)[0]);
  }
  spend(elements.size() / 4);
  if (rest != kNil) throw type_error(store_, "list", is_unbound(rest) ? rest : term);
  return elements;
}

std::int64_t Call::integer(TermId term) const {
  if (!is_integer(store_, term)) throw type_error(store_, "integer", term);
  const std::string_view digits = store_.text(term);
  // Nothing has so many parts, so one that is too large may as well be the largest.
  std::int64_t value = digits.starts_with('-') ? INT32_MIN : INT32_MAX;
  std::from_chars(digits.begin(), digits.end(), value);
  return std::clamp<std::int64_t>(value, INT32_MIN, INT32_MAX);
}

std::string_view Call::text(TermId constant) {
  if (!is_constant(constant)) throw type_error(store_, "atomic", constant);
  spend(store_.text(constant).size() / kBytesOfTextInStep);
  return store_.text(constant);
}

TermId Call::make_integer(std::size_t value) const { return store_.number(std::to_string(value)); }

TermId Call::make_list(std::span<const TermId> elements) {
  spend(elements.size());
  return store_.list(elements);
}

void Call::answer(std::initializer_list<TermId> terms) {
  spend(1);
  answers_.insert(answers_.end(), terms);
  answers_.resize(answers_.size() + size() - terms.size());
}

void Call::spend(std::size_t steps) {
  if ((steps_ += steps) > kMaxSolverSteps) {
    throw LimitError(Limit::size, "the values of this goal are past the limit of its steps");
  }
}

const Primitive* find_primitive(std::string_view name, std::size_t arity) {
  if (name == "call") arity = std::min<std::size_t>(arity, 1);
  for (const std::span<const Primitive> table :
       {control_primitives(), term_primitives(), text_primitives(), arithmetic_primitives()}) {
    const auto found = std::ranges::find_if(
        table, [&](const Primitive& each) { return each.arity == arity && each.name == name; });
    if (found != table.end()) return &*found;
  }
  return nullptr;
}

bool acts_on_the_world(std::string_view name) {
  constexpr std::string_view kNames =
      "abolish abort assert asserta assertz b_getval b_setval chdir close consult current_input "
      "current_output delete_file ensure_loaded erase exists_file flag gensym get get0 get_byte "
      "get_char get_code get_single_char get_time getenv halt load_files make nb_getval nb_setval "
      "op open peek_char peek_code process_create prompt random random_between random_member "
      "random_permutation read read_line_to_codes read_line_to_string read_term readln recorda "
      "recorded recordz reset_gensym retract retractall see seeing seen set_input set_output "
      "set_prolog_flag setenv shell sleep statistics tell telling thread_create time told "
      "use_module";
  return std::ranges::count(split_at_space(kNames), name) > 0;
}

}  // namespace concord::detail
