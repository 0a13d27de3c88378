#include "notation/tdl/lone_tags.hpp"

#include <map>
#include <utility>

namespace concord::detail {
namespace {

void note_lone_tags(Description description, GrammarModel& model) {
  std::map<TermId, Place> tags;  // One that comes again has no place.
  const auto note = [&] {
    for (const auto& [tag, place] : std::exchange(tags, {})) {
      if (place != Place::nowhere) model.lone_variables.emplace_back(model.store.text(tag), place);
    }
  };
  for (const Statement& each : description) {
    if (each.verb == Statement::Verb::has_tag && is_constant(each.operand) &&
        !tags.try_emplace(each.operand, each.place).second)
      tags[each.operand] = Place::nowhere;
    if (each.verb == Statement::Verb::forget_tags) note();
  }
  note();
}

}  // namespace

void note_lone_tags(const TdlText& text, GrammarModel& model) {
  for (const TypeDefinition& type : text.types) note_lone_tags(type.description, model);
  for (const TdlText::Instance& each : text.instances) note_lone_tags(each.description, model);
}

}  // namespace concord::detail
