#include <unistd.h>

#include <csignal>

#include "concord/text.hpp"
#include "console.hpp"
#include "line_editor.hpp"
#include "presenter.hpp"
#include "shell_session.hpp"

namespace concord::cli {
namespace {

// A signal handler can reach nothing but a static.
volatile std::sig_atomic_t& interrupt_flag() {
  static volatile std::sig_atomic_t flag = 0;
  return flag;
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt_flag() = 1; };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
}

template <typename Lines>
void converse(Lines& lines, ShellSession& session) {
  while (const std::optional<std::string> line = lines.next()) {
    interrupt_flag() = 0;
    if (!session.answer(*line)) return;
  }
}

class ShellCommand : public Command {
 public:
  std::string summary() const override { return "Try sentences while you edit a grammar"; }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    declare_parse_options(options, parse_options_);
    declare_render_options(options, render_options_);
    options.flag("--no-history", forgets_, "Neither read nor write the history file");
    options.footer("In the shell, :help lists the commands.");
  }

  Status run() override {
    parse_options_.interrupted = [] { return interrupt_flag() != 0; };
    ShellSession session(grammar_settings_, parse_options_, render_options_);
    if (::isatty(STDIN_FILENO) == 0 || !is_terminal(Stream::output)) {
      LineReader lines("-", *grammar_settings_.encoding);
      converse(lines, session);
      return Status::ok;
    }
    catch_interrupts();
    write_output("Concord " CONCORD_VERSION ". Type a sentence, or :help.\n");
    LineEditor editor("> ", forgets_ ? std::filesystem::path() : usual_history_file());
    converse(editor, session);
    return Status::ok;
  }

 private:
  GrammarSettings grammar_settings_;
  ParseOptions parse_options_;
  RenderOptions render_options_;
  bool forgets_ = false;
};

}  // namespace

std::unique_ptr<Command> shell_command() { return std::make_unique<ShellCommand>(); }

}  // namespace concord::cli
