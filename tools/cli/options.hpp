// Declares a command's options. It keeps CLI11, which is slow to compile, out of the commands.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/encoding.hpp"
#include "concord/parser.hpp"

namespace CLI {
class App;
}

namespace concord::cli {

/// `names` is like `-g,--grammar`. A name without a hyphen is a positional argument.
class Options {
 public:
  Options(CLI::App& app, std::span<const std::string> command_line)
      : command_line_(command_line), app_(app) {}

  void flag(const std::string& names, bool& value, const std::string& help);
  void text(const std::string& names, const std::string& placeholder, std::string& value,
            const std::string& help);
  /// An option that may be given several times, or any number of positional arguments.
  void texts(const std::string& names, const std::string& placeholder,
             std::vector<std::string>& values, const std::string& help);
  /// The value's first content is the default.
  void choice(const std::string& names, const std::vector<std::string>& choices, std::string& value,
              const std::string& help);
  void number(const std::string& names, std::size_t& value, const std::string& help);
  void number(const std::string& names, std::optional<std::size_t>& value, const std::string& help);

  /// `read(text)` returns what it expected if the text is not that, and otherwise nothing.
  using Reader = std::function<std::optional<std::string>(const std::string&)>;
  void custom(const std::string& names, const std::string& placeholder, Reader read,
              const std::string& help);

  /// Declares `--encoding` on the first call. Everything that the command reads shares the result,
  /// which writes its notes to standard error.
  std::shared_ptr<const Encoding> encoding();

  /// The limits of time and memory, which hold for loading as well as for each sentence.
  const std::shared_ptr<ParseOptions>& limits() const { return limits_; }

  /// Makes the option or argument that was declared last a required one.
  void required();

  /// Text for the end of the help, such as examples.
  void footer(const std::string& text);

  /// All the program's arguments, for a command that hands them on. They outlive the command's run.
  std::span<const std::string> command_line() const { return command_line_; }

 private:
  std::span<const std::string> command_line_;
  CLI::App& app_;
  std::shared_ptr<Encoding> encoding_;
  std::shared_ptr<ParseOptions> limits_ = std::make_shared<ParseOptions>();
};

/// The argument as CLI11 must be given it, or it would take "[a, b]" for two arguments.
std::string guarded(std::string argument);
std::string unguarded(const std::string& argument);

/// An argument that holds words, in UTF-8.
std::string text_of_argument(const std::string& argument, const Encoding& encoding);

/// The whole text as a whole number.
std::optional<std::size_t> read_number(const std::string& text);

}  // namespace concord::cli
