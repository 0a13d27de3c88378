// `serve` becomes the program concord-serve, which lies beside this one. No other command then
// waits for the HTTP libraries to load, or needs them to be installed.
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <span>
#include <system_error>

#include <fmt/core.h>

#include "command.hpp"
#include "serve_settings.hpp"

namespace concord::cli {
namespace {

[[noreturn]] void refuse_server(const std::string& program, int error) {
  throw Error(Diagnostic{
      .message = fmt::format("cannot run the workbench's server, {}: {}", program,
                             std::generic_category().message(error)),
      .suggestion = "it is built and installed with concord, and must stay in the same folder"});
}

// The system's loader would end a program that lacks a library with words and a status of its own,
// so the program is tried first.
void require_server_to_load(std::string program) {
  constexpr int kNotLoaded = 127;
  std::string option = "--help";
  const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
  posix_spawn_file_actions_t files;
  ::posix_spawn_file_actions_init(&files);
  ::posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t process = 0;
  const int error =
      ::posix_spawn(&process, program.c_str(), &files, nullptr, arguments.data(), environ);
  ::posix_spawn_file_actions_destroy(&files);
  if (error != 0) refuse_server(program, error);
  int status = 0;
  ::waitpid(process, &status, 0);
  if (WIFEXITED(status) && WEXITSTATUS(status) == kNotLoaded) {
    throw Error(Diagnostic{
        .message = "the workbench needs the library cpp-httplib, as it was built with it",
        .suggestion = "on Debian or Ubuntu: apt-get install libcpp-httplib-dev"});
  }
}

class ServeCommand : public Command {
 public:
  std::string summary() const override { return ServeSettings::kSummary; }

  void declare(Options& options) override {
    settings_.declare(options);
    command_line_ = options.command_line();
  }

  Status run() override {
    std::string program =
        std::filesystem::read_symlink("/proc/self/exe").replace_filename("concord-serve");
    require_server_to_load(program);
    const auto name = std::ranges::find(command_line_, "serve");
    std::vector<std::string> own(name + 1, command_line_.end());
    std::vector<char*> arguments{program.data()};
    for (std::string& each : own) arguments.push_back(each.data());
    arguments.push_back(nullptr);
    ::execv(program.c_str(), arguments.data());
    refuse_server(program, errno);
  }

 private:
  ServeSettings settings_;
  std::span<const std::string> command_line_;
};

}  // namespace

std::unique_ptr<Command> serve_command() { return std::make_unique<ServeCommand>(); }

}  // namespace concord::cli
