// The corpora that a command is given: files of CoNLL-U, or with a sentence on each line.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "concord/dependencies.hpp"

namespace concord::cli {

/// Calls `visit(sentence)` for each in turn, until it returns false. One from a plain file has only
/// its text and its location. Blank lines are skipped.
void for_each_in_corpus(std::span<const std::string> paths, const Encoding& encoding,
                        const std::function<bool(const DependencyTree&)>& visit);

}  // namespace concord::cli
