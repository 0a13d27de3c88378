// Writes a word table that word_table.hpp reads back as the same entries.
//
// A category is spread over columns where that loses nothing, and otherwise stands whole, in the
// grammar's notation, in the category column.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "grammar/model.hpp"

namespace concord::detail {

std::string write_word_table(const GrammarModel& model,
                             const std::map<std::string, std::vector<Term>>& words, char separator);

}  // namespace concord::detail
