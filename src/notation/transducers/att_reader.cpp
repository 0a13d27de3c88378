#include "notation/transducers/att_reader.hpp"

#include <algorithm>
#include <charconv>

#include "notation/fault.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Tabs separate the fields, so that a symbol may be a space. Other spaces at the end of a line mean
// nothing. A line with no tab is split at spaces.
std::vector<std::string_view> att_fields(std::string_view line) {
  if (line.find('\t') == std::string_view::npos) return split_at_space(line);
  std::vector<std::string_view> fields;
  while (!line.empty()) fields.push_back(take_until(line, '\t'));
  while (!fields.empty()) {
    std::string_view& last = fields.back();
    const bool may_be_space = fields.size() == 4 || (fields.size() == 3 && last.size() == 1);
    while (last.ends_with(' ') && (last.size() > 1 || !may_be_space)) last.remove_suffix(1);
    if (!last.empty()) break;
    fields.pop_back();
  }
  return fields;
}

class AttReader {
 public:
  AttReader(const Source& source, Faults& faults) : source_(source), faults_(faults) {}

  Transducer read(Direction direction) {
    const std::size_t errors_before = faults_.error_count();
    for (std::string_view rest = source_.text(); !rest.empty() && !faults_.is_full();) {
      const std::string_view line = take_until(rest, '\n');
      attempt(faults_, source_.place_of(line.data()), [&] { read_line(line); });
    }
    end_section();
    if (faults_.error_count() == errors_before && std::ranges::count(is_final_, true) == 0) {
      faults_.error(source_.place(0), "the transducer has no final state, so it accepts nothing",
                    "a final state is a line with its number alone: is the file cut short?");
    }
    if (direction == Direction::analyser ||
        (direction == Direction::detect && has_tags_on_output())) {
      for (Transducer::Arc& arc : arcs_) std::swap(arc.lexical, arc.surface);
    }
    transducer_.set_arcs(std::move(arcs_), std::move(is_final_));
    return std::move(transducer_);
  }

 private:
  using State = Transducer::State;
  using Symbol = Transducer::Symbol;

  void read_line(std::string_view line) {
    if (trim(line) == "--") return end_section();
    const std::vector<std::string_view> fields = att_fields(line);
    if (trim(line).empty()) return;
    if (fields.size() > 5) {
      throw Fault{source_.place_of(fields[5].data()), "this line has too many fields", kLineShape};
    }
    const State source = state(fields[0]);
    if (!first_state_) first_state_ = source;
    if (fields.size() == 2 || fields.size() == 5) check_weight(fields.back());
    if (fields.size() <= 2) {
      is_final_[static_cast<std::size_t>(source)] = true;
      return;
    }
    const Symbol input = symbol(fields[2]);
    const Symbol output = fields.size() == 3 ? input : symbol(fields[3]);
    if ((input == Symbol::identity) != (output == Symbol::identity)) {
      throw Fault{source_.place_of(fields[2].data()),
                  "@_IDENTITY_SYMBOL_@ must stand on both sides of its arc"};
    }
    arcs_.push_back({source, state(fields[1]), input, output});
  }

  // A section starts at its state 0, or else at its first.
  void end_section() {
    if (const auto zero = states_.find(0); zero != states_.end()) first_state_ = zero->second;
    if (first_state_)
      arcs_.push_back({State::start, *first_state_, Symbol::epsilon, Symbol::epsilon});
    states_.clear();
    first_state_.reset();
  }

  State state(std::string_view field) {
    const std::string_view digits = trim(field);
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
    if (error != std::errc() || end != digits.end())
      throw Fault{source_.place_of(field.data()), "expected the number of a state", kLineShape};
    const auto [entry, is_new] =
        states_.try_emplace(number, State{static_cast<std::uint32_t>(is_final_.size())});
    if (is_new) is_final_.push_back(false);
    return entry->second;
  }

  void check_weight(std::string_view field) const {
    std::string text(trim(field));
    std::ranges::replace(text, ',', '.');  // The tools print a weight as the locale has it.
    double weight = 0;
    const char* end = text.data() + text.size();
    if (text.empty() || std::from_chars(text.data(), end, weight).ptr != end)
      throw Fault{source_.place_of(field.data()), "expected a weight", kLineShape};
  }

  Symbol symbol(std::string_view field) {
    const bool is_epsilon = field == "@0@" || field == "@_EPSILON_SYMBOL_@" || field == "<eps>" ||
                            (field == "ε" && writes_epsilon_in_greek_);
    if (is_epsilon) return Symbol::epsilon;
    if (field == "@_IDENTITY_SYMBOL_@") return Symbol::identity;
    if (field == "@_UNKNOWN_SYMBOL_@") return Symbol::unknown;
    if (field.find("@_") == std::string_view::npos) return transducer_.symbol(field);
    std::string text(field);
    for (const auto& [name, character] :
         {std::pair("@_SPACE_@", " "), std::pair("@_TAB_@", "\t"), std::pair("@_COLON_@", ":")}) {
      for (std::size_t at = 0; (at = text.find(name, at)) != std::string::npos;)
        text.replace(at, std::string_view(name).size(), character);
    }
    return transducer_.symbol(text);
  }

  bool has_tags_on_output() const {
    const auto tags_on = [&](Symbol Transducer::Arc::*side) {
      return std::ranges::count_if(arcs_, [&](const Transducer::Arc& arc) {
        return transducer_.is_tag(arc.*side) || transducer_.text(arc.*side) == "+";
      });
    };
    return tags_on(&Transducer::Arc::surface) > tags_on(&Transducer::Arc::lexical);
  }

  static constexpr const char* kLineShape =
      "a line of AT&T text is a final state, or has a source, a target, an input and an output, "
      "parted by tabs; a weight may follow";

  const Source& source_;
  Faults& faults_;
  // lttoolbox does. To the others it is a letter, as it must be in Greek.
  bool writes_epsilon_in_greek_ = source_.text().find("@0@") == std::string_view::npos &&
                                  source_.text().find("α") == std::string_view::npos;
  Transducer transducer_;
  std::vector<Transducer::Arc> arcs_;
  std::vector<bool> is_final_{false};
  boost::unordered_flat_map<std::uint64_t, State> states_;  // Of this section.
  std::optional<State> first_state_;
};

}  // namespace

Transducer read_att(const Source& source, Direction direction, Faults& faults) {
  return AttReader(source, faults).read(direction);
}

}  // namespace concord::detail
