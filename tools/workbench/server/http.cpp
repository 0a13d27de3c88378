#include "http.hpp"

#include <charconv>

#include <httplib.h>

namespace concord::workbench {
namespace {

constexpr const char* kLoopback = "127.0.0.1";

void put_reply(const HttpReply& reply, httplib::Response& response) {
  response.status = reply.status;
  for (const auto& [name, value] : reply.headers) response.set_header(name, value);
  response.set_content(reply.body, std::string(reply.type));
}

HttpRequest view_of(const httplib::Request& request) {
  const auto header = [&](const char* name) -> std::optional<std::string_view> {
    const auto found = request.headers.find(name);
    if (found == request.headers.end()) return std::nullopt;
    return found->second;
  };
  HttpRequest view{.method = request.method,
                   .path = request.path,
                   .host = header("Host").value_or(""),
                   .origin = header("Origin"),
                   .authorization = header("Authorization").value_or(""),
                   .body = request.body};
  const std::string_view digits = header("Content-Length").value_or("");
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), length);
  const bool is_plain = !header("Transfer-Encoding") && !header("Content-Encoding");
  if (error == std::errc{} && end == digits.end() && is_plain) view.length = length;
  return view;
}

}  // namespace

bool serve_on_loopback(int port, const HttpService& service) {
  using Outcome = httplib::Server::HandlerResponse;
  httplib::Server server;
  server.set_default_headers({service.headers.begin(), service.headers.end()});
  // The default, SO_REUSEPORT, would let a second server take some of this one's requests.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  // Otherwise the unread body of a refused request would be taken for the next request.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(2);
  server.set_tcp_nodelay(true);
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    // Compression would take longer than the parse, and the library has no switch for it.
    const_cast<httplib::Request&>(request).headers.erase("Accept-Encoding");
    const_cast<httplib::Request&>(request).ranges.clear();
    const std::optional<HttpReply> reply = service.screen(view_of(request));
    if (reply) put_reply(*reply, response);
    return reply ? Outcome::Handled : Outcome::Unhandled;
  });
  server.Post(".{1,64}", [&](const httplib::Request& request, httplib::Response& response) {
    put_reply(service.answer(view_of(request)), response);
  });

  if (port == 0) {
    port = server.bind_to_any_port(kLoopback);
  } else if (!server.bind_to_port(kLoopback, port)) {
    port = -1;
  }
  if (port < 0) return false;
  // The library's backlog of 5 is shorter than a browser's burst of requests for the page's
  // modules.
  struct Access : httplib::Server {
    static int socket_of(httplib::Server& of) { return of.*&Access::svr_sock_; }
  };
  ::listen(Access::socket_of(server), SOMAXCONN);
  service.listening(port);
  return server.listen_after_bind();
}

}  // namespace concord::workbench
