// A file that a command writes. It is replaced whole or not at all, so a full disk or an interrupt
// leaves the old one as it was.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace concord::cli {

class OutputFile {
 public:
  /// An empty path or `-` is standard output. So that no work is wasted, this throws Error at once
  /// if the file could not be written, or is one of the command's `inputs`.
  explicit OutputFile(std::string path, std::span<const std::string> inputs = {});

  /// A link to the file, and the file's permissions, are kept. Throws Error.
  void write(std::string_view text) const;

 private:
  bool is_standard_output() const { return name_.empty() || name_ == "-"; }
  void require(bool has_worked) const;

  std::string name_;
  std::filesystem::path target_;  // With links followed.
  bool is_stream_ = false;        // A pipe or a device, which cannot be replaced.
};

}  // namespace concord::cli
