#include "sentences.hpp"

#include <utility>

namespace concord::cli {

void Sentences::declare(Options& options) {
  options.texts("sentence", "TEXT", arguments_,
                "Sentences; without any, each line of standard input is one");
  options.text("-i,--input", "FILE", file_, "A file with a sentence on each line");
}

// Returns false at the end of the input.
bool Sentences::read_line() {
  if (!reader_) reader_.emplace(file_.empty() ? "-" : file_);
  std::optional<std::string> line = reader_->next();
  if (!line) return false;
  ++lines_;
  if (line->find_first_not_of(" \t\f\v") != std::string::npos) pending_ = std::move(line);
  return true;
}

std::optional<InputSentence> Sentences::next() {
  if (given_ < arguments_.size()) {
    ++given_;
    return InputSentence{arguments_[given_ - 1], given_ - 1};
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

std::optional<double> Sentences::progress() const {
  if (has_lines()) return reader_ ? reader_->progress() : std::nullopt;
  return static_cast<double>(given_) / static_cast<double>(arguments_.size());
}

}  // namespace concord::cli
