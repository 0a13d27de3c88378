// The program concord-serve, which `concord serve` runs with its own arguments.
#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include <fmt/core.h>

#include "console.hpp"
#include "program.hpp"
#include "serve_settings.hpp"
#include "server.hpp"

namespace concord::workbench {
namespace {

// The address is printed too, so nothing is lost if this fails.
void open_in_browser(std::string address) {
  if (std::getenv("DISPLAY") == nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr) return;
  std::string opener = "xdg-open";
  const std::array<char*, 3> arguments{opener.data(), address.data(), nullptr};
  posix_spawn_file_actions_t files;
  ::posix_spawn_file_actions_init(&files);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    ::posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_RDWR, 0);
  ::posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
  // In a session of its own, the browser survives the Ctrl-C that stops the server.
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  ::posix_spawnp(nullptr, opener.c_str(), &files, &attributes, arguments.data(), environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&files);
}

class Serving : public cli::Command {
 public:
  std::string summary() const override { return cli::ServeSettings::kSummary; }

  void declare(cli::Options& options) override { settings_.declare(options); }

  cli::Status run() override {
    const std::vector<std::string>& grammars = settings_.grammar.grammars;
    Server server({.grammars = {grammars.begin(), grammars.end()},
                   .options = settings_.grammar.load_options(),
                   .suites = {settings_.suites.begin(), settings_.suites.end()},
                   .folders = {settings_.folders.begin(), settings_.folders.end()}},
                  settings_.parsing);
    const auto serve = [&](int port) {
      return server.serve(port, [this](const Addresses& addresses) { announce(addresses); });
    };
    const std::optional<int> port = settings_.port;
    if (port ? serve(*port) : serve(cli::ServeSettings::kUsualPort) || serve(0))
      return cli::Status::ok;
    throw Error(Diagnostic{.message = fmt::format("cannot listen on port {}", port.value_or(0)),
                           .suggestion = "choose another with --port, or any free one with 0"});
  }

 private:
  void announce(const Addresses& addresses) const {
    cli::write_output(addresses.page + '\n');
    cli::write_error("The workbench is at this address. Ctrl-C stops it.\n");
    if (!settings_.no_browser && cli::is_terminal(cli::Stream::output))
      open_in_browser(addresses.invitation);
  }

  cli::ServeSettings settings_;
};

std::unique_ptr<cli::Command> make_serving() { return std::make_unique<Serving>(); }

}  // namespace
}  // namespace concord::workbench

int main(int argc, char** argv) {
  std::vector<std::string> arguments(argv + 1, argv + argc);
  arguments.emplace(arguments.begin(), "serve");
  return concord::cli::run_program({{"serve", concord::workbench::make_serving}}, arguments);
}
