// The treebanks that a command is given.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "concord/dependencies.hpp"
#include "concord/treebank.hpp"

namespace concord::cli {

/// The trees of all the files and folders, in order. Throws Error with the faults of them all.
std::vector<TreebankTree> read_treebanks(std::span<const std::string> paths,
                                         const Encoding& encoding);
std::vector<DependencyTree> read_conllu_files(std::span<const std::string> paths,
                                              const Encoding& encoding);

}  // namespace concord::cli
