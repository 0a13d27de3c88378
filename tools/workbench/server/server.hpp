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
#include <optional>
#include <string>

#include "concord/parser.hpp"
#include "http.hpp"
#include "questions.hpp"
#include "workspace.hpp"

namespace concord::workbench {

struct Addresses {
  std::string page;  ///< With the token.

  /// It leads to the page once. Unlike the token, it may stand in a browser's command line, which
  /// other users can read.
  std::string invitation;
};

class Server {
 public:
  /// The options must have a timeout.
  Server(Project project, ParseOptions options);

  /// Serves until the process ends. Port 0 is any free one. Returns false if it cannot be had.
  bool serve(int port, const std::function<void(const Addresses&)>& on_listening);

 private:
  bool is_own_host(std::string_view host) const;
  std::optional<HttpReply> screen(const HttpRequest& request);
  HttpReply get(std::string_view path);
  HttpReply answer(const HttpRequest& request);
  std::optional<std::string> route(std::string_view name, const Query& query);
  std::string ask(Question question, const Query& query);
  std::function<bool()> take_turn(Question question, const std::string& tab);

  Workspace workspace_;
  ParseOptions options_;
  int port_ = 0;
  std::string token_;
  std::string invitation_;
  std::atomic<bool> is_invitation_used_ = false;

  std::mutex mutex_;
  std::map<std::string, std::map<Question, std::uint64_t>> turns_;  // By tab.
};

}  // namespace concord::workbench
