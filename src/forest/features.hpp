// The factors of a tree's score, and the features that each has in its sentence.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "grammar/weights.hpp"
#include "text/token.hpp"

namespace concord::detail {

/// A token with the tag that it has in some tree.
struct TaggedWord {
  std::uint32_t token = 0;
  const Label* tag = nullptr;  // Null for no word: the head of an empty phrase, or of the root.

  bool exists() const { return tag != nullptr; }
  std::uint64_t hash() const { return exists() ? hash_after(tag->hash, token) : 0; }
  friend bool operator==(TaggedWord, TaggedWord) = default;
};

struct CategoryLabels {
  Label name;
  std::vector<Label> values;  // Such as `agr:num=pl`.
};

struct RuleLabels {
  Label category;  // The mother's name.
  Label outline;   // The names and marks of its daughters too.
  Label variant;   // A digest of that and its values.
};

/// Only the members that its kind has attributes for are set.
struct Factor {
  FactorKind kind = FactorKind::word;
  TaggedWord word;  // Of an arc or a join, the dependent.
  TaggedWord head;
  const Label* relation = nullptr;
  std::uint32_t start = 0;  // Of its phrase or group, which for an arc is the dependent's.
  std::uint32_t end = 0;
  const RuleLabels* rule = nullptr;
  const CategoryLabels* category = nullptr;
  const Label* weight = nullptr;  // The one that the grammar gives an entry.
};

class SentenceFeatures {
 public:
  explicit SentenceFeatures(std::span<const Token> tokens);

  using Values = std::array<const Label*, kAttributeNames.size()>;

  /// Calls `visit(feature, its template, the values of all attributes)` for each.
  template <typename Visit>
  void for_each(const Factor& factor, const FeatureTemplates& templates, Visit visit) const {
    Values values = values_of(factor);
    const auto visit_one = [&](const FeatureTemplate& each) {
      std::uint64_t feature = each.hash;
      for (const Attribute attribute : each.attributes)
        feature = hash_after(feature, values[static_cast<std::size_t>(attribute)]->hash);
      visit(feature, each, values);
    };
    for (const FeatureTemplate& each : templates.of(factor.kind)) {
      if (!each.has_value) {
        visit_one(each);
        continue;
      }
      for (const Label& value : factor.category->values) {
        values[static_cast<std::size_t>(Attribute::value)] = &value;
        visit_one(each);
      }
    }
    if (factor.kind != FactorKind::join) return;
    for (const FeatureTemplate& each : templates.of(FactorKind::arc)) {
      if (each.serves_joins) visit_one(each);
    }
  }

  double score(const Factor& factor, const Weights& weights) const;

 private:
  struct TokenLabels {
    Label word;
    Label stem;
    Label ending;
    Label last_letters;
    Label shape;
    std::uint32_t start = 0;
    std::uint32_t end = 0;
  };
  /// In a lattice, the first token on each side stands for them all.
  struct Gap {
    std::uint32_t before = 0;  // In `tokens_`.
    std::uint32_t after = 0;
    std::uint32_t commas_before = 0;
  };

  Values values_of(const Factor& factor) const;
  void add_arc_values(const Factor& arc, Values& values) const;

  const TokenLabels& at(TaggedWord word) const { return tokens_[word.token + 1]; }
  const TokenLabels& ending_at(std::uint32_t position) const {
    return tokens_[gaps_[position].before];
  }
  const TokenLabels& starting_at(std::uint32_t position) const {
    return tokens_[gaps_[position].after];
  }

  std::vector<TokenLabels> tokens_;  // The first stands for the edge of the sentence.
  std::vector<Gap> gaps_;            // By position.
};

/// Text that can stand between the tabs of a file of weights.
Label label_for(std::string_view text);

}  // namespace concord::detail
