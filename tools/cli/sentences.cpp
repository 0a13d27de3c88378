#include "sentences.hpp"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "concord/json.hpp"
#include "console.hpp"

namespace concord::cli {
namespace {

// How many more brackets a line of JSON opens than it closes. No string runs over a line end.
std::ptrdiff_t brackets_opened(std::string_view line) {
  std::ptrdiff_t opened = 0;
  bool is_in_string = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '\\') {
      ++i;
    } else if (line[i] == '"') {
      is_in_string = !is_in_string;
    } else if (!is_in_string) {
      opened += line[i] == '[' || line[i] == '{' ? 1 : line[i] == ']' || line[i] == '}' ? -1 : 0;
    }
  }
  return opened;
}

}  // namespace

std::size_t characters_in(std::string_view text) {
  const auto begins_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(text, begins_character));
}

std::string input_path(const std::string& file) {
  if (file.empty() && ::isatty(STDIN_FILENO) != 0 && is_terminal(Stream::error))
    write_error("Reading lines from the keyboard; Ctrl-D ends.\n");
  return file.empty() ? "-" : file;
}

std::string with_offsets(const InputSentence& sentence, std::string object) {
  if (!sentence.offsets) return object;
  JsonWriter json;
  json.open_object().field("start", sentence.offsets->start).field("end", sentence.offsets->end);
  return json.fields_of(object).close().take();
}

void Sentences::declare(Options& options) {
  options.texts("sentence", "TEXT", arguments_,
                "Sentences; without any, each line of standard input is one");
  options.text("-i,--input", "FILE", file_, "A file with a sentence on each line");
  options.flag("--paragraphs", has_paragraphs_,
               "Read running text, and split it into sentences; a blank line ends a paragraph");
  encoding_ = options.encoding();
}

void Sentences::begin(const Grammar& grammar) {
  if (has_paragraphs_) splitter_.emplace(grammar);
}

void Sentences::read_json_values() {
  if (has_paragraphs_) throw Error("--lattice and --paragraphs exclude each other");
  open_brackets_ = 0;
}

// The text begins at this place. A line end within a sentence becomes a space.
void Sentences::add_sentences(std::string_view text, Location location, std::size_t offset) {
  if (!splitter_) {
    pending_.push_back({std::string(text), given_++, std::move(location)});
    return;
  }
  std::size_t counted = 0;
  for (TextSentence& found : splitter_->split(text)) {
    const std::string_view passed = text.substr(counted, found.first_byte - counted);
    if (location.line > 0) location.line += std::ranges::count(passed, '\n');
    counted = found.first_byte;
    std::ranges::replace(found.text, '\n', ' ');
    pending_.push_back({std::move(found.text), given_++, location,
                        InputSentence::Offsets{offset + found.start, offset + found.end}});
  }
}

void Sentences::end_paragraph() {
  const std::string name = file_.empty() || file_ == "-" ? "<stdin>" : file_;
  if (paragraph_.find_first_not_of(" \t\f\v\n") != std::string::npos) {
    add_sentences(paragraph_, {name, lines_before_ + 1}, characters_before_);
  }
  if (splitter_) characters_before_ += characters_in(paragraph_);
  lines_before_ = lines_;
  paragraph_.clear();
  if (open_brackets_) open_brackets_ = 0;
}

// Returns false at the end of the input.
bool Sentences::read_line() {
  if (!reader_) reader_.emplace(input_path(file_), *encoding_);
  const std::optional<std::string> line = reader_->next();
  if (line) {
    ++lines_;
    paragraph_.append(*line).append(splitter_ ? "\n" : "");
    if (open_brackets_ && (*open_brackets_ += brackets_opened(*line)) > 0) {
      paragraph_ += '\n';
      return true;
    }
  }
  if (!line || !splitter_ || line->find_first_not_of(" \t\f\v") == std::string::npos)
    end_paragraph();
  return line.has_value();
}

std::optional<InputSentence> Sentences::next() {
  while (pending_.empty() && arguments_taken_ < arguments_.size()) {
    add_sentences(text_of_argument(arguments_[arguments_taken_++], *encoding_), {}, 0);
  }
  while (has_lines() && pending_.empty() && read_line()) {
  }
  if (pending_.empty()) return std::nullopt;
  InputSentence sentence = std::move(pending_.front());
  pending_.pop_front();
  return sentence;
}

bool Sentences::ready() {
  if (arguments_taken_ < arguments_.size() || !has_lines()) return true;
  // A blank line is ready, but the sentence after it need not be.
  while (pending_.empty() && reader_ && reader_->ready()) {
    if (!read_line()) return true;
  }
  return !pending_.empty();
}

std::string Sentences::advice() const {
  if (is_fixed_ || open_brackets_) return {};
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
  if (has_lines() && !reader_) return std::nullopt;
  const std::optional<double> read =
      has_lines() ? reader_->progress()
                  : static_cast<double>(arguments_taken_) / static_cast<double>(arguments_.size());
  if (!read || pending_.empty()) return read;
  return *read * static_cast<double>(given_ - pending_.size()) / static_cast<double>(given_);
}

}  // namespace concord::cli
