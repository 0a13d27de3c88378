// Trained weights, which rank the trees of a grammar with marks.
//
// A tree's score is a sum over its factors: its words, entries, rules, heads and arcs, and any
// fragments and their joins. A template picks some attributes of one kind of factor, and the
// template with their values is a feature. All values are text, such as words and the names of
// categories, so weights outlive edits to a grammar. In memory a feature is a 64-bit hash of that
// text.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

namespace concord::detail {

enum class FactorKind : std::uint8_t { word, entry, rule, head, arc, fragment, join, group };

inline constexpr std::array<std::string_view, 8> kFactorNames{"word", "entry",    "rule", "head",
                                                              "arc",  "fragment", "join", "group"};

// clang-format off
/// docs/weights.md says what each is.
enum class Attribute : std::uint8_t {
  word, tag, stem, ending, last_letters, shape, before, after, before_ending, after_ending,
  category, value, weight, rule, variant,
  first, last, preceding, following, length,
  relation, side, distance, commas,
  head_word, head_tag, head_stem, head_ending, head_shape, head_before, head_after,
};

inline constexpr std::array<std::string_view, 31> kAttributeNames{
    "word", "tag", "stem", "ending", "last_letters", "shape", "before", "after", "before.ending", "after.ending",
    "category", "value", "weight", "rule", "variant",
    "first", "last", "preceding", "following", "length",
    "relation", "side", "distance", "commas",
    "head.word", "head.tag", "head.stem", "head.ending", "head.shape", "head.before", "head.after"};
// clang-format on

bool has_attribute(FactorKind kind, Attribute attribute);

/// The same on every machine.
std::uint64_t hash_text(std::string_view text);

/// The hash of a sequence, from that of its beginning and that of its last member.
constexpr std::uint64_t hash_after(std::uint64_t before, std::uint64_t next) {
  const std::uint64_t mixed = (before ^ next) * 0x9E3779B97F4A7C15;
  return (mixed ^ mixed >> 29U) + before;
}

/// The value of an attribute.
struct Label {
  Label() : Label("") {}
  explicit Label(std::string spelling) : text(std::move(spelling)), hash(hash_text(text)) {}

  std::string text;
  std::uint64_t hash;
};

struct FeatureTemplate {
  FeatureTemplate(FactorKind factor_kind, std::vector<Attribute> chosen);

  FactorKind kind;
  std::vector<Attribute> attributes;
  std::string heading;  // As in a file: `[arc relation tag head.tag]`.
  std::uint64_t hash;
  bool has_value;     // Then it gives a feature for each value in a category.
  bool serves_joins;  // It is one for arcs, and has only attributes that a join has too.
};

class FeatureTemplates {
 public:
  /// One that is there already is not added again.
  void add(const FeatureTemplate& added);

  const std::vector<FeatureTemplate>& of(FactorKind kind) const {
    return by_kind_[static_cast<std::size_t>(kind)];
  }

 private:
  std::array<std::vector<FeatureTemplate>, kFactorNames.size()> by_kind_;
};

/// The values of the attribute `side`.
inline constexpr std::string_view kBeforeHead = "L";
inline constexpr std::string_view kAfterHead = "R";

/// The relations by which fragments may be joined: those that have a weight under one heading.
class JoinRelations {
 public:
  static constexpr std::string_view kHeading = "[join relation tag head.tag side]";

  /// Takes the values of a feature under that heading, each after a tab.
  void add(std::string_view values);

  bool empty() const { return by_tags_.empty(); }
  std::span<const std::string> between(const Label& tag, const Label& heads_tag,
                                       bool is_before_head) const;

 private:
  boost::unordered_flat_map<std::uint64_t, std::vector<std::string>> by_tags_;
};

struct Weights {
  FeatureTemplates templates;
  boost::unordered_flat_map<std::uint64_t, float> by_feature;
  JoinRelations join_relations;
};

/// Reads its weights when they are first needed. Safe to share between threads.
class WeightsFile {
 public:
  explicit WeightsFile(std::function<Weights()> read) : read_(std::move(read)) {}

  const Weights& weights() const;

 private:
  std::function<Weights()> read_;
  mutable std::mutex mutex_;
  mutable std::optional<Weights> weights_;
};

}  // namespace concord::detail
