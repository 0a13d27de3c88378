#include "grammar/weights.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace concord::detail {

bool has_attribute(FactorKind kind, Attribute attribute) {
  using enum Attribute;
  const auto within = [attribute](Attribute from, Attribute to) {
    return attribute >= from && attribute <= to;
  };
  const bool is_of_word = within(word, after_ending);
  const bool is_of_rule = attribute == category || within(rule, variant);
  switch (kind) {
    case FactorKind::word:
      return is_of_word;
    case FactorKind::entry:
      return is_of_word || within(category, weight);
    case FactorKind::rule:
      return is_of_rule || within(first, length);
    case FactorKind::head:
      return is_of_rule || is_of_word;
    case FactorKind::fragment:
      return is_of_word || within(category, value) || within(first, length);
    case FactorKind::group:
      return is_of_word || within(first, relation);
    case FactorKind::join:
      return is_of_word || attribute >= relation;
    case FactorKind::arc:
      break;
  }
  return is_of_word || attribute == first || attribute == preceding || attribute >= relation;
}

// FNV-1a.
std::uint64_t hash_text(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3;
  return hash;
}

FeatureTemplate::FeatureTemplate(FactorKind factor_kind, std::vector<Attribute> chosen)
    : kind(factor_kind),
      attributes(std::move(chosen)),
      heading("["),
      has_value(std::ranges::count(attributes, Attribute::value) > 0),
      serves_joins(kind == FactorKind::arc && std::ranges::all_of(attributes, [](Attribute each) {
                     return has_attribute(FactorKind::join, each);
                   })) {
  heading += kFactorNames[static_cast<std::size_t>(kind)];
  for (const Attribute attribute : attributes)
    heading.append(" ").append(kAttributeNames[static_cast<std::size_t>(attribute)]);
  hash = hash_text(heading += ']');
}

void FeatureTemplates::add(const FeatureTemplate& added) {
  std::vector<FeatureTemplate>& known = by_kind_[static_cast<std::size_t>(added.kind)];
  if (std::ranges::count(known, added.hash, &FeatureTemplate::hash) == 0) known.push_back(added);
}

void JoinRelations::add(std::string_view values) {
  values.remove_prefix(1);
  const std::string_view relation = take_until(values, '\t');
  std::uint64_t key = hash_text(take_until(values, '\t'));
  while (!values.empty()) key = hash_after(key, hash_text(take_until(values, '\t')));
  by_tags_[key].emplace_back(relation);
}

std::span<const std::string> JoinRelations::between(const Label& tag, const Label& heads_tag,
                                                    bool is_before_head) const {
  const std::uint64_t side = hash_text(is_before_head ? kBeforeHead : kAfterHead);
  const auto found = by_tags_.find(hash_after(hash_after(tag.hash, heads_tag.hash), side));
  return found == by_tags_.end() ? std::span<const std::string>() : found->second;
}

const Weights& WeightsFile::weights() const {
  const std::scoped_lock lock(mutex_);
  return weights_ ? *weights_ : weights_.emplace(read_());
}

}  // namespace concord::detail
