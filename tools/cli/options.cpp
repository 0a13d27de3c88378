#include "options.hpp"

#include <algorithm>
#include <charconv>
#include <mutex>
#include <set>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "console.hpp"

namespace concord::cli {
namespace {

struct NotedFiles {
  std::mutex mutex;
  std::set<std::string> names;
};

}  // namespace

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

std::shared_ptr<const Encoding> Options::encoding() {
  if (encoding_) return encoding_;
  encoding_ = std::make_shared<Encoding>();
  // A file may be read several times, as by the shell.
  encoding_->on_assumed = [noted = std::make_shared<NotedFiles>()](const Diagnostic& note) {
    const std::scoped_lock lock(noted->mutex);
    if (noted->names.insert(note.location.file).second) write_error(describe(note));
  };
  const auto read = [encoding = encoding_](const std::string& text) -> std::optional<std::string> {
    encoding->name = text;
    if (is_known_encoding(text)) return std::nullopt;
    return "an encoding that iconv --list names, such as windows-1250";
  };
  custom("--encoding", "CODE", read,
         "The encoding of input that is not Unicode (default windows-1252)");
  return encoding_;
}

void Options::required() { app_.get_options().back()->required(); }

void Options::footer(const std::string& text) { app_.footer(text); }

std::string text_of_argument(const std::string& argument, const Encoding& encoding) {
  return is_utf8(argument) ? argument : decode_text(argument, "<argument>", encoding);
}

std::optional<std::size_t> read_number(const std::string& text) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && *end == '\0' ? std::optional(value) : std::nullopt;
}

}  // namespace concord::cli
