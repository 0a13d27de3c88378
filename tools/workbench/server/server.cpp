#include "server.hpp"

#include <random>

#include <fmt/core.h>

#include "concord/json.hpp"
#include "isolation.hpp"
#include "page.hpp"

namespace concord::workbench {
namespace {

constexpr std::string_view kJson = "application/json";
constexpr std::string_view kApi = "/api/";
constexpr std::size_t kMaxRequestMegabytes = 16;

// For loading the grammar and writing the answer, beyond what the parser is allowed.
constexpr std::chrono::seconds kSpareTime(2);
constexpr std::size_t kSpareMemory = std::size_t{256} << 20U;

std::string new_secret() {
  std::random_device random("/dev/urandom");
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
}

// Its time does not tell how much of a guess was right.
bool matches_secret(std::string_view guess, std::string_view secret) {
  if (guess.size() != secret.size()) return false;
  int difference = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) difference |= guess[i] ^ secret[i];
  return difference == 0;
}

std::string_view media_type(std::string_view name) {
  if (name.ends_with(".js")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  return name.ends_with(".svg") ? "image/svg+xml" : "text/html; charset=utf-8";
}

HttpReply refusal(int status, const std::string& message) {
  return {status, kJson, failure_json(Error(message))};
}

HttpHeaders guarding_headers() {
  return {{"Content-Security-Policy",
           "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
           "require-trusted-types-for 'script'"},
          {"Cross-Origin-Resource-Policy", "same-origin"},
          {"X-Content-Type-Options", "nosniff"},
          {"Cache-Control", "no-store"}};
}

}  // namespace

Server::Server(Project project, ParseOptions options)
    : workspace_(std::move(project)),
      options_(std::move(options)),
      token_(new_secret()),
      invitation_("/open/" + new_secret()) {}

bool Server::serve(int port, const std::function<void(const Addresses&)>& on_listening) {
  const auto listening = [&](int chosen) {
    port_ = chosen;
    const std::string root = fmt::format("http://127.0.0.1:{}", chosen);
    on_listening({.page = root + "/#" + token_, .invitation = root + invitation_});
  };
  return serve_on_loopback(port, {.headers = guarding_headers(),
                                  .listening = listening,
                                  .screen = std::bind_front(&Server::screen, this),
                                  .answer = std::bind_front(&Server::answer, this)});
}

bool Server::is_own_host(std::string_view host) const {
  const std::string port = port_ == 80 ? "" : fmt::format(":{}", port_);
  return host == "127.0.0.1" + port || host == "localhost" + port;
}

std::optional<HttpReply> Server::screen(const HttpRequest& request) {
  if (!is_own_host(request.host)) return refusal(403, "the Host is not this server");
  if (request.origin && *request.origin != fmt::format("http://{}", request.host))
    return refusal(403, "the Origin is not this server's page");
  if (request.method == "GET" || request.method == "HEAD") return get(request.path);
  if (request.method != "POST") return refusal(405, "only GET and POST are served");
  if (!matches_secret(request.authorization, "Bearer " + token_))
    return refusal(401, "open the address that concord serve printed, with its token");
  if (!request.length) return refusal(411, "a request must be plain, and give its length");
  if (*request.length > kMaxRequestMegabytes << 20U) {
    return refusal(413,
                   fmt::format("the request is over the limit of {} MB", kMaxRequestMegabytes));
  }
  if (!request.path.starts_with(kApi)) return refusal(404, "there is no such route");
  return std::nullopt;
}

HttpReply Server::get(std::string_view path) {
  if (matches_secret(path, invitation_) && !is_invitation_used_.exchange(true))
    return {.status = 303, .type = "text/plain", .headers = {{"Location", "/#" + token_}}};
  const std::string_view wanted = path == "/" ? "/index.html" : path;
  for (const auto& [name, text] : page_files()) {
    if (name.substr(name.rfind('/')) == wanted) return {200, media_type(name), std::string(text)};
  }
  return refusal(404, "there is no such page");
}

HttpReply Server::answer(const HttpRequest& request) {
  try {
    auto json = route(request.path.substr(kApi.size()), read_query(request.body));
    return json ? HttpReply{200, kJson, std::move(*json)} : refusal(404, "there is no such route");
  } catch (const Error& error) {
    return {400, kJson, failure_json(error)};
  } catch (const std::exception& error) {
    return refusal(500, error.what());
  }
}

std::optional<std::string> Server::route(std::string_view name, const Query& query) {
  if (name == "projects") return workspace_.projects_json();
  if (name == "read") return workspace_.read_json(query.path);
  if (name == "save") return workspace_.save_json(query.path, query.text, query.version);
  if (const Question question = find_question(name)) return ask(question, query);
  return std::nullopt;
}

// The worker gives the paths that it read, each ended by a zero byte, and then its answer.
std::string Server::ask(Question question, const Query& query) {
  const auto work = [&] {
    std::vector<std::string> paths;
    std::string json;
    try {
      json = question(workspace_.load(query, paths), query, options_);
    } catch (const Error& error) {
      json = failure_json(error);
    }
    std::string output;
    for (const std::string& path : paths) output += path + '\0';
    return output + json;
  };
  // A request may parse twice, as when it goes on to explain.
  const std::string output = run_isolated(work, {.time = 2 * options_.timeout.value() + kSpareTime,
                                                 .memory = 2 * options_.max_memory + kSpareMemory,
                                                 .interrupted = take_turn(question, query.tab)});
  std::string_view json = output;
  std::vector<std::string> paths;
  for (std::size_t end = 0; (end = json.find('\0')) != std::string_view::npos;) {
    workspace_.open(paths.emplace_back(json.substr(0, end)));
    json.remove_prefix(end + 1);
  }
  return JsonWriter().open_object().field("files", paths).fields_of(json).close().take();
}

// Returns a test of whether the tab has since asked the same kind of question again.
std::function<bool()> Server::take_turn(Question question, const std::string& tab) {
  constexpr std::size_t kMaxTabName = 64;
  const std::scoped_lock lock(mutex_);
  std::uint64_t& latest = turns_[tab.substr(0, kMaxTabName)][question];
  return [this, &latest, turn = ++latest] {
    const std::scoped_lock later(mutex_);
    return latest != turn;
  };
}

}  // namespace concord::workbench
