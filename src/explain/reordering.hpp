// The correction of a sentence some of whose phrases have changed places.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "concord/correct.hpp"
#include "explain/sign_search.hpp"

namespace concord::detail {

/// The sentence must be that of the text. Whether the result parses is for the caller to see.
CorrectedText reordered(const GrammarModel& model, std::string_view text, const Sentence& sentence,
                        std::span<const Swap> swaps);

}  // namespace concord::detail
