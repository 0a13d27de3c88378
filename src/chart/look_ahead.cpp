#include "chart/look_ahead.hpp"

namespace concord::detail {

LookAhead::LookAhead(const RuleIndex& index, bool enabled) : index_(index) {
  always_.insert(Name::open);
  for (std::uint32_t name = 0; !enabled && name < index.category_names(); ++name)
    always_.insert(Name{name});
}

void LookAhead::begin() {
  names_ = always_;
  words_.clear();
}

void LookAhead::add(Name name) {
  if (index_.is_word(name)) words_.push_back(name);
  BitSet<Name>& begun = begun_by_[name];
  if (begun.empty()) begun = names_begun_by(name);
  names_.insert_all(begun);
}

BitSet<Name> LookAhead::names_begun_by(Name corner) const {
  BitSet<Name> names;
  if (!index_.is_word(corner)) names.insert(corner);
  // A daughter of open name is begun by everything, and a mother of open name begins everything.
  for (std::vector<Name> agenda{corner, Name::open}; !agenda.empty();) {
    const Name name = agenda.back();
    agenda.pop_back();
    for (const Name mother : index_.mothers_begun_by(name)) {
      if (names.insert(mother)) agenda.push_back(mother);
    }
  }
  if (names.contains(Name::open)) {
    for (std::uint32_t name = 0; name < index_.category_names(); ++name) names.insert(Name{name});
  }
  names.insert(Name::open);
  return names;
}

}  // namespace concord::detail
