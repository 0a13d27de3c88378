// The workbench's server: who may ask, and which part answers.
//
// Any page in the user's browser can send requests to loopback. The check of Host stops one that
// points its own name there, the check of Origin stops the others, and the token stops other users
// of the machine. The page's own files hold no secret, and need no token.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>

#include "concord/parser.hpp"
#include "http/http.hpp"
#include "questions.hpp"
#include "workspace.hpp"

namespace concord::workbench {

struct Addresses {
  std::string page;  ///< With the token.

  /// It leads to the page once. Unlike the token, it may stand in a browser's command line, which
  /// other users can read.
  std::string invitation;
};

class Server final : public HttpHandler {
 public:
  /// The options must have a timeout. `on_listening` must not throw.
  Server(Project project, ParseOptions options, std::function<void(const Addresses&)> on_listening);

  void listening(int port) noexcept override;
  bool admit(const HttpRequest& request, HttpReply& reply) noexcept override;
  void answer(const HttpRequest& request, HttpReply& reply) noexcept override;

 private:
  bool is_own_host(std::string_view host) const;
  void get(std::string_view path, HttpReply& reply);
  std::optional<std::string> route(std::string_view name, const Query& query);
  std::string ask(Question question, const Query& query);
  std::function<bool()> take_turn(Question question, const std::string& tab);

  Workspace workspace_;
  ParseOptions options_;
  std::function<void(const Addresses&)> on_listening_;
  int port_ = 0;
  std::string token_;
  std::string invitation_;
  std::atomic<bool> is_invitation_used_ = false;

  std::mutex mutex_;
  std::map<std::string, std::map<Question, std::uint64_t>> turns_;  // By tab.
};

}  // namespace concord::workbench
