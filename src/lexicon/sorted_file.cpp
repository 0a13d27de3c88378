#include "lexicon/sorted_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <system_error>

#include <fmt/core.h>

#include "concord/error.hpp"

namespace concord::detail {

SortedFile::SortedFile(const std::filesystem::path& path) : name_(path.string()) {
  std::error_code error;
  const std::size_t size = std::filesystem::file_size(path, error);
  if (!error && size > 0) {
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    void* start =
        descriptor < 0 ? MAP_FAILED : ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (start == MAP_FAILED) {
      error.assign(errno, std::generic_category());
    } else {
      text_ = {static_cast<const char*>(start), size};
    }
    if (descriptor >= 0) ::close(descriptor);
  }
  if (error) throw Error(fmt::format("cannot read {}: {}", name_, error.message()));
}

SortedFile::~SortedFile() {
  if (!text_.empty()) ::munmap(const_cast<char*>(text_.data()), text_.size());
}

std::string_view SortedFile::from(std::string_view key) const {
  // Both bounds are always the start of a line, or the end of the text.
  std::size_t low = 0;
  std::size_t high = text_.size();
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    const auto* line_end = static_cast<const char*>(::memrchr(&text_[low], '\n', middle - low));
    const std::size_t start =
        line_end == nullptr ? low : static_cast<std::size_t>(line_end - text_.data()) + 1;
    if (text_.substr(start, key.size()) < key) {
      low = std::min(text_.find('\n', middle), high - 1) + 1;
    } else {
      high = start;
    }
  }
  return text_.substr(low);
}

}  // namespace concord::detail
