// Compiles spelling rules with libfoma.
//
// That library has global state, writes its errors to standard error, ends the process at some, and
// can be held to no limit. So it runs in a forked child that can open no file, and hands back AT&T
// text. It is loaded only when a grammar has rules, so no other grammar needs it or waits for it.
#pragma once

#include <span>

#include "concord/grammar.hpp"
#include "morphology/transducer.hpp"
#include "notation/transducers/foma_script.hpp"

namespace concord::detail {

/// The transducer of the `regex` statement. Throws Fault for a statement that libfoma refuses,
/// Error if there is no libfoma, and LimitError at a limit of the options.
Transducer compile_foma_script(std::span<const FomaStatement> script, const Sources& sources,
                               const LoadOptions& options);

}  // namespace concord::detail
