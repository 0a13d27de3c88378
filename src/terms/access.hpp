// The way between the public Term and the ids of a store.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "concord/term.hpp"
#include "terms/walk.hpp"

namespace concord::detail {

struct TermAccess {
  /// A term of a store that grows no more.
  static Term wrap(std::shared_ptr<const TermStore> store, TermId id, Notation notation);

  /// The canonical form of a public term, in `store`.
  static TermId copy_into(TermStore& store, const Term& term);

  /// A new store that can take copies of both. Throws Error if their types are of two grammars.
  static std::shared_ptr<TermStore> store_for(const Term& a, const Term& b = {});

  static const TermStore& store(const Term& term);
  static TermId id(const Term& term) { return TermId{term.id_}; }
};

/// Turns terms of a working store into public ones, which keep only their own small store alive.
/// They must not reach another thread until the exporter is done with.
class Exporter {
 public:
  Exporter(const TermStore& from, Notation notation)
      : from_(from),
        store_(std::make_shared<TermStore>(from.base_for_copies())),
        copier_(from, *store_),
        notation_(notation) {}

  /// Goals that the term carries are left out.
  Term operator()(TermId term) {
    return TermAccess::wrap(store_, copier_(from_.bare(term)), notation_);
  }

 private:
  const TermStore& from_;
  std::shared_ptr<TermStore> store_;
  Copier copier_;
  Notation notation_;
};

/// The steps of a path that a user wrote, such as `agr:num` or `AGR.NUM`.
std::vector<std::string_view> split_path(std::string_view path);

}  // namespace concord::detail
