#include "options.hpp"

#include <algorithm>
#include <charconv>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace concord::cli {

std::string unguarded(const std::string& argument) {
  return argument.substr(0, argument.find('\0'));
}

std::string guarded(std::string argument) {
  if (argument.starts_with('[')) argument += '\0';
  return argument;
}

void Options::flag(const std::string& names, bool& value, const std::string& help) {
  app_.add_flag(names, value, help);
}

void Options::text(const std::string& names, const std::string& placeholder, std::string& value,
                   const std::string& help) {
  const auto read = [&value](const std::string& text) {
    value = text;
    return std::nullopt;
  };
  custom(names, placeholder, read, help);
}

void Options::texts(const std::string& names, const std::string& placeholder,
                    std::vector<std::string>& values, const std::string& help) {
  const auto add = [&values](const std::string& value) {
    values.push_back(unguarded(value));
    return std::string();
  };
  CLI::Option* option = app_.add_option(names, CLI::callback_t(), help)->type_name(placeholder);
  option->check(add)->take_all();
  if (option->get_positional()) option->expected(1, CLI::detail::expected_max_vector_size);
  option->allow_extra_args(option->get_positional());
}

void Options::choice(const std::string& names, const std::vector<std::string>& choices,
                     std::string& value, const std::string& help) {
  const std::string listed = CLI::detail::join(choices, ", ");
  const auto read = [choices, listed,
                     &value](const std::string& text) -> std::optional<std::string> {
    if (std::ranges::find(choices, text) == choices.end()) return "one of " + listed;
    value = text;
    return std::nullopt;
  };
  custom(names, "NAME", read,
         fmt::format("{}: {}{}", help, listed, value.empty() ? "" : " (default " + value + ")"));
}

void Options::number(const std::string& names, std::size_t& value, const std::string& help) {
  const auto read = [&value](const std::string& text) -> std::optional<std::string> {
    value = read_number(text).value_or(value);
    return read_number(text) ? std::nullopt : std::optional("a whole number");
  };
  custom(names, "N", read, fmt::format("{} (default {})", help, value));
}

void Options::number(const std::string& names, std::optional<std::size_t>& value,
                     const std::string& help) {
  const auto read = [&value](const std::string& text) -> std::optional<std::string> {
    value = read_number(text);
    return value ? std::nullopt : std::optional("a whole number");
  };
  custom(names, "N", read, help);
}

void Options::custom(const std::string& names, const std::string& placeholder, Reader read,
                     const std::string& help) {
  const auto check = [read = std::move(read)](const std::string& given) {
    const std::string text = unguarded(given);
    const std::optional<std::string> expected = read(text);
    return expected ? fmt::format("expected {}, but found {}", *expected, text) : "";
  };
  app_.add_option(names, CLI::callback_t(), help)
      ->type_name(placeholder)
      ->check(check)
      ->take_last();
}

void Options::required() { app_.get_options().back()->required(); }

void Options::footer(const std::string& text) { app_.footer(text); }

std::optional<std::size_t> read_number(const std::string& text) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && *end == '\0' ? std::optional(value) : std::nullopt;
}

}  // namespace concord::cli
