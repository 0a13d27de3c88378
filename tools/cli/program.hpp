// What `concord` and `concord-serve` both do: read the command line, run a command, and report what
// it throws.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "command.hpp"

namespace concord::cli {

struct CommandMaker {
  const char* name;
  std::unique_ptr<Command> (*make)();
};

/// The arguments are without the program's own name. Returns the exit status.
int run_program(const std::vector<CommandMaker>& makers, const std::vector<std::string>& arguments);

}  // namespace concord::cli
