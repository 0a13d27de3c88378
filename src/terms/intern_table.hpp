// A set of ids that is searched by the content behind them, which its owner keeps.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include <boost/unordered/unordered_flat_set.hpp>

namespace concord::detail {

/// Two 32-bit values as the key of a hash table.
template <typename A, typename B>
constexpr std::uint64_t pair_key(A a, B b) {
  return std::uint64_t{static_cast<std::uint32_t>(a)} << 32U | static_cast<std::uint32_t>(b);
}

/// Hashes 32-bit values, by multiplication and rotation.
class Hasher {
 public:
  template <typename T>
  Hasher& add(T value) {
    mix(static_cast<std::uint32_t>(value));
    return *this;
  }
  template <typename T>
  Hasher& add_all(std::span<const T> values) {
    std::size_t i = 0;
    for (; i + 1 < values.size(); i += 2) mix(pair_key(values[i], values[i + 1]));
    if (i < values.size()) add(values[i]);
    return *this;
  }
  std::uint32_t hash() const { return static_cast<std::uint32_t>(state_ >> 32U); }

 private:
  static constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;

  void mix(std::uint64_t bits) { state_ = ((state_ << 26U | state_ >> 38U) ^ bits) * kGoldenRatio; }

  std::uint64_t state_ = 1;
};

template <typename Id>
class InternTable {
 public:
  /// The id with this hash for which `matches(id)` holds.
  template <typename Matches>
  std::optional<Id> find(std::uint32_t hash, const Matches& matches) const {
    const auto found = entries_.find(Query<Matches>{hash, matches});
    return found == entries_.end() ? std::nullopt : std::optional(found->id);
  }

  void insert(std::uint32_t hash, Id id) { entries_.insert(Entry{hash, id}); }

  std::size_t memory() const { return entries_.bucket_count() * (sizeof(Entry) + 1); }

 private:
  struct Entry {
    std::uint32_t hash;  // Kept, so that growing the table does not touch the content.
    Id id;
  };
  template <typename Matches>
  struct Query {
    std::uint32_t hash;
    const Matches& matches;
  };
  struct Hash {
    using is_transparent = void;
    std::size_t operator()(const auto& key) const { return key.hash; }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(const Entry& a, const Entry& b) const { return a.id == b.id; }
    template <typename Matches>
    bool operator()(const Query<Matches>& query, const Entry& entry) const {
      return query.hash == entry.hash && query.matches(entry.id);
    }
  };

  boost::unordered_flat_set<Entry, Hash, Equal> entries_;
};

}  // namespace concord::detail
