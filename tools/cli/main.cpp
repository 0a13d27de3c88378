// The command `concord`.
#include "program.hpp"

namespace concord::cli {

#define CONCORD_COMMAND(name) std::unique_ptr<Command> name##_command();
#include "commands.inc"
#undef CONCORD_COMMAND

}  // namespace concord::cli

int main(int argc, char** argv) {
#define CONCORD_COMMAND(name) {#name, concord::cli::name##_command},
  const std::vector<concord::cli::CommandMaker> commands{
#include "commands.inc"
  };
#undef CONCORD_COMMAND
  return concord::cli::run_program(commands, {argv + 1, argv + argc});
}
