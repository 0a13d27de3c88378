#include "morphology/orthography.hpp"

#include <algorithm>

namespace concord::detail {

const Transducer& Orthography::unchanged() {
  static const Transducer kCopier = Transducer::identity();
  return kCopier;
}

bool Orthography::leaves_mark(const Transducer::Arc& arc, bool reads_joint) const {
  if (arc.surface == Transducer::Symbol::identity) return reads_joint;
  return is_joint_mark(rules().code_of(arc.surface)) && (reads_joint || arc.surface != arc.lexical);
}

MorphemeIndex::Morpheme Orthography::entry_for(std::string_view word) const {
  const auto [left, body, right] = form_of(word);
  return {left, rules().encode(body), right, std::string(word)};
}

bool Orthography::is_tag(std::string_view word) const {
  return std::ranges::any_of(analysers, [&](const Transducer& each) { return each.has_tag(word); });
}

}  // namespace concord::detail
