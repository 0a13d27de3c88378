// What may be wrong with the start category, as both `explain` and `check` say it.
//
// Without a directive, NLTK's start category is the first rule's mother with all of its features.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grammar/model.hpp"

namespace concord::detail {

/// Of the directive, or else of the first rule.
Place place_of_start(const GrammarModel& model);

/// As the grammar's notation writes it.
std::string start_directive(const GrammarModel& model, std::string_view category);

/// If the start category has a formula or a sum with variables, which no finished one can equal.
std::optional<Diagnostic> warn_of_pending_start(const GrammarModel& model);

/// If it was taken from the first rule, and its features leave out other rules of its name.
std::optional<Diagnostic> warn_of_narrow_start(const GrammarModel& model, Unifier& unifier);

}  // namespace concord::detail
