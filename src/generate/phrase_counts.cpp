#include "generate/phrase_counts.hpp"

#include "grammar/weights.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

PhraseCounts::PhraseCounts(const CountsFile& file) {
  phrase(kSentenceEdge, "");
  file.for_each_row("[phrases]", [&](double count, CountsFile::Cells cells) {
    std::string_view head = cells[0];
    const std::string_view label = take_until(head, ' ');
    if (cells.size() == 1) file.refuse(cells[0], "expected the daughters of this phrase");
    Expansion expansion{count, phrase(label, head)};
    for (std::string_view word : cells.subspan(1)) {
      const std::string_view daughter = take_until(word, ' ');
      if (word.empty() && head.empty()) file.refuse(daughter, "expected a head word after this");
      if (word.empty()) expansion.head_daughter = expansion.daughters.size();
      expansion.daughters.push_back(phrase(daughter, word.empty() ? head : word));
    }
    expansions_.push_back(std::move(expansion));
  });
}

PhraseId PhraseCounts::phrase(std::string_view label, std::string_view head) {
  const auto [entry, is_new] = ids_.try_emplace(hash_after(hash_text(label), hash_text(head)),
                                                PhraseId{static_cast<std::uint32_t>(size())});
  const std::size_t number = label.find('#');
  if (is_new) {
    phrases_.push_back(
        {std::string(label.substr(0, number)), std::string(head), number == std::string::npos});
  }
  return entry->second;
}

}  // namespace concord::detail
