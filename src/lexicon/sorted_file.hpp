// A text file of sorted lines, searched where it lies.
//
// The file is mapped, so opening it costs nothing and a search touches a few pages. Safe to share
// between threads.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace concord::detail {

class SortedFile {
 public:
  /// Throws Error if the file cannot be mapped.
  explicit SortedFile(const std::filesystem::path& path);
  SortedFile(const SortedFile&) = delete;
  SortedFile& operator=(const SortedFile&) = delete;
  ~SortedFile();

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  /// The text from the first line that does not sort before `key`, by bytes.
  std::string_view from(std::string_view key) const;

 private:
  std::string name_;
  std::string_view text_;
};

}  // namespace concord::detail
