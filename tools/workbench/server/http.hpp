// HTTP on the loopback address. It keeps cpp-httplib, which is slow to compile, out of the routes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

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

using HttpHeaders = std::vector<std::pair<std::string, std::string>>;

struct HttpReply {
  int status = 0;
  std::string_view type;
  std::string body;
  HttpHeaders headers;
};

/// Requests come on several threads at once.
struct HttpService {
  HttpHeaders headers;  ///< For every reply.
  std::function<void(int port)> listening;

  /// Sees every request before its body is read. A POST that it gives no reply to goes on, with its
  /// body, to `answer`.
  std::function<std::optional<HttpReply>(const HttpRequest&)> screen;
  std::function<HttpReply(const HttpRequest&)> answer;
};

/// Port 0 is any free one. Returns false if the port cannot be had.
bool serve_on_loopback(int port, const HttpService& service);

}  // namespace concord::workbench
