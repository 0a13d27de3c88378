// The command `concord`: reads the command line, runs a command, and reports what it throws.
#include <csignal>
#include <new>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "command.hpp"
#include "concord/error.hpp"
#include "console.hpp"
#include "usage.hpp"

namespace concord::cli {

#define CONCORD_COMMAND(name) std::unique_ptr<Command> name##_command();
#include "commands.inc"
#undef CONCORD_COMMAND

namespace {

Status dispatch(int argc, char** argv) {
  CLI::App app("Concord, a unification grammar engine.", "concord");
  app.set_version_flag("--version", "concord " CONCORD_VERSION);
  app.require_subcommand(0, 1);
  style_help(app);
  app.footer(R"(Examples:
  concord parse "The dogs chase a cat."
  concord explain "The dogs chases a cat."
  concord test -g my.glp my.suite

Run `concord COMMAND --help` for a command's options.)");
  std::vector<std::pair<CLI::App*, std::unique_ptr<Command>>> commands;
  const auto add = [&](const char* name, std::unique_ptr<Command> command) {
    CLI::App* subcommand =
        app.add_subcommand(name, command->summary())->group("Commands")->footer("");
    Options options(*subcommand);
    command->declare(options);
    commands.emplace_back(subcommand, std::move(command));
  };
#define CONCORD_COMMAND(name) add(#name, name##_command());
#include "commands.inc"
#undef CONCORD_COMMAND

  try {
    std::vector<std::string> last_first;
    while (argc > 1) last_first.push_back(guarded(argv[--argc]));
    // `concord help parse` is `concord parse --help`.
    if (!last_first.empty() && last_first.back() == "help") {
      last_first.pop_back();
      last_first.insert(last_first.begin(), "--help");
    }
    app.parse(last_first);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::ok;
  } catch (const CLI::ExtrasError&) {
    throw Error(unexpected_arguments(app));
  } catch (const CLI::ParseError& error) {
    throw Error(Diagnostic{.message = error.what(), .suggestion = pointer_to_help(app)});
  }
  for (const auto& [subcommand, command] : commands) {
    if (subcommand->parsed()) return command->run();
  }
  write_error(app.help());
  return Status::bad_input;
}

Status run_and_report(int argc, char** argv) {
  try {
    const Status status = dispatch(argc, argv);
    flush_output();
    return status;
  } catch (const LimitError& error) {
    write_error(describe(error));
    return Status::limit;
  } catch (const Error& error) {
    write_error(describe(error));
    return Status::bad_input;
  } catch (const std::bad_alloc&) {
    write_error("error: stopped at the memory limit of the system\n");
    return Status::limit;
  } catch (const std::exception& error) {
    write_error(fmt::format("error: {}\n", error.what()));
    return Status::bad_input;
  }
}

}  // namespace
}  // namespace concord::cli

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file over its quota is then an error like a full disk.
  return static_cast<int>(concord::cli::run_and_report(argc, argv));
}
