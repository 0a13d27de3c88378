#include "notation/tdl/vpm_reader.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "grammar/tdl_grammar.hpp"
#include "notation/fault.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

class MappingReader {
 public:
  MappingReader(const Source& source, TermStore& store) : source_(source), store_(store) {}

  std::shared_ptr<const VariableMapping> read(Faults& faults) {
    for (std::string_view rest = source_.text(); !rest.empty();) {
      std::string_view line = take_until(rest, '\n');
      line = trim(take_until(line, ';'));
      if (line.empty()) continue;
      attempt(faults, Place::nowhere, [&] {
        line.find(':') == std::string_view::npos ? read_rule(line) : read_head(line);
      });
    }
    return mapping_;
  }

 private:
  void read_head(std::string_view line) {
    VariableMapping::Section& section = mapping_->sections.emplace_back();
    const std::size_t colon = line.find(':');
    for (const std::string_view path : split_at_space(line.substr(0, colon)))
      section.paths.push_back(features_of(path));
    for (const std::string_view name : split_at_space(line.substr(colon + 1)))
      section.properties.push_back(feature_spelling(name));
    if (section.paths.empty() || section.properties.empty() || colon != line.rfind(':'))
      refuse(line, "expected paths, a colon and properties", "write PNG.PN : PERS NUM");
  }

  std::vector<TermId> features_of(std::string_view path) {
    std::vector<TermId> features;
    while (!path.empty()) features.push_back(store_.atom(feature_spelling(take_until(path, '.'))));
    return features;
  }

  void read_rule(std::string_view line) {
    static constexpr std::string_view kOperators[] = {"<>", ">>", "<<", "==", "=>", "<="};
    const std::size_t at = std::min(line.find_first_of("<>="), line.size());
    const std::string_view sign = line.substr(at, 2);
    if (std::ranges::count(kOperators, sign) == 0)
      refuse(line.substr(at), "expected one of <> >> << == => <= in this rule");
    const bool is_sort = mapping_->sections.empty();
    const auto left =
        values_in(line.substr(0, at), is_sort ? 1 : mapping_->sections.back().paths.size());
    const auto right =
        values_in(line.substr(at + 2), is_sort ? 1 : mapping_->sections.back().properties.size());
    if (sign == "<<" || sign == "<=") return;
    VariableMapping::Rule rule{.results = {right.begin(), right.end()}};
    for (const std::string_view value : left)
      rule.conditions.push_back(condition_of(value, sign.starts_with('=')));
    // A sort on the right is a condition for the other direction.
    std::ranges::replace_if(rule.results, is_bracketed, "!");
    (is_sort ? mapping_->sorts : mapping_->sections.back().rules).push_back(std::move(rule));
  }

  // A head that was refused wants none, and its rules are not blamed for that.
  std::vector<std::string_view> values_in(std::string_view side, std::size_t wanted) const {
    std::vector<std::string_view> values = split_at_space(side);
    if (values.size() == wanted || wanted == 0) return values;
    refuse(values.empty() ? side : values.front(),
           fmt::format("expected {} value{} on this side, and found {}", wanted,
                       wanted == 1 ? "" : "s", values.size()));
  }

  static bool is_bracketed(std::string_view value) {
    return value.starts_with('[') && value.ends_with(']');
  }

  VariableMapping::Condition condition_of(std::string_view value, bool is_exact) {
    using enum VariableMapping::Condition::Test;
    if (value == "*" || value == "!") return {value == "*" ? present : absent};
    if (is_bracketed(value))
      return {absent_in_sort, store_.atom(lower_case(value.substr(1, value.size() - 2)))};
    return {is_exact ? equal : subsumed, store_.atom(lower_case(value))};
  }

  [[noreturn]] void refuse(std::string_view at, std::string message,
                           std::string suggestion = {}) const {
    throw Fault{source_.place_of(at.data()), std::move(message), std::move(suggestion)};
  }

  const Source& source_;
  TermStore& store_;
  std::shared_ptr<VariableMapping> mapping_ = std::make_shared<VariableMapping>();
};

}  // namespace

std::shared_ptr<const VariableMapping> read_variable_mapping(const Source& source, TermStore& store,
                                                             Faults& faults) {
  return MappingReader(source, store).read(faults);
}

}  // namespace concord::detail
