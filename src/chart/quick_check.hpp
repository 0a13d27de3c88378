// The quick check (Kiefer and others 1999), made bit-parallel.
//
// The paths at which this grammar's categories clash most are each given a few bits of a signature,
// and each value that is met there a code. A signature says which bits are known to be 1 and which
// to be 0. Two categories cannot unify if one's ones meet the other's zeros, which takes a few
// vector instructions to see. Values that share a code only make the check less sharp.
//
// A typed value has no one code, since it may unify with many. Its bits are probes instead, each
// for some type: 1 if the value lies at or below that type, and 0 if the two have no meet.
//
// It belongs to one thread, since it hands out codes as it goes.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "chart/bit_set.hpp"
#include "grammar/model.hpp"
#include "terms/types.hpp"

namespace concord::detail {

class Signature {
 public:
  static constexpr std::size_t kBits = 256;

  /// It clashes with every signature that knows anything.
  static Signature impossible() {
    Signature all;
    for (std::size_t i = 0; i < kVectors; ++i) all.ones_[i] = all.zeros_[i] = ~Lanes{};
    return all;
  }

  bool clashes_with(const Signature& other) const {
    Lanes met{};
    for (std::size_t i = 0; i < kVectors; ++i) {
      met |= (ones_[i] & other.zeros_[i]) | (zeros_[i] & other.ones_[i]);
    }
    return (met[0] | met[1]) != 0;
  }

  /// Whether all that this knows, the other knows too: as it must, if this subsumes it.
  bool is_within(const Signature& other) const {
    Lanes extra{};
    for (std::size_t i = 0; i < kVectors; ++i) {
      extra |= (ones_[i] & ~other.ones_[i]) | (zeros_[i] & ~other.zeros_[i]);
    }
    return (extra[0] | extra[1]) == 0;
  }

  bool operator==(const Signature& other) const {
    return is_within(other) && other.is_within(*this);
  }

  /// What both know.
  Signature operator&(const Signature& other) const {
    Signature both;
    for (std::size_t i = 0; i < kVectors; ++i) {
      both.ones_[i] = ones_[i] & other.ones_[i];
      both.zeros_[i] = zeros_[i] & other.zeros_[i];
    }
    return both;
  }

  Hasher add_to(Hasher hasher) const {
    for (std::size_t i = 0; i < 2 * kVectors; ++i) {
      const std::uint64_t word = ones_[i / 2][i % 2] + 3 * zeros_[i / 2][i % 2];
      hasher.add(word).add(word >> 32U);
    }
    return hasher;
  }

  Signature& operator|=(const Signature& other) {
    for (std::size_t i = 0; i < kVectors; ++i) {
      ones_[i] |= other.ones_[i];
      zeros_[i] |= other.zeros_[i];
    }
    return *this;
  }

  /// The bits must not cross a multiple of 64.
  void add(std::size_t offset, std::uint64_t ones, std::uint64_t zeros) {
    ones_[offset / 128][offset / 64 % 2] |= ones << (offset % 64);
    zeros_[offset / 128][offset / 64 % 2] |= zeros << (offset % 64);
  }

 private:
  static constexpr std::size_t kVectors = kBits / 128;

  Lanes ones_[kVectors]{};
  Lanes zeros_[kVectors]{};
};

class QuickCheck {
 public:
  /// A place in categories: a node of the trie of paths.
  enum class Site : std::uint32_t { root };

  /// Where a variable of a pattern stands.
  struct Occurrence {
    std::uint32_t tag;
    Site site;
  };

  QuickCheck(const GrammarModel& model, const TermStore& store);

  /// Adds what the value says at the site and below it. If `variables` is given, the tags that are
  /// met on the way are added to it.
  void sign(TermId value, Site site, Signature& signature,
            std::vector<Occurrence>* variables = nullptr) {
    if (is_node(value) || types_ != nullptr)
      sign_node(value, site, signature, variables);
    else if (value != kAny)
      sign_key(value, sites_[static_cast<std::size_t>(site)], signature);
  }

  Signature signature_of(TermId category) {
    Signature signature;
    if (is_node(category)) sign(store_.bare(category), Site::root, signature);
    return signature;
  }

  std::size_t free_bits() const { return Signature::kBits - used_bits_; }
  /// It takes a free bit.
  void add_probe(const Path& path, Type type);

  /// Whether the first is the second, or its path goes on from there.
  bool is_below(Site site, Site above) const;

  /// The paths of features that clash most, the worst first.
  std::vector<Path> worst_paths(std::size_t count) const;

  /// Notes the sites that a restrictor of these paths keeps.
  void mark_restricted(std::span<const Path> paths);
  bool is_restricted(Site site) const {
    return sites_[static_cast<std::size_t>(site)].is_restricted;
  }
  Signature restricted(const Signature& signature) const { return signature & restricted_bits_; }

 private:
  struct SiteRecord {
    std::vector<std::pair<TermId, Site>> branches;  // In order of step.
    std::vector<TermId> values;                     // A value's code is its place here.
    std::uint32_t offset = 0;
    std::uint32_t width = 0;
    bool is_restricted = false;
    Site parent = Site::root;
    std::vector<std::pair<std::uint32_t, Type>> probes;  // Each with its bit.
    std::vector<std::uint32_t> answers;  // By type: in `answers_`, or 0 if not known.
  };

  bool add_code(const Path& path, std::size_t values);
  const Signature& answers_for(Type type, SiteRecord& site);
  Site site_at(const Path& steps);
  void mark_restricted(Site site, std::span<const TermId> path);
  void sign_node(TermId value, Site site, Signature& signature, std::vector<Occurrence>* variables);
  static std::uint64_t new_code(SiteRecord& site, TermId key);

  static std::uint64_t code_of(SiteRecord& site, TermId key) {
    // Without an early exit, which would be hard to guess.
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < site.values.size(); ++i)
      number += site.values[i] == key ? i + 1 : 0;
    return number > 0 ? number - 1 : new_code(site, key);
  }

  static void sign_key(TermId key, SiteRecord& site, Signature& signature) {
    if (site.width == 0) return;
    const std::uint64_t code = code_of(site, key);
    signature.add(site.offset, code, code ^ ((std::uint64_t{1} << site.width) - 1));
  }

  void sign_set(Node set, SiteRecord& site, Signature& signature);

  const TermStore& store_;
  const TypeHierarchy* types_;
  std::uint32_t used_bits_ = 0;
  std::vector<Signature> answers_;
  std::vector<SiteRecord> sites_;
  std::vector<Path> ranked_paths_;
  Signature restricted_bits_;
};

}  // namespace concord::detail
