// Morphemes that no text can hold: tags that no analyser writes, and what the spelling rules
// refuse.
#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "morphology/speller.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

bool is_shaped_like(std::string_view word, std::string_view tag) {
  const auto is_sign = [](char byte) { return !is_name_byte(byte); };
  const auto shares = [&](char a, char b) {
    return is_sign(a) == is_sign(b) && (!is_sign(a) || a == b);
  };
  return word.size() > 1 && (is_sign(tag.front()) || is_sign(tag.back())) &&
         shares(word.front(), tag.front()) && shares(word.back(), tag.back());
}

}  // namespace

void check_morphemes(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  if (!model.orthography) return;
  const Orthography& orthography = *model.orthography;
  std::vector<std::string_view> tags;
  for (const Transducer& each : orthography.analysers)
    std::ranges::copy(each.tags(), std::back_inserter(tags));
  const Speller speller(orthography);
  std::set<TermId> seen;
  model.rules.for_each([&](RuleId, const Rule& rule) {
    for (const TermId daughter : rule.daughters) {
      if (kind_of(daughter) != Kind::word || !seen.insert(daughter).second) continue;
      const std::string_view word = model.store.text(daughter);
      if (orthography.is_tag(word)) continue;
      const auto report = [&](std::string_view fault, std::string suggestion) {
        inspection.report(Finding::Kind::dead_word, inspection.place_of(word, rule.place),
                          fmt::format("{} '{}'", fault, word), std::move(suggestion));
      };
      if (std::ranges::any_of(tags,
                              [&](std::string_view tag) { return is_shaped_like(word, tag); })) {
        report("the transducer has no tag", did_you_mean(word, tags));
      } else if (orthography.spelling && !speller.can_spell(word)) {
        report("the spelling rules allow no word with", {});
      }
    }
  });
}

}  // namespace concord::detail
