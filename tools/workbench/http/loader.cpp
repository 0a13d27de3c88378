// Carries the HTTP module inside the command, and loads it from memory.
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "http.hpp"

asm(".pushsection .rodata\n"
    "concord_http_begin: .incbin \"" CONCORD_HTTP_MODULE
    "\"\n"
    "concord_http_end:\n"
    ".popsection");

extern "C" [[gnu::visibility("hidden")]] const char concord_http_begin[];
extern "C" [[gnu::visibility("hidden")]] const char concord_http_end[];

namespace concord::workbench {

bool serve_on_loopback(int port, HttpHandler& handler) {
  const std::string_view image(concord_http_begin, concord_http_end);
  const int file = ::memfd_create("concord_http", MFD_CLOEXEC);
  if (file < 0 || ::write(file, image.data(), image.size()) != std::ssize(image)) {
    throw Error("cannot load the server: " + std::generic_category().message(errno));
  }
  void* const module = ::dlopen(fmt::format("/proc/self/fd/{}", file).c_str(), RTLD_NOW);
  ::close(file);
  if (module == nullptr) {
    throw Error(Diagnostic{
        .message = fmt::format("the workbench needs the library cpp-httplib: {}", ::dlerror()),
        .suggestion = "on Debian or Ubuntu: apt-get install libcpp-httplib-dev"});
  }
  const auto serve =
      reinterpret_cast<decltype(&concord_serve_http)>(::dlsym(module, "concord_serve_http"));
  return serve(port, &handler);
}

}  // namespace concord::workbench
