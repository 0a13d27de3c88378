#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>

#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "server/server.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

// A browser keeps unsaved edits by port, so the same one is tried first each time.
constexpr int kUsualPort = 8373;
constexpr std::size_t kLastPort = 65535;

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

class ServeCommand : public Command {
 public:
  std::string summary() const override { return "Edit a grammar and try it, in the browser"; }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.texts("--suite", "FILE", suites_,
                  "A suite to rerun on each edit (default: the grammar's name with .suite)");
    options.texts("--folder", "DIR", folders_,
                  "A folder that the grammar may include files from, besides its own");
    const auto read_port = [this](const std::string& text) -> std::optional<std::string> {
      const std::optional<std::size_t> port = read_number(text);
      if (!port || *port > kLastPort) return "a number from 0 to 65535";
      port_ = static_cast<int>(*port);
      return std::nullopt;
    };
    options.custom("--port", "N", read_port,
                   fmt::format("The port, or 0 for any (default {} if it is free)", kUsualPort));
    options.flag("--no-browser", no_browser_, "Only print the page's address");
    declare_parse_options(options, parse_options_);
    options.footer("Without -g, the page opens a small example. The default --timeout is 5.");
  }

  Status run() override {
    const std::vector<std::string>& grammars = grammar_settings_.grammars;
    workbench::Server server({.grammars = {grammars.begin(), grammars.end()},
                              .options = grammar_settings_.load_options(),
                              .suites = {suites_.begin(), suites_.end()},
                              .folders = {folders_.begin(), folders_.end()}},
                             parse_options_,
                             [this](const auto& addresses) { announce(addresses); });
    if (workbench::serve_on_loopback(port_.value_or(kUsualPort), server)) return Status::ok;
    if (!port_ && workbench::serve_on_loopback(0, server)) return Status::ok;
    throw Error(Diagnostic{.message = fmt::format("cannot listen on port {}", port_.value_or(0)),
                           .suggestion = "choose another with --port, or any free one with 0"});
  }

 private:
  // This is called from the HTTP module, so it cannot use `write_output`, which may throw.
  void announce(const workbench::Addresses& addresses) const {
    std::puts(addresses.page.c_str());
    std::fflush(stdout);
    std::fputs("The workbench is at this address. Ctrl-C stops it.\n", stderr);
    if (!no_browser_ && is_terminal(Stream::output)) open_in_browser(addresses.invitation);
  }

  GrammarSettings grammar_settings_;
  std::vector<std::string> suites_;
  std::vector<std::string> folders_;
  std::optional<int> port_;
  bool no_browser_ = false;
  ParseOptions parse_options_{.timeout = std::chrono::seconds(5)};
};

}  // namespace

std::unique_ptr<Command> serve_command() { return std::make_unique<ServeCommand>(); }

}  // namespace concord::cli
