// The input of a command that writes it back: arguments, lines or paragraphs, with every byte kept.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/verbatim.hpp"
#include "sentences.hpp"

namespace concord::cli {

/// The `text` of what it gives is raw bytes, with their line ends. Blank lines are given too.
class Passages final : public SentenceSource {
 public:
  void declare(Options& options);

  std::optional<InputSentence> next() override;
  bool ready() override;
  std::optional<double> progress() const override;
  std::string advice() const override { return {}; }

  /// These two are safe to call from any thread. The text is UTF-8, and has no line end at its end.
  std::string text_of(const InputSentence& passage) const;
  std::string corrected(const InputSentence& passage,
                        std::span<const Correction> corrections) const;

 private:
  bool has_lines() const { return !file_.empty() || arguments_.empty(); }
  std::optional<std::string> read_passage();

  std::vector<std::string> arguments_;
  std::string file_;
  bool has_paragraphs_ = false;
  std::shared_ptr<const Encoding> encoding_;
  std::optional<VerbatimReader> reader_;
  std::size_t given_ = 0;
  std::size_t lines_ = 0;
  std::size_t characters_ = 0;
};

}  // namespace concord::cli
