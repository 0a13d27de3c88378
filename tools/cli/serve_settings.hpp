// The options of `serve`. `concord` checks them and gives their help, and `concord-serve` uses
// them.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "settings.hpp"

namespace concord::cli {

struct ServeSettings {
  static constexpr const char* kSummary = "Edit a grammar and try it, in the browser";

  /// A browser keeps unsaved edits by port, so the same one is tried first each time.
  static constexpr int kUsualPort = 8373;

  void declare(Options& options);

  GrammarSettings grammar;
  std::vector<std::string> suites;
  std::vector<std::string> folders;
  std::optional<int> port;
  bool no_browser = false;
  ParseOptions parsing{.timeout = std::chrono::seconds(5)};
};

}  // namespace concord::cli
