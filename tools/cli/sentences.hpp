// The sentences that a command is given: its arguments, a file, or standard input.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "concord/error.hpp"
#include "concord/running_text.hpp"
#include "concord/text.hpp"
#include "options.hpp"

namespace concord::cli {

struct InputSentence {
  std::string text;
  std::size_t number = 0;  // From 0, among those that are not blank.
  Location location;       // Of its line. An argument has none.

  /// In running text: its place in the file or the argument, in characters.
  struct Offsets {
    std::size_t start;
    std::size_t end;
  };
  std::optional<Offsets> offsets;
};

/// The JSON object with the sentence's offsets, if it has any.
std::string with_offsets(const InputSentence& sentence, std::string object);

std::size_t characters_in(std::string_view text);

/// The file, or standard input if none is named. Someone at a keyboard is then told so.
std::string input_path(const std::string& file);

/// What a batch works on.
class SentenceSource {
 public:
  virtual std::optional<InputSentence> next() = 0;

  /// Whether `next` can answer without waiting.
  virtual bool ready() = 0;

  /// From 0 to 1, where that is known.
  virtual std::optional<double> progress() const = 0;

  /// For a run that failed: a line on a likely mistake in the arguments, or nothing.
  virtual std::string advice() const = 0;

 protected:
  ~SentenceSource() = default;
};

class Sentences final : public SentenceSource {
 public:
  Sentences() = default;
  /// The arguments, or if there are none the lines of standard input.
  Sentences(std::vector<std::string> arguments, std::shared_ptr<const Encoding> encoding)
      : arguments_(std::move(arguments)), encoding_(std::move(encoding)) {}
  /// Sentences that a command has found for itself.
  explicit Sentences(std::vector<std::string> texts)
      : arguments_(std::move(texts)), is_fixed_(true) {}

  void declare(Options& options);

  /// Gives the grammar whose words split running text. It comes before the first `next`.
  void begin(const Grammar& grammar);

  /// Takes a JSON list or object as one sentence, however many lines it has.
  void read_json_values();

  /// The arguments and then the lines of the file; if there are neither, those of standard input.
  /// Blank lines are skipped.
  std::optional<InputSentence> next() override;
  bool ready() override;
  std::optional<double> progress() const override;
  std::string advice() const override;

 private:
  bool has_lines() const { return !file_.empty() || (arguments_.empty() && !is_fixed_); }
  bool read_line();
  void add_sentences(std::string_view text, Location location, std::size_t offset);
  void end_paragraph();

  std::vector<std::string> arguments_;
  bool is_fixed_ = false;
  std::optional<std::ptrdiff_t> open_brackets_;  // In the JSON so far, if that is what is read.
  std::shared_ptr<const Encoding> encoding_ = std::make_shared<Encoding>();
  std::string file_;
  std::optional<LineReader> reader_;
  std::deque<InputSentence> pending_;
  std::size_t arguments_taken_ = 0;
  std::size_t given_ = 0;
  std::size_t lines_ = 0;

  bool has_paragraphs_ = false;
  std::optional<SentenceSplitter> splitter_;
  std::string paragraph_;  // The lines since the last blank one.
  std::size_t lines_before_ = 0;
  std::size_t characters_before_ = 0;
};

}  // namespace concord::cli
