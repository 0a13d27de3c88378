#include "passages.hpp"

namespace concord::cli {

void Passages::declare(Options& options) {
  options.texts("sentence", "TEXT", arguments_,
                "Text; without any, each line of standard input is taken by itself");
  options.text("-i,--input", "FILE", file_, "A file whose lines are each taken by themselves");
  options.flag("--paragraphs", has_paragraphs_,
               "Let sentences run over line ends; a blank line ends a paragraph");
  encoding_ = options.encoding();
}

std::optional<InputSentence> Passages::next() {
  if (given_ < arguments_.size()) {
    const std::size_t number = given_++;
    return InputSentence{text_of_argument(arguments_[number], *encoding_), number};
  }
  if (!has_lines()) return std::nullopt;
  const Location location{file_.empty() || file_ == "-" ? "<stdin>" : file_, lines_ + 1};
  std::optional<std::string> bytes = read_passage();
  if (!bytes) return std::nullopt;
  InputSentence passage{std::move(*bytes), given_++, location};
  if (!has_paragraphs_) return passage;
  passage.offsets = {characters_, characters_ + characters_in(text_of(passage))};
  characters_ += characters_in(reader_->text_of(passage.text));
  return passage;
}

// A paragraph has the blank line that ends it, and any others that come before it.
std::optional<std::string> Passages::read_passage() {
  if (!reader_) reader_.emplace(input_path(file_), *encoding_);
  std::string bytes;
  bool has_words = false;
  while (const std::optional<std::string> line = reader_->next()) {
    ++lines_;
    bytes += *line;
    if (!has_paragraphs_) break;
    const bool is_blank =
        reader_->text_of(*line).find_first_not_of(" \t\f\v\r\n") == std::string::npos;
    if (is_blank && has_words) break;
    has_words = !is_blank;
  }
  return bytes.empty() ? std::nullopt : std::optional(bytes);
}

bool Passages::ready() {
  if (given_ < arguments_.size() || !has_lines()) return true;
  // From a pipe, the rest of a paragraph may be long in coming.
  return reader_ && (has_paragraphs_ ? reader_->progress().has_value() : reader_->ready());
}

std::optional<double> Passages::progress() const {
  if (has_lines()) return reader_ ? reader_->progress() : std::nullopt;
  return static_cast<double>(given_) / static_cast<double>(arguments_.size());
}

std::string Passages::text_of(const InputSentence& passage) const {
  if (passage.location.line == 0) return passage.text;
  std::string text = reader_->text_of(passage.text);
  return text.erase(text.find_last_not_of("\r\n") + 1);
}

std::string Passages::corrected(const InputSentence& passage,
                                std::span<const Correction> corrections) const {
  return passage.location.line == 0 ? with_corrections(passage.text, corrections) + '\n'
                                    : reader_->corrected(passage.text, corrections);
}

}  // namespace concord::cli
