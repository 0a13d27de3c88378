#include "notation/transducers/foma_compiler.hpp"

#include <dlfcn.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <fstream>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "notation/transducers/att_reader.hpp"
#include "text/file.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::chrono::duration<double> kUsualCompileTime{30};

// The child writes one of these before each statement, and round each part of its result.
constexpr char kNextStatement = '\1';
constexpr char kNextPart = '\2';

// What is used of fomalib.h, whose structures are only passed on.
class Libfoma {
 public:
  static const Libfoma& get() {
    static const Libfoma kLibrary;
    return kLibrary;
  }

  [[noreturn]] void compile_and_exit(std::span<const FomaStatement> script) const {
    void* const networks = new_networks_();
    void* const functions = new_functions_();
    void* result = nullptr;
    for (FomaStatement statement : script) {
      std::fputc(kNextStatement, stderr);
      if (statement.parameters > 0) {
        define_function_(functions, (statement.name += '(').data(),
                         (statement.expression += ';').data(),
                         static_cast<int>(statement.parameters));
        continue;
      }
      void* const network = parse_(statement.expression.data(), networks, functions);
      if (network == nullptr) ::_exit(1);
      statement.name.empty() ? void(result = network)
                             : void(define_(networks, network, statement.name.data()));
    }
    // A symbol that no arc has is still no wildcard, so the alphabet is written too.
    std::setvbuf(stderr, nullptr, _IOFBF, BUFSIZ);
    for (void* const network : {result, alphabet_of_(copy_(result))}) {
      std::fputc(kNextPart, stderr);
      write_att_(network, stderr);
    }
    std::fputc(kNextPart, stderr);
    std::fflush(stderr);
    ::_exit(0);
  }

 private:
  template <typename Function>
  Function* find(const char* name) const {
    void* const found = handle_ == nullptr ? nullptr : ::dlsym(handle_, name);
    if (found != nullptr) return reinterpret_cast<Function*>(found);
    throw Error(Diagnostic{.message = "spelling rules need libfoma, which was not found",
                           .suggestion = "on Debian or Ubuntu: apt-get install libfoma0"});
  }

  using Maker = void*();
  using Operation = void*(void*);
  using Parser = void*(char*, void*, void*);
  using Definer = int(void*, void*, char*);
  using FunctionDefiner = int(void*, char*, char*, int);
  using Writer = int(void*, std::FILE*);

  void* handle_ = ::dlopen("libfoma.so.0", RTLD_NOW | RTLD_LOCAL);
  Maker* new_networks_ = find<Maker>("defined_networks_init");
  Maker* new_functions_ = find<Maker>("defined_functions_init");
  Parser* parse_ = find<Parser>("fsm_parse_regex");
  Definer* define_ = find<Definer>("add_defined");
  FunctionDefiner* define_function_ = find<FunctionDefiner>("add_defined_function");
  Operation* copy_ = find<Operation>("fsm_copy");
  Operation* alphabet_of_ = find<Operation>("fsm_sigma_net");
  Writer* write_att_ = find<Writer>("net_print_att");
};

void confine_child(int output, std::chrono::duration<double> time, std::size_t memory) {
  std::atexit([] { ::_exit(1); });  // Or an exit would flush the parent's files a second time.
  for (const int each : {SIGALRM, SIGSEGV, SIGBUS, SIGABRT, SIGINT}) std::signal(each, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  const auto micros = std::max<long>(1, static_cast<long>(std::min(time.count(), 1e9) * 1e6));
  const itimerval timer{.it_value = {micros / 1'000'000, micros % 1'000'000}};
  ::setitimer(ITIMER_REAL, &timer, nullptr);

  std::size_t pages_in_use = 0;
  std::ifstream("/proc/self/statm") >> pages_in_use;
  ::dup2(output, STDERR_FILENO);
  ::close(STDOUT_FILENO);
  ::closefrom(STDERR_FILENO + 1);
  const auto limit = [](auto resource, rlim_t most) {
    const rlimit both{most, most};
    ::setrlimit(resource, &both);
  };
  if (pages_in_use > 0) limit(RLIMIT_AS, pages_in_use * ::getpagesize() + memory);
  limit(RLIMIT_NOFILE, 0);
  limit(RLIMIT_CORE, 0);
}

struct ChildOutcome {
  std::string output;
  int signal = 0;
};

ChildOutcome compile_in_child(std::span<const FomaStatement> script, const LoadOptions& options) {
  const Libfoma& libfoma = Libfoma::get();
  std::array<int, 2> ends{-1, -1};
  const pid_t child = ::pipe(ends.data()) == 0 ? ::fork() : -1;
  if (child == 0) {
    confine_child(ends[1], options.timeout.value_or(kUsualCompileTime), options.max_memory);
    libfoma.compile_and_exit(script);
  }
  ::close(ends[1]);
  ChildOutcome outcome;
  std::array<char, 1U << 16U> buffer;
  while (child > 0 && outcome.output.size() < kMaxFileSize) {
    const ssize_t size = ::read(ends[0], buffer.data(), buffer.size());
    if (size > 0) outcome.output.append(buffer.data(), static_cast<std::size_t>(size));
    if (size == 0 || (size < 0 && errno != EINTR)) break;
  }
  ::close(ends[0]);
  if (child < 0) throw Error("cannot start a process to compile the spelling rules");
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status)) outcome.signal = WTERMSIG(status);
  return outcome;
}

