// The boundary between the command and the module that speaks HTTP. The two have separate C++
// runtimes, so only views and virtual calls cross it: no allocation, and no exception.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace concord::workbench {

struct HttpRequest {
  std::string_view method;
  std::string_view path;
  std::string_view host;
  std::optional<std::string_view> origin;
  std::string_view authorization;

  /// The length of the body. There is none if it is chunked or compressed, or was not declared.
  std::optional<std::size_t> length;
  std::string_view body;
};

class HttpReply {
 public:
  virtual void header(std::string_view name, std::string_view value) noexcept = 0;
  virtual void send(int status, std::string_view type, std::string_view body) noexcept = 0;

 protected:
  ~HttpReply() = default;
};

/// Requests come on several threads at once.
class HttpHandler {
 public:
  virtual void listening(int port) noexcept = 0;

  /// Sees every request before its body is read. It either replies, or returns true to be given a
  /// POST again, with its body, in `answer`.
  virtual bool admit(const HttpRequest& request, HttpReply& reply) noexcept = 0;
  virtual void answer(const HttpRequest& request, HttpReply& reply) noexcept = 0;

 protected:
  ~HttpHandler() = default;
};

/// What the module exports. Port 0 is any free one. Returns false if the port cannot be had.
extern "C" [[gnu::visibility("default")]] bool concord_serve_http(int port, HttpHandler* handler);

/// Loads the module and calls that. Throws Error if cpp-httplib is not installed.
bool serve_on_loopback(int port, HttpHandler& handler);

}  // namespace concord::workbench
