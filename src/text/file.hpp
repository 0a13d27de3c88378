// The bytes of files, on disk or bundled.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>

namespace concord::detail {

inline constexpr std::size_t kMaxFileSize = std::size_t{256} << 20U;

inline constexpr std::size_t kMaxIncludeDepth = 64;

/// One name for a file, however it was reached.
std::filesystem::path identity_of(const std::filesystem::path& path);

/// A file that is open for reading. Every failure is an Error that names it.
class InputFile {
 public:
  /// The path `-` is standard input.
  explicit InputFile(const std::filesystem::path& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  const std::string& name() const { return name_; }

  /// The size in bytes, unless it is a pipe or a device.
  std::optional<std::size_t> size() const { return size_; }

  /// Waits for some bytes and appends at most `count` of them. False at the end of the file.
  bool read_some(std::string& bytes, std::size_t count);

 private:
  [[noreturn]] void fail(int error) const;

  std::string name_;
  int descriptor_ = -1;
  std::optional<std::size_t> size_;
  std::string_view bundled_;  // What is left to read, if the file is a bundled one.
};

/// All the bytes of a file, up to kMaxFileSize.
std::string read_bytes(const std::filesystem::path& path);

}  // namespace concord::detail
