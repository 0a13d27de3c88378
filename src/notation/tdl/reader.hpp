// Loads a grammar in TDL: an ACE configuration with all that it names, or TDL files by themselves.
#pragma once

#include <memory>
#include <span>

#include "grammar/model.hpp"
#include "notation/tdl/text.hpp"

namespace concord::detail {

struct TdlFiles {
  std::span<const Source* const> grammars;  // The first may be a configuration.
  std::span<const Source* const> lexicons;
  OpenSource open;
};

/// `start` names roots, or is a value, in place of the grammar's own roots. It may be empty.
void read_tdl(const TdlFiles& files, std::string_view start,
              const std::shared_ptr<GrammarModel>& model, Faults& faults);

/// A value with the grammar's types, or the instance of that name, in a store over the grammar's.
/// Throws Fault.
TermId read_tdl_term(const Source& source, const TdlGrammar& grammar, TermStore& store);

}  // namespace concord::detail
