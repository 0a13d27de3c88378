#include "usage.hpp"

#include <memory>
#include <sstream>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "concord/text.hpp"
#include "options.hpp"

namespace concord::cli {
namespace {

constexpr std::size_t kHelpWidth = 100;
constexpr std::size_t kHelpIndent = 28;

class HelpFormatter final : public CLI::Formatter {
  std::string make_option_desc(const CLI::Option* option) const override {
    std::istringstream words(option->get_description());
    std::string text;
    std::size_t column = kHelpIndent;
    for (std::string word; words >> word; column += word.size() + 1) {
      const bool overflows = column + word.size() > kHelpWidth;
      if (overflows) column = kHelpIndent;
      text += (text.empty() ? "" : overflows ? "\n" : " ") + word;
    }
    return text;
  }

  std::string make_option_name(const CLI::Option* option, bool is_positional) const override {
    return is_positional ? option->get_name(true) : Formatter::make_option_name(option, false);
  }

  std::string make_option_opts(const CLI::Option* option) const override {
    const bool takes_value =
        option->nonpositional() && option->get_type_size() != 0 && option->get_expected_min() > 0;
    return takes_value ? ' ' + option->get_type_name() : "";
  }
};

const CLI::App& chosen_command(const CLI::App& app) {
  return app.get_subcommands().empty() ? app : *app.get_subcommands().front();
}

std::vector<std::string> option_names(const CLI::App& command) {
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  return names;
}

}  // namespace

void style_help(CLI::App& app) {
  app.formatter(std::make_shared<HelpFormatter>());
  app.get_formatter()->column_width(kHelpIndent);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("Positionals", "Arguments");
}

Diagnostic unexpected_arguments(const CLI::App& app) {
  const std::string first = unguarded(app.remaining(true).at(0));
  const auto advice = [&](const std::vector<std::string>& names) {
    const std::string near = did_you_mean(first.substr(0, first.find('=')), names);
    return near.empty() ? pointer_to_help(app) : near;
  };
  if (first.starts_with('-')) {
    return {.message = fmt::format("there is no option {}{}", first,
                                   app.remaining().empty() ? "" : " before a command"),
            .suggestion = advice(option_names(chosen_command(app)))};
  }
  if (app.remaining().empty()) {
    return {.message = fmt::format("{} takes no argument such as \"{}\"",
                                   chosen_command(app).get_name(), first),
            .suggestion = pointer_to_help(app)};
  }
  std::vector<std::string> commands;
  for (const CLI::App* command : app.get_subcommands({})) commands.push_back(command->get_name());
  const bool is_sentence = first.find(' ') != std::string::npos;
  return {
      .message = fmt::format("\"{}\" is not a command", first),
      .suggestion = is_sentence ? "to parse a sentence, put parse before it" : advice(commands)};
}

std::string pointer_to_help(const CLI::App& app) {
  const CLI::App& command = chosen_command(app);
  return fmt::format("see concord {}--help", &command == &app ? "" : command.get_name() + " ");
}

}  // namespace concord::cli
