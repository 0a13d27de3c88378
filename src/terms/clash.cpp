// The unifier does not say where it failed, since a parser never asks. So the parts of the two
// terms are unified one by one, and the first pair that fails is taken apart in turn.
#include "concord/clash.hpp"

#include <algorithm>

#include "terms/access.hpp"
#include "terms/types.hpp"
#include "terms/unifier.hpp"
#include "terms/value_clash.hpp"

namespace concord {
namespace detail {
namespace {

struct Meeting {
  std::string step;
  Value left;
  Value right;
};

// The parts that must unify if the two values are to. Nothing if they differ at the top.
std::optional<std::vector<Meeting>> meetings_within(Unifier& unifier, Value left, Value right) {
  const Kind kind = kind_of(left.term);
  if (kind != kind_of(right.term) || (kind != Kind::compound && kind != Kind::structure))
    return std::nullopt;
  const Parts a = unifier.parts(left);
  const Parts b = unifier.parts(right);
  std::vector<Meeting> meetings;
  if (kind == Kind::compound) {
    if (a.label() != b.label() || a.size() != b.size() || a.label() == kFormula)
      return std::nullopt;
    for (std::size_t i = 0; i < a.size(); ++i)
      meetings.push_back({std::to_string(i + 1), a[i], b[i]});
    return meetings;
  }
  const TypeHierarchy* types = unifier.store().types();
  if (types != nullptr && !types->meet(type_of_label(a.label()), type_of_label(b.label())))
    return std::nullopt;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const auto match = std::ranges::lower_bound(b.features(), a.features()[i]);
    if (match == b.features().end() || *match != a.features()[i]) continue;
    meetings.push_back({std::string(unifier.store().text(*match)), a[i],
                        b[static_cast<std::size_t>(match - b.features().begin())]});
  }
  std::ranges::sort(meetings, {}, &Meeting::step);
  return meetings;
}

// Keeps what the unification binds only if it succeeds.
bool try_to_unify(Unifier& unifier, const Meeting& meeting) {
  const Unifier::Mark mark = unifier.mark();
  const bool unifies = unifier.unify(meeting.left, meeting.right);
  if (!unifies) unifier.undo(mark);
  return unifies;
}

// NLTK's name and absent slash are features that the user did not write.
bool is_unwritten(const Meeting& meeting) {
  return meeting.step == "*type*" || (meeting.step == "*slash*" && (meeting.left.term == kFalse ||
                                                                    meeting.right.term == kFalse));
}

// Where the meet of two types is a third, the clash may be with what that one says.
Meeting with_constraint_of_meet(Unifier& unifier, Meeting meeting) {
  const TypeHierarchy* types = unifier.store().types();
  const Value left = unifier.resolve(meeting.left);
  const Value right = unifier.resolve(meeting.right);
  if (types == nullptr || kind_of(left.term) != Kind::structure ||
      kind_of(right.term) != Kind::structure)
    return meeting;
  const Type a = type_of_label(unifier.parts(left).label());
  const Type b = type_of_label(unifier.parts(right).label());
  const std::optional<Type> meet = types->meet(a, b);
  if (!meet || *meet == a || *meet == b) return meeting;
  const Unifier::Mark mark = unifier.mark();
  if (const auto merged = unifier.merge(left, unifier.instantiate(types->constraint(*meet))))
    return {meeting.step, *merged, right};
  unifier.undo(mark);
  return {meeting.step, left, unifier.instantiate(types->constraint(*meet))};
}

// Extends the path to the pair that fails of itself, and returns that pair. A path counts the
// members of a list, so `at` stays with a list while `cell` runs along it.
Meeting descend(Unifier& unifier, Meeting at, char separator, ValueClash& clash) {
  Meeting cell = at;
  for (std::size_t place = 1;;) {
    cell = with_constraint_of_meet(unifier, cell);
    const Value left = unifier.resolve(cell.left);
    const Value right = unifier.resolve(cell.right);
    const auto meetings = meetings_within(unifier, left, right);
    if (!meetings) {
      clash.is_cycle = left.term == kAny || right.term == kAny;
      return at;
    }
    const auto failure = std::ranges::find_if_not(
        *meetings, [&](const Meeting& each) { return try_to_unify(unifier, each); });
    clash.is_cycle = failure == meetings->end();
    if (clash.is_cycle || is_unwritten(*failure)) return at;
    const bool is_list =
        kind_of(left.term) == Kind::compound && unifier.parts(left).label() == kCons;
    cell = *failure;
    if (is_list && cell.step == "2") {
      ++place;
      continue;
    }
    if (!clash.path.empty()) clash.path += separator;
    clash.path += is_list ? std::to_string(std::exchange(place, 1)) : cell.step;
    at = cell;
  }
}

}  // namespace

ValueClash locate_clash(Unifier& unifier, Value left, Value right, char separator) {
  ValueClash clash;
  const Meeting place = descend(unifier, {"", left, right}, separator, clash);
  clash.left = place.left;
  clash.right = place.right;
  return clash;
}

}  // namespace detail

std::optional<Clash> find_clash(const Term& left, const Term& right) {
  using detail::TermAccess;
  const auto store = TermAccess::store_for(left, right);
  detail::Unifier unifier(*store);
  const detail::Meeting wholes{"", unifier.instantiate(TermAccess::copy_into(*store, left)),
                               unifier.instantiate(TermAccess::copy_into(*store, right))};
  if (try_to_unify(unifier, wholes)) return std::nullopt;
  const Notation notation = std::max(left.notation(), right.notation());
  const detail::ValueClash clash =
      locate_clash(unifier, wholes.left, wholes.right, notation == Notation::gulp ? ':' : '.');
  return Clash{clash.path, TermAccess::wrap(store, unifier.freeze(clash.left), notation),
               TermAccess::wrap(store, unifier.freeze(clash.right), notation), clash.is_cycle};
}

}  // namespace concord
