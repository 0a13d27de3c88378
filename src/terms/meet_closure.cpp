#include "terms/meet_closure.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "terms/intern_table.hpp"

namespace concord::detail {
namespace {

// Sets of small numbers, all of one width, side by side.
class BitRows {
 public:
  using Row = std::span<std::uint64_t>;

  BitRows(std::size_t rows, std::size_t bits) : width_(bits / 64 + 1), words_(rows * width_) {}

  Row operator[](std::size_t row) { return {&words_[row * width_], width_}; }
  std::size_t size() const { return words_.size() / width_; }
  void append(std::span<const std::uint64_t> row) {
    words_.insert(words_.end(), row.begin(), row.end());
  }

  static void insert(Row row, std::size_t bit) { row[bit / 64] |= std::uint64_t{1} << (bit % 64); }
  static bool contains(Row row, std::size_t bit) { return (row[bit / 64] >> (bit % 64) & 1U) != 0; }
  static void unite(Row row, Row other) {
    for (std::size_t i = 0; i < row.size(); ++i) row[i] |= other[i];
  }
  static bool includes(Row row, Row part) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if ((part[i] & ~row[i]) != 0) return false;
    }
    return true;
  }
  static void for_each(Row row, auto visit) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (std::uint64_t bits = row[i]; bits != 0; bits &= bits - 1)
        visit(static_cast<std::uint32_t>(i * 64 + std::countr_zero(bits)));
    }
  }

 private:
  std::size_t width_;
  std::vector<std::uint64_t> words_;
};

// A junction is a type of several parents. A type's code is the junctions at and below it.
class MeetClosure {
 public:
  explicit MeetClosure(std::span<const std::vector<std::uint32_t>> parents)
      : parents_(parents),
        junctions_(find_junctions(parents)),
        codes_(parents.size(), junctions_.size()),
        above_(junctions_.size(), parents.size()),
        children_(parents.size()) {
    for (std::uint32_t i = 0; i < junctions_.size(); ++i) BitRows::insert(codes_[junctions_[i]], i);
    for (std::size_t type = parents.size(); type-- > 0;) {
      for (const std::uint32_t parent : parents[type]) {
        BitRows::unite(codes_[parent], codes_[type]);
        ++children_[parent];
      }
      BitRows::for_each(codes_[type], [&](std::uint32_t i) { BitRows::insert(above_[i], type); });
    }
  }

  std::vector<AddedMeet> run() {
    // The meet of two types that lie apart is a junction, so only those codes count as taken.
    for (const std::uint32_t junction : junctions_)
      known_.insert(hash_of(codes_[junction]), junction);
    for (std::uint32_t type = 0; type < codes_.size(); ++type) {
      if (branches(type)) intersect_with_others(type);
    }
    std::vector<AddedMeet> added;
    for (auto type = static_cast<std::uint32_t>(parents_.size()); type < codes_.size(); ++type)
      added.push_back({parents_of(type), children_of(type)});
    return added;
  }

 private:
  static std::vector<std::uint32_t> find_junctions(
      std::span<const std::vector<std::uint32_t>> parents) {
    std::vector<std::uint32_t> found;
    for (std::uint32_t type = 0; type < parents.size(); ++type) {
      if (parents[type].size() > 1) found.push_back(type);
    }
    return found;
  }

  // A type with one child shares with others only what that child does.
  bool branches(std::uint32_t type) const {
    return type >= children_.size() || children_[type] > 1;
  }

  static std::uint32_t hash_of(BitRows::Row code) {
    std::uint64_t folded = 0;
    for (const std::uint64_t word : code) folded = std::rotl(folded, 7) * 3 + word;
    return Hasher().add(folded).add(folded >> 32U).hash();
  }

  // The given types that share a junction with this one, and are not above it.
  std::vector<std::uint64_t> overlapping(std::uint32_t type) {
    std::vector<std::uint64_t> found(parents_.size() / 64 + 1);
    BitRows::for_each(codes_[type], [&](std::uint32_t i) { BitRows::unite(found, above_[i]); });
    return found;
  }

