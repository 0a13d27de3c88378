#include "explain/cover.hpp"

#include <utility>

namespace concord::detail {

std::vector<Constituent> fewest_covering(std::span<const Constituent> phrases, std::size_t length) {
  struct Best {
    std::pair<std::size_t, std::size_t> left_out_and_used;
    const Constituent* first = nullptr;
  };
  std::vector<std::vector<const Constituent*>> starting(length + 1);
  for (const Constituent& phrase : phrases) {
    if (phrase.start < phrase.end) starting[phrase.start].push_back(&phrase);
  }
  std::vector<Best> best(length + 1);  // For the tokens from each position on.
  for (std::size_t i = length; i-- > 0;) {
    best[i] = {best[i + 1].left_out_and_used};
    ++best[i].left_out_and_used.first;
    for (const Constituent* phrase : starting[i]) {
      Best offer{best[phrase->end].left_out_and_used, phrase};
      ++offer.left_out_and_used.second;
      const bool is_simpler =
          best[i].first != nullptr && best[i].first->end == phrase->end && phrase->end > i + 1;
      if (offer.left_out_and_used < best[i].left_out_and_used || is_simpler) best[i] = offer;
    }
  }
  std::vector<Constituent> cover;
  for (std::size_t i = 0; i < length; i = best[i].first != nullptr ? best[i].first->end : i + 1) {
    if (best[i].first != nullptr) cover.push_back(*best[i].first);
  }
  return cover;
}

}  // namespace concord::detail
