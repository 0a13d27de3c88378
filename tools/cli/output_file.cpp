#include "output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <random>

#include <fmt/core.h>

#include "console.hpp"

namespace concord::cli {
namespace {

// Unlike `canonical`, this follows a link to a file that does not exist yet.
std::filesystem::path follow_links(std::filesystem::path path) {
  constexpr int kMaxLinks = 40;
  std::error_code error;
  for (int i = 0; i < kMaxLinks && std::filesystem::is_symlink(path, error); ++i) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

// While it lives, Ctrl-C and the like wait, so that they leave no draft behind.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t all;
    ::sigfillset(&all);
    ::pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { ::pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

// On failure, errno says why.
bool write_and_close(std::FILE* file, std::string_view text, bool must_reach_disk) {
  const bool is_written = std::fwrite(text.data(), 1, text.size(), file) == text.size() &&
                          std::fflush(file) == 0 &&
                          (!must_reach_disk || ::fsync(::fileno(file)) == 0);
  return std::fclose(file) == 0 && is_written;
}

}  // namespace

OutputFile::OutputFile(std::string path, std::span<const std::string> inputs)
    : name_(std::move(path)) {
  namespace fs = std::filesystem;
  if (is_standard_output()) return;
  std::error_code error;
  const fs::file_status status = fs::status(name_, error);
  if (fs::is_directory(status)) throw Error(fmt::format("cannot write {}: it is a folder", name_));
  for (const std::string& input : inputs) {
    if (fs::equivalent(input, name_, error)) {
      throw Error(fmt::format("cannot write {}: it is also an input", name_));
    }
  }
  is_stream_ = fs::is_other(status);
  target_ = is_stream_ ? fs::path(name_) : follow_links(fs::absolute(name_));
  require(::access(target_.c_str(), W_OK) == 0 || errno == ENOENT);
  require(is_stream_ || ::access(target_.parent_path().c_str(), W_OK) == 0);
}

void OutputFile::write(std::string_view text) const {
  namespace fs = std::filesystem;
  if (is_standard_output()) return write_output(text);
  if (is_stream_) {
    std::FILE* const stream = std::fopen(target_.c_str(), "w");
    return require(stream != nullptr && write_and_close(stream, text, false));
  }

  const HeldSignals held;
  const fs::path draft =
      target_.parent_path() / fmt::format(".concord-{:08x}", std::random_device()());
  std::FILE* const file = std::fopen(draft.c_str(), "wx");
  require(file != nullptr);

  std::error_code ignored;
  const fs::file_status old = fs::status(target_, ignored);
  if (fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
  if (write_and_close(file, text, true) && std::rename(draft.c_str(), target_.c_str()) == 0) return;
  const int cause = errno;
  fs::remove(draft, ignored);
  errno = cause;
  require(false);
}

void OutputFile::require(bool has_worked) const {
  if (has_worked) return;
  throw Error(fmt::format("cannot write {}: {}", name_, std::generic_category().message(errno)));
}

}  // namespace concord::cli