// libfoma writes such as "1.7-1.8: error: ***syntax error at ';'."
std::string complaint_in(std::string_view output) {
  const std::size_t stars = output.find("***");
  if (stars != std::string_view::npos) output.remove_prefix(stars + 3);
  std::string_view line = trim(take_until(output = trim(output), '\n'));
  if (line.ends_with('.')) line.remove_suffix(1);
  return printable(line.substr(0, 200));
}

[[noreturn]] void refuse_statement(const ChildOutcome& outcome,
                                   std::span<const FomaStatement> script, const Sources& sources,
                                   const LoadOptions& options) {
  const std::string_view output = outcome.output;
  const auto begun = static_cast<std::size_t>(std::ranges::count(output, kNextStatement));
  const Place place = script[std::clamp<std::size_t>(begun, 1, script.size()) - 1].place;
  const auto stop = [&](Limit limit, const std::string& which) {
    return LimitError(limit, sources.diagnostic(place, "compiling this stopped at the " + which));
  };
  if (outcome.signal == SIGALRM) {
    throw stop(Limit::time, fmt::format("time limit of {:g} s",
                                        options.timeout.value_or(kUsualCompileTime).count()));
  }
  if (outcome.signal == SIGINT) throw LimitError(Limit::interrupted, "interrupted");
  if (output.size() >= kMaxFileSize) throw stop(Limit::size, "limit of 256 MB for a transducer");
  if (outcome.signal != 0) {
    throw stop(Limit::memory, fmt::format("memory limit of {} MB, or at a fault of libfoma",
                                          options.max_memory >> 20U));
  }
  const std::string complaint = complaint_in(output.substr(output.rfind(kNextStatement) + 1));
  throw Fault{place, "foma cannot compile this" + (complaint.empty() ? "" : ": " + complaint),
              R"(write a sign that is meant as a letter in double quotes, as in "-")"};
}

}  // namespace

Transducer compile_foma_script(std::span<const FomaStatement> script, const Sources& sources,
                               const LoadOptions& options) {
  const ChildOutcome outcome = compile_in_child(script, options);
  std::string_view rest = outcome.output;
  if (std::ranges::count(rest, kNextPart) != 3 || !rest.ends_with(kNextPart))
    refuse_statement(outcome, script, sources, options);
  take_until(rest, kNextPart);
  const std::string_view arcs = take_until(rest, kNextPart);
  const Place place = std::ranges::find(script, "", &FomaStatement::name)->place;
  if (arcs.empty()) throw Fault{place, "these rules spell no word at all"};

  // No arc leads to the states of the alphabet. Its last line, with an epsilon as foma writes it,
  // shows the reader that ε is a letter.
  std::string text(arcs);
  for (std::string_view alphabet = take_until(rest, kNextPart); !alphabet.empty();) {
    std::string_view line = take_until(alphabet, '\n');
    take_until(line, '\t');
    take_until(line, '\t');
    if (!line.empty()) text += fmt::format("{0}\t{0}\t{1}\n", UINT64_MAX, line);
  }
  text += fmt::format("{0}\t{0}\t@0@\t@0@\n", UINT64_MAX);
  Sources compiled;
  Faults faults(compiled);
  Transducer rules = read_att(compiled.add("", std::move(text)), Direction::generator, faults);
  if (faults.error_count() > 0) throw Fault{place, "a symbol of these rules has a tab or line end"};
  return rules;
}

}  // namespace concord::detail
