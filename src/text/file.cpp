#include "text/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "concord/text.hpp"
#include "text/bundled.hpp"
#include "text/decode.hpp"

namespace concord {
namespace detail {

InputFile::InputFile(const std::filesystem::path& path)
    : name_(path == "-" ? "<stdin>" : path.string()) {
  if (name_.starts_with(kBundledRoot)) {
    const std::string normal = path.lexically_normal().string();
    for (const auto& [relative, text] : bundled_files()) {
      if (normal != std::string(kBundledRoot).append(relative)) continue;
      bundled_ = text;
      size_ = text.size();
      return;
    }
    fail(ENOENT);
  }
  descriptor_ = path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) fail(errno);
  struct stat status {};
  if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
}

InputFile::~InputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void InputFile::fail(int error) const {
  throw Error(fmt::format("cannot read {}: {}", name_, std::generic_category().message(error)));
}

bool InputFile::read_some(std::string& bytes, std::size_t count) {
  const std::size_t before = bytes.size();
  if (descriptor_ < 0) {
    bytes += bundled_.substr(0, count);
    bundled_.remove_prefix(bytes.size() - before);
    return bytes.size() > before;
  }
  bytes.resize(before + count);
  ssize_t received = 0;
  do {
    received = ::read(descriptor_, &bytes[before], count);
  } while (received < 0 && errno == EINTR);
  if (received < 0) fail(errno);
  bytes.resize(before + static_cast<std::size_t>(received));
  return received > 0;
}

std::filesystem::path identity_of(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path canonical = std::filesystem::canonical(path, error);
  return error ? path.lexically_normal() : canonical;
}

std::string read_bytes(const std::filesystem::path& path) {
  constexpr std::size_t kChunk = 1U << 16U;
  InputFile file(path);
  const auto check_size = [&](std::size_t size) {
    if (size <= kMaxFileSize) return;
    throw LimitError(Limit::size, fmt::format("{} is over the limit of {} MB for a file",
                                              file.name(), kMaxFileSize >> 20U));
  };
  check_size(file.size().value_or(0));
  std::string bytes;
  bytes.reserve(file.size().value_or(0) + kChunk);
  while (file.read_some(bytes, kChunk)) check_size(bytes.size());
  return bytes;
}

}  // namespace detail

std::string read_text(const std::filesystem::path& path) {
  return detail::decode(detail::read_bytes(path), path.string());
}

std::vector<std::filesystem::path> bundled_paths() {
  std::vector<std::filesystem::path> paths;
  for (const auto& [relative, text] : detail::bundled_files()) {
    paths.emplace_back(std::string(detail::kBundledRoot).append(relative));
  }
  return paths;
}

}  // namespace concord
