#include "sentences.hpp"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "console.hpp"

namespace concord::cli {

void Sentences::declare(Options& options) {
  options.texts("sentence", "TEXT", arguments_,
                "Sentences; without any, each line of standard input is one");
  options.text("-i,--input", "FILE", file_, "A file with a sentence on each line");
  encoding_ = options.encoding();
}

// Returns false at the end of the input.
bool Sentences::read_line() {
  if (!reader_) {
    if (file_.empty() && ::isatty(STDIN_FILENO) != 0 && is_terminal(Stream::error)) {
      write_error("Reading lines from the keyboard; Ctrl-D ends.\n");
    }
    reader_.emplace(file_.empty() ? "-" : file_, *encoding_);
  }
  std::optional<std::string> line = reader_->next();
  if (!line) return false;
  ++lines_;
  if (line->find_first_not_of(" \t\f\v") != std::string::npos) pending_ = std::move(line);
  return true;
}

std::optional<InputSentence> Sentences::next() {
  if (given_ < arguments_.size()) {
    ++given_;
    return InputSentence{text_of_argument(arguments_[given_ - 1], *encoding_), given_ - 1};
  }
  while (has_lines() && !pending_ && read_line()) {
  }
  if (!pending_) return std::nullopt;
  const std::string name = file_.empty() || file_ == "-" ? "<stdin>" : file_;
  return InputSentence{*std::exchange(pending_, std::nullopt), given_++, {name, lines_}};
}

bool Sentences::ready() {
  if (given_ < arguments_.size() || !has_lines()) return true;
  // A blank line is ready, but the sentence after it need not be.
  while (!pending_ && reader_ && reader_->ready()) {
    if (!read_line()) return true;
  }
  return pending_.has_value();
}

std::string Sentences::advice() const {
  if (is_fixed_) return {};
  const auto is_word = [](const std::string& text) { return text.find(' ') == std::string::npos; };
  for (const std::filesystem::path path : arguments_) {
    std::error_code error;
    if (!path.has_extension() || !std::filesystem::is_regular_file(path, error)) continue;
    return "note: an argument names a file, but was taken as a sentence; -g takes a grammar, and "
           "-i "
           "a file of sentences\n";
  }
  if (arguments_.size() < 2 || !std::ranges::all_of(arguments_, is_word)) return {};
  return "note: each argument is a sentence; put quotes round one of several words\n";
}

std::optional<double> Sentences::progress() const {
  if (has_lines()) return reader_ ? reader_->progress() : std::nullopt;
  return static_cast<double>(given_) / static_cast<double>(arguments_.size());
}

}  // namespace concord::cli
