#include "line_editor.hpp"

#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>

#include <histedit.h>

#include "console.hpp"

namespace concord::cli {
namespace {

EditLine* open_editor() {
  // Without a locale of wide characters, libedit drops every letter outside ASCII.
  std::setlocale(LC_CTYPE, "");
  if (MB_CUR_MAX == 1) std::setlocale(LC_CTYPE, "C.UTF-8");
  return ::el_init("concord", stdin, stdout, stderr);
}

char* prompt_of(EditLine* editor) {
  void* prompt = nullptr;
  ::el_get(editor, EL_CLIENTDATA, &prompt);
  return static_cast<char*>(prompt);
}

}  // namespace

LineEditor::LineEditor(std::string prompt, std::filesystem::path history_file)
    : prompt_(std::move(prompt)),
      history_file_(std::move(history_file)),
      history_(::history_init(), ::history_end),
      editor_(open_editor(), ::el_end) {
  constexpr int kLinesKept = 1000;
  if (!history_ || !editor_) throw Error("cannot set up line editing");
  HistEvent event{};
  ::history(history_.get(), &event, H_SETSIZE, kLinesKept);
  ::history(history_.get(), &event, H_SETUNIQUE, 1);
  if (!history_file_.empty()) ::history(history_.get(), &event, H_LOAD, history_file_.c_str());
  ::el_set(editor_.get(), EL_CLIENTDATA, prompt_.data());
  ::el_set(editor_.get(), EL_PROMPT, prompt_of);
  ::el_set(editor_.get(), EL_EDITOR, "emacs");
  ::el_set(editor_.get(), EL_SIGNAL, 1);
  ::el_set(editor_.get(), EL_HIST, ::history, history_.get());
  ::el_set(editor_.get(), EL_BIND, "^R", "em-inc-search-prev", nullptr);
  ::el_set(editor_.get(), EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  ::el_set(editor_.get(), EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  ::el_source(editor_.get(), nullptr);
}

std::optional<std::string> LineEditor::next() {
  while (true) {
    int size = 0;
    errno = 0;
    if (const char* typed = ::el_gets(editor_.get(), &size)) {
      std::string line = typed;
      if (line.ends_with('\n')) line.pop_back();
      if (!line.empty()) remember(line);
      return line;
    }
    const bool was_interrupted = size < 0 && errno == EINTR;
    write_output("\n");
    if (!was_interrupted) return std::nullopt;
  }
}

// History is a convenience, so a file that cannot be written is no reason to stop.
void LineEditor::remember(const std::string& line) {
  HistEvent event{};
  ::history(history_.get(), &event, H_ENTER, line.c_str());
  if (history_file_.empty()) return;
  std::error_code ignored;
  create_directories(history_file_.parent_path(), ignored);
  ::history(history_.get(), &event, H_SAVE, history_file_.c_str());
}

std::filesystem::path usual_history_file() {
  const auto folder = [](const char* variable) {
    const char* value = std::getenv(variable);
    return std::filesystem::path(value != nullptr ? value : "");
  };
  if (!folder("XDG_STATE_HOME").empty()) return folder("XDG_STATE_HOME") / "concord/history";
  return folder("HOME").empty() ? "" : folder("HOME") / ".local/state/concord/history";
}

}  // namespace concord::cli
