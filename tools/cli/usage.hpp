// What `concord` says about its own command line: the help, and advice on mistakes.
#pragma once

#include <string>
#include <vector>

#include "concord/error.hpp"

namespace CLI {
class App;
}

namespace concord::cli {

/// Lays out the help in 100 columns. Commands that are added later inherit this.
void style_help(CLI::App& app);

/// For arguments that the command line had no place for.
Diagnostic unexpected_arguments(const CLI::App& app);

/// Such as `see concord parse --help`.
std::string pointer_to_help(const CLI::App& app);

}  // namespace concord::cli
