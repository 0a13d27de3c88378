// Reading a file so that it can be written back with a few changes, and no others.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "concord/correct.hpp"
#include "concord/encoding.hpp"

namespace concord {

/// Unlike LineReader, it leaves line ends, accents and stray bytes as they are. Once a line has
/// been read, `text_of` and `corrected` are safe to call from any thread.
class VerbatimReader {
 public:
  /// The path `-` is standard input.
  explicit VerbatimReader(const std::filesystem::path& path, const Encoding& encoding = {});
  VerbatimReader(VerbatimReader&&) noexcept;
  VerbatimReader& operator=(VerbatimReader&&) noexcept;
  ~VerbatimReader();

  /// The bytes of the next line, with its line end. Throws Error if the file is not text.
  std::optional<std::string> next();

  /// As for LineReader.
  bool ready() const;
  std::optional<double> progress() const;

  /// The characters of some lines in UTF-8, without a byte-order mark.
  std::string text_of(std::string_view bytes) const;

  /// Those lines with corrections of that text, in the file's encoding. Throws Error if that lacks
  /// a letter which they need.
  std::string corrected(std::string_view bytes, std::span<const Correction> corrections) const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace concord