  void intersect_with_others(std::uint32_t type) {
    std::vector<std::uint64_t> others = overlapping(type);
    std::vector<std::uint64_t> both(codes_[type].size());
    const std::vector<bool> is_related = relatives(type);
    BitRows::for_each(others, [&](std::uint32_t other) {
      if (other >= type || !branches(other) || is_related[other]) return;
      std::ranges::transform(codes_[type], codes_[other], both.begin(), std::bit_and());
      const std::uint32_t hash = hash_of(both);
      const auto is_same = [&](std::uint32_t each) {
        return std::memcmp(codes_[each].data(), both.data(), codes_[each].size_bytes()) == 0;
      };
      if (!known_.find(hash, is_same)) add(both, hash);
    });
  }

  // The given types with which it needs no meet: those above a given type, or below an added one.
  std::vector<bool> relatives(std::uint32_t type) {
    std::vector<bool> found(parents_.size());
    if (type >= parents_.size()) {
      BitRows::for_each(codes_[type], [&](std::uint32_t i) { found[junctions_[i]] = true; });
      for (std::size_t i = 1; i < found.size(); ++i) found[i] = found[i] || found[parents_[i][0]];
      return found;
    }
    for (std::vector<std::uint32_t> open{type}; !open.empty();) {
      const std::uint32_t next = open.back();
      open.pop_back();
      for (const std::uint32_t parent : parents_[next]) {
        if (!found[parent]) open.push_back(parent);
        found[parent] = true;
      }
    }
    return found;
  }

  void add(std::span<const std::uint64_t> code, std::uint32_t hash) {
    if (codes_.size() >= kMaxTypes) {
      throw LimitError(Limit::size,
                       fmt::format("with the meets that it needs, the hierarchy is past "
                                   "the limit of {} types",
                                   kMaxTypes));
    }
    known_.insert(hash, static_cast<std::uint32_t>(codes_.size()));
    const auto word = std::ranges::find_if(code, [](std::uint64_t bits) { return bits != 0; });
    added_by_first_junction_.emplace(
        junctions_[(word - code.begin()) * 64 + std::countr_zero(*word)], codes_.size());
    codes_.append(code);
  }

  std::vector<std::uint32_t> parents_of(std::uint32_t added) {
    std::vector<std::uint64_t> all(parents_.size() / 64 + 1, ~std::uint64_t{0});
    BitRows::for_each(codes_[added], [&](std::uint32_t junction) {
      for (std::size_t i = 0; i < all.size(); ++i) all[i] &= above_[junction][i];
    });
    std::vector<std::uint64_t> farther(all.size());
    BitRows::for_each(all, [&](std::uint32_t type) {
      for (const std::uint32_t parent : parents_[type]) BitRows::insert(farther, parent);
    });
    std::vector<std::uint32_t> nearest;
    BitRows::for_each(all, [&](std::uint32_t type) {
      if (!BitRows::contains(farther, type)) nearest.push_back(type);
    });
    return nearest;
  }

  std::vector<std::uint32_t> children_of(std::uint32_t added) {
    std::vector<std::uint32_t> found;
    BitRows::for_each(codes_[added], [&](std::uint32_t i) { found.push_back(junctions_[i]); });
    for (std::size_t i = 0, junctions = found.size(); i < junctions; ++i) {
      const auto [begin, end] = added_by_first_junction_.equal_range(found[i]);
      for (auto each = begin; each != end; ++each) {
        if (each->second != added && BitRows::includes(codes_[added], codes_[each->second]))
          found.push_back(each->second);
      }
    }
    return found;
  }

  std::span<const std::vector<std::uint32_t>> parents_;
  std::vector<std::uint32_t> junctions_;
  BitRows codes_;                        // By type.
  BitRows above_;                        // By junction: the given types at and above it.
  std::vector<std::uint32_t> children_;  // How many each given type has.
  InternTable<std::uint32_t> known_;
  std::multimap<std::uint32_t, std::uint32_t> added_by_first_junction_;
};

}  // namespace

std::vector<AddedMeet> missing_meets(std::span<const std::vector<std::uint32_t>> parents) {
  return MeetClosure(parents).run();
}

}  // namespace concord::detail
