// Counts the places at which the types of two stored categories clash, without unifying them.
//
// The quick check only says whether there is a clash, and a search that overlooks a few must know
// how many. The paths that clash most are learned as it goes, and each category has its types at
// those in a row, so most pairs are turned away without a walk. Shared values are not followed, so
// categories that pass may still fail to unify. It belongs to one thread.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/restrictor.hpp"
#include "terms/types.hpp"

namespace concord::detail {

struct TypeClash {
  Path path;
  Type wanted;
  Type found;
};

class ClashSieve {
 public:
  enum class Row : std::uint32_t {};

  explicit ClashSieve(const TermStore& store) : store_(store), types_(*store.types()) {}

  Row row_of(TermId category);

  /// False if they surely clash in more than `most` places. Sister features count as one place.
  bool may_pass(Row wanted, Row found, std::size_t most);

  /// All their clashes, or nothing if those are in more than `most` places.
  std::optional<std::vector<TypeClash>> clashes(Row wanted, Row found, std::size_t most);

  /// The top type, if the category says nothing there.
  Type type_at(TermId category, const Path& path) const;

  /// A measure of the time spent, in the units of the unifier's.
  std::size_t work() const { return work_; }
  std::size_t memory() const { return rows_.capacity() * sizeof(Types); }

 private:
  static constexpr std::size_t kMaxPaths = 48;
  // The steps into a list of GULP, which are no features.
  static constexpr TermId kFirst = kCons;
  static constexpr TermId kOthers = kNil;

  struct Types {
    TermId category;
    std::uint32_t size = 0;
    std::array<Type, kMaxPaths> at{};
  };
  struct KnownPair {
    Type a = Type::top;
    Type b = Type::top;
    bool clashes = false;
  };

  const Types& filled(Row row);
  Type type_of(TermId value) const;
  bool are_apart(Type a, Type b);
  bool is_first_visit(TermId value, std::vector<std::uint32_t>& visits) const;
  bool walk(TermId wanted, TermId found);
  void walk_features(Node wanted, Node found);
  void walk_lists(Node wanted, Node found);
  void learn(const Path& path);

  const TermStore& store_;
  const TypeHierarchy& types_;
  std::vector<Types> rows_;
  boost::unordered_flat_map<TermId, Row> row_numbers_;
  std::vector<Path> paths_;
  std::vector<std::uint64_t> places_;  // By path: a bit that it shares with its sisters.
  std::map<Path, std::size_t> misses_;
  std::vector<KnownPair> pairs_ = std::vector<KnownPair>(std::size_t{1} << 16U);  // By hash.
  std::size_t work_ = 0;

  // For the walk at hand.
  std::uint32_t walk_ = 0;
  std::array<std::vector<std::uint32_t>, 2> visits_;  // For each side, by tag.
  std::ptrdiff_t places_left_ = 0;
  Path path_;
  std::vector<TypeClash> clashes_;
};

}  // namespace concord::detail
