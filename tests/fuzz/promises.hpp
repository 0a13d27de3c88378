// What the fuzz targets check, beyond the absence of crashes.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "concord/error.hpp"
#include "concord/parser.hpp"

namespace concord::fuzz {

/// Throws std::logic_error, which no target catches, if the promise is not kept.
void promise(bool is_kept, std::string_view what, std::string_view detail = {});

void promise_json(const std::string& text);

/// Runs `work`, which may meet a limit but must not be refused.
template <typename Work>
void promise_no_refusal(std::string_view what, Work work) {
  try {
    work();
  } catch (const LimitError&) {
    throw;
  } catch (const Error& error) {
    promise(false, what, error.what());
  }
}

/// Loads the text as a file of this name. A file that it includes is the same text if it has
/// the same stem, and is otherwise absent, so nothing is read from the disk.
Grammar load_as(const std::string& name, const std::string& text);

ParseOptions tight_limits();

/// Shows the sentence's trees, and tries the tool that `choice` picks.
void parse_and_use(const Grammar& grammar, const std::string& sentence, std::size_t choice);

}  // namespace concord::fuzz
