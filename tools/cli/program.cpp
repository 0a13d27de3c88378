#include "program.hpp"

#include <algorithm>
#include <csignal>
#include <new>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "concord/error.hpp"
#include "console.hpp"
#include "usage.hpp"

namespace concord::cli {
namespace {

Status dispatch(const std::vector<CommandMaker>& makers,
                const std::vector<std::string>& arguments) {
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
  const auto is_named = [&](const CommandMaker& maker) {
    return !arguments.empty() && arguments.front() == maker.name;
  };
  const bool needs_all = std::ranges::none_of(makers, is_named);
  for (const CommandMaker& maker : makers) {
    if (!needs_all && !is_named(maker)) continue;
    const auto& [name, make] = maker;
    std::unique_ptr<Command> command = make();
    CLI::App* subcommand =
        app.add_subcommand(name, command->summary())->group("Commands")->footer("");
    Options options(*subcommand, arguments);
    command->declare(options);
    commands.emplace_back(subcommand, std::move(command));
  }

  try {
    std::vector<std::string> last_first(arguments.size());
    std::ranges::transform(arguments, last_first.rbegin(), guarded);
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

Status run_and_report(const std::vector<CommandMaker>& makers,
                      const std::vector<std::string>& arguments) {
  try {
    const Status status = dispatch(makers, arguments);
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

int run_program(const std::vector<CommandMaker>& makers,
                const std::vector<std::string>& arguments) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file over its quota is then an error like a full disk.
  return static_cast<int>(run_and_report(makers, arguments));
}

}  // namespace concord::cli
