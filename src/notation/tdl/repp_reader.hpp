// Reads a REPP tokenizer. The first character of a line says what it is:
//
//   ; a comment        !pattern<tab>replacement    #1 opens a group    >1 calls it
//   @ a version        =a pattern to mask          # closes it         >name calls a module
//   <a file to include :the pattern to split at
#pragma once

#include <memory>
#include <span>

#include "notation/tdl/text.hpp"
#include "text/repp.hpp"

namespace concord::detail {

/// A module is named by its file. As in ACE, to call one that is not given does nothing.
std::shared_ptr<const Repp> read_repp(const Source& main, std::span<const Source* const> modules,
                                      const OpenSource& open, Faults& faults);

}  // namespace concord::detail
