// What can follow a prefix in a typed grammar: what can follow it in the grammar's approximation.
#pragma once

#include <optional>
#include <string>

#include "concord/next.hpp"
#include "prefix/approximation.hpp"

namespace concord::detail {

/// It keeps the approximation for as long as that has the words. It belongs to one thread.
class SignPrefix {
 public:
  SignPrefix(const Grammar& grammar, const ParseOptions& options) : parser_(grammar, options) {}

  /// Throws LimitError if the approximation lacks some words or phrases, and has no such prefix.
  Continuations next(std::string_view text, const NextOptions& options);

 private:
  Prefix& prefix_for(const std::vector<std::string>& tokens);

  Parser parser_;
  std::optional<Approximation> approximation_;
  std::optional<Prefix> prefix_;
};

}  // namespace concord::detail
