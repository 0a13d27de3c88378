#include "concord/check.hpp"

#include <set>

#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "findings.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

class CheckCommand : public Command {
 public:
  std::string summary() const override { return "Warn of likely mistakes in a grammar"; }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.texts("files", "FILE", grammar_settings_.grammars, "The same as --grammar");
    options.choice("-f,--format", {"text", "json"}, format_, "How to show each warning");
    options.texts("--ignore", "KIND", ignored_, "Leave out warnings of this kind");
    options.flag("--all", shows_all_, "Show every warning, however many are alike");
  }

  Status run() override {
    const std::set<Finding::Kind> ignored = ignored_kinds();
    const Grammar grammar = grammar_settings_.load_quietly(grammar_settings_.load_options());
    std::vector<Finding> findings = check(grammar);
    std::erase_if(findings, [&](const Finding& finding) { return ignored.contains(finding.kind); });
    if (format_ == "json") {
      for (const Finding& finding : findings) write_output(to_json(finding) + '\n');
    } else if (!findings.empty() || is_terminal(Stream::output)) {
      write_output(describe_findings(findings, shows_all_, has_colour(Stream::output)));
    }
    return findings.empty() ? Status::ok : Status::failed;
  }

 private:
  std::set<Finding::Kind> ignored_kinds() const {
    std::set<Finding::Kind> kinds;
    std::set<std::string> unknown(ignored_.begin(), ignored_.end());
    std::string names;
    for (int i = 0; i <= static_cast<int>(Finding::Kind::dead_word); ++i) {
      const auto kind = static_cast<Finding::Kind>(i);
      if (unknown.erase(to_string(kind)) > 0) kinds.insert(kind);
      names += (i == 0 ? "" : ", ") + to_string(kind);
    }
    if (unknown.empty()) return kinds;
    throw Error(Diagnostic{.message = fmt::format("{} is not a kind of warning", *unknown.begin()),
                           .suggestion = "the kinds are " + names});
  }

  GrammarSettings grammar_settings_;
  std::string format_ = "text";
  std::vector<std::string> ignored_;
  bool shows_all_ = false;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace concord::cli
