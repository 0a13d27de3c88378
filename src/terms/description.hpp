// Descriptions of typed values, as readers give them, and the values that they describe.
//
// A description is a walk over the value: it goes into a feature, says something of what is there,
// and comes out again. Each statement is unified in turn, so a fault is found at its own place.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "concord/term.hpp"
#include "terms/block_freezer.hpp"
#include "terms/types.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

struct Statement {
  enum class Verb : std::uint8_t {
    has_type,     // The operand is the type's name.
    is,           // A stored term, such as a string.
    has_tag,      // Any id. The values with one tag are one value.
    enter,        // A feature.
    leave,        // The feature that was entered last.
    forget_tags,  // What follows was written apart.
  };

  Verb verb;
  TermId operand = kAny;
  Place place = Place::nowhere;
};

using Description = std::span<const Statement>;

/// Why a description describes nothing.
struct DescriptionFault {
  Place place;
  std::string message;
  std::string suggestion;
};

/// Throws DescriptionFault at the first type or feature that the store's hierarchy lacks.
void check_names(const TermStore& store, Description description);

/// It belongs to one thread. Its methods throw DescriptionFault.
class Describer {
 public:
  /// The unifier's store must have types. Messages are in the notation, and in GULP a cycle is a
  /// fault at once.
  explicit Describer(Unifier& unifier, Notation notation = Notation::tdl)
      : unifier_(unifier), types_(*unifier.store().types()), is_gulp_(notation == Notation::gulp) {}

  /// The most general value that fits, in a cell. It may hold a cycle, which `finish` finds.
  Value describe(Description description) { return add(unifier_.variable(), description); }

  /// Makes the value in a cell fit the description too, and returns it.
  Value add(Value whole, Description description);

  /// The cell of a feature, which the value in `node` is made to have.
  Value value_at(Value node, TermId feature, Place place);

  /// The same for a feature that may be unknown. Until `leave`, faults lie within it.
  Value enter(Value node, TermId feature, Place place);
  void leave() { path_.pop_back(); }

  void narrow(Value node, Type type, Place place);
  void unify(Value node, Value value, Place place);

  /// The type that a value now has.
  Type type_of(Value value);

  /// The stored term.
  TermId finish(Value value, BlockFreezer& freezer, Place place);

 private:
  char separator() const { return is_gulp_ ? ':' : '.'; }
  std::string path_text() const;
  std::string name_of(Value value);

  Unifier& unifier_;
  const TypeHierarchy& types_;
  bool is_gulp_;
  std::vector<TermId> path_;
};

}  // namespace concord::detail
