// A variable property mapping, or VPM: how the types and features of a grammar's variables are
// written in an MRS. Only the direction from the grammar to the MRS is kept.
//
// It is safe to share between threads.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "terms/store.hpp"

namespace concord::detail {

class VariableMapping {
 public:
  struct Condition {
    enum class Test : std::uint8_t {
      subsumed,        // `sg <> ...`
      equal,           // `sg == ...`
      present,         // `*`
      absent,          // `!`
      absent_in_sort,  // `[e]`
    };
    Test test;
    TermId name = kAny;
  };

  /// Among the results, `*` is the value in the same place on the left, and `!` is none.
  struct Rule {
    std::vector<Condition> conditions;
    std::vector<std::string> results;
  };

  /// The first of its rules that fits the values at the paths gives those of the properties.
  struct Section {
    std::vector<std::vector<TermId>> paths;
    std::vector<std::string> properties;
    std::vector<Rule> rules;
  };

  std::vector<Rule> sorts;  // Each has one condition and one result.
  std::vector<Section> sections;

  /// Such as `e`. Nothing if no rule fits.
  std::optional<std::string> sort_of(const TermStore& store, TermId variable) const;

  std::vector<std::pair<std::string, std::string>> properties_of(const TermStore& store,
                                                                 TermId variable,
                                                                 std::string_view sort) const;
};

/// The text of a string, or else the name of the value's type.
std::string_view value_name(const TermStore& store, TermId value);

/// Whether there is a type of that name, and the value has it or a subtype of it.
bool has_type_named(const TermStore& store, TermId value, TermId name);

}  // namespace concord::detail
