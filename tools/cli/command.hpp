// What each command of `concord` is.
#pragma once

#include <memory>
#include <string>

#include "options.hpp"

namespace concord::cli {

/// The exit status. Where several apply, the one that is listed last wins.
enum class Status { ok = 0, failed = 1, bad_input = 2, limit = 3 };

class Command {
 public:
  virtual ~Command() = default;

  /// One line, for the list of commands.
  virtual std::string summary() const = 0;
  virtual void declare(Options& options) = 0;

  /// An Error that it throws is reported, with the status for bad input or for a limit.
  virtual Status run() = 0;
};

}  // namespace concord::cli
