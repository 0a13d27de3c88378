// Word tables: a row for each entry, with columns for the word, its category and feature paths.
//
// The header is read once into a tree of paths, so a row costs one pass that drafts its category
// and one that interns it.
#pragma once

#include <span>
#include <string_view>

#include "grammar/model.hpp"

namespace concord::detail {

inline constexpr std::string_view kWordColumn = "word";
inline constexpr std::string_view kCategoryColumn = "category";

/// Adds a lexical rule for each row. The model has its other rules by now, and is not yet indexed.
void read_word_tables(std::span<const Source* const> tables, GrammarModel& model, Faults& faults);

bool is_integer_cell(std::string_view text);

/// Whether a cell is read as a term in the grammar's notation, and not as the text that it has.
bool is_term_cell(std::string_view text);

}  // namespace concord::detail
