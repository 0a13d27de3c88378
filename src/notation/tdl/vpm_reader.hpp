// Reads a variable property mapping. Rules for sorts come first, and then sections for properties:
//
//   event <> e
//
//   PNG.PN : PERS NUM
//     1sg <> 1 sg
//     *   >> ! !
#pragma once

#include <memory>

#include "grammar/variable_mapping.hpp"
#include "text/source.hpp"

namespace concord::detail {

/// It may name types and features that the grammar lacks, as the Grammar Matrix's do.
std::shared_ptr<const VariableMapping> read_variable_mapping(const Source& source, TermStore& store,
                                                             Faults& faults);

}  // namespace concord::detail
