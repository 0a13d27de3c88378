#include "isolation.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <system_error>

#include <fmt/core.h>

#include "concord/error.hpp"

namespace concord::workbench {
namespace {

constexpr int kOutOfMemory = 3;
constexpr std::size_t kMaxAnswerMegabytes = 32;

// The limit is on address space, of which the server's threads have already taken much.
void limit_memory(std::size_t bytes) {
  std::size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlim_t most = pages * static_cast<std::size_t>(::getpagesize()) + bytes;
  const rlimit limit{most, most};
  ::setrlimit(RLIMIT_AS, &limit);
}

[[noreturn]] void work_and_exit(const std::function<std::string()>& work, std::size_t memory,
                                int output) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  ::dup2(output, STDOUT_FILENO);
  ::close(STDIN_FILENO);
  ::closefrom(STDERR_FILENO + 1);  // Or other requests' pipes and sockets would stay open.
  try {
    limit_memory(memory);
    const std::string answer = work();
    for (std::string_view rest = answer; !rest.empty();) {
      const ssize_t written = ::write(STDOUT_FILENO, rest.data(), rest.size());
      if (written < 0) ::_exit(1);
      rest.remove_prefix(static_cast<std::size_t>(written));
    }
  } catch (const std::bad_alloc&) {
    ::_exit(kOutOfMemory);
  } catch (...) {
    ::_exit(1);
  }
  ::_exit(0);
}

// It does not outlive this object.
class Worker {
 public:
  Worker(const std::function<std::string()>& work, std::size_t memory) {
    std::array<int, 2> ends{-1, -1};
    if (::pipe(ends.data()) == 0) process_ = ::fork();
    if (process_ == 0) work_and_exit(work, memory, ends[1]);
    const int cause = errno;
    ::close(ends[1]);
    input_ = ends[0];
    if (process_ > 0) return;
    ::close(input_);
    throw Error("cannot start a process: " + std::generic_category().message(cause));
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  ~Worker() {
    ::close(input_);
    if (process_ < 0) return;
    ::kill(process_, SIGKILL);
    wait();
  }

  // Adds what arrives within a moment. Returns false at the end.
  bool read_into(std::string& answer) const {
    constexpr int kMilliseconds = 10;
    pollfd wanted{input_, POLLIN, 0};
    if (::poll(&wanted, 1, kMilliseconds) <= 0) return true;
    std::array<char, 65536> buffer;
    const ssize_t size = ::read(input_, buffer.data(), buffer.size());
    if (size > 0) answer.append(buffer.data(), static_cast<std::size_t>(size));
    return size != 0;
  }

  int wait() {
    int status = 0;
    ::waitpid(process_, &status, 0);
    process_ = -1;
    return status;
  }

 private:
  pid_t process_ = -1;
  int input_ = -1;
};

}  // namespace

std::string run_isolated(const std::function<std::string()>& work, const Allowance& allowance) {
  const auto start = std::chrono::steady_clock::now();
  Worker worker(work, allowance.memory);
  std::string answer;
  while (worker.read_into(answer)) {
    if (allowance.interrupted()) throw LimitError(Limit::interrupted, "a newer request has come");
    if (std::chrono::steady_clock::now() - start > allowance.time) {
      throw LimitError(Limit::time,
                       fmt::format("stopped at the time limit of {:g} s", allowance.time.count()));
    }
    if (answer.size() > kMaxAnswerMegabytes << 20U) {
      throw LimitError(Limit::size,
                       fmt::format("the answer is over the limit of {} MB", kMaxAnswerMegabytes));
    }
  }
  const int status = worker.wait();
  if (status == 0) return answer;
  if (WIFEXITED(status) && WEXITSTATUS(status) == kOutOfMemory) {
    throw LimitError(Limit::memory,
                     fmt::format("stopped at the memory limit of {} MB", allowance.memory >> 20U));
  }
  throw Error(fmt::format("the process for this request failed, with status {}", status));
}

}  // namespace concord::workbench
