// Reads lines from a terminal, with editing and history, by way of libedit.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

struct editline;
struct history;

namespace concord::cli {

class LineEditor {
 public:
  /// With an empty path, the history lasts only as long as the editor.
  LineEditor(std::string prompt, std::filesystem::path history_file);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;

  /// The next line without its end, or nothing at the end of the input. A signal that has a handler
  /// drops what has been typed, and prompts again.
  std::optional<std::string> next();

 private:
  void remember(const std::string& line);

  std::string prompt_;
  std::filesystem::path history_file_;
  std::unique_ptr<struct history, void (*)(struct history*)> history_;
  std::unique_ptr<editline, void (*)(editline*)> editor_;
};

/// `concord/history` in the user's folder for state. Empty if the user has no home.
std::filesystem::path usual_history_file();

}  // namespace concord::cli
