#include "forest/descriptions.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "forest/forest_data.hpp"
#include "terms/print.hpp"

namespace concord::detail {

const Descriptions::OfRule& Descriptions::rule(RuleId id) {
  if (const auto found = rules_.find(id); found != rules_.end()) return found->second;
  const Rule rule = model_.rules[id];
  const Label outline = label_for(outline_of(rule));
  // A sum, so that the order of features does not matter. Nor do variables, which edits often add.
  std::uint64_t digest = outline.hash;
  std::vector<Label> values;
  add_values(rule.mother, "", 0, values);
  for (std::size_t i = 0; i < rule.daughters.size(); ++i)
    add_values(rule.daughters[i], std::to_string(i), 0, values);
  for (const Label& value : values) digest += hash_after(outline.hash, value.hash);
  const auto is_word = [](TermId daughter) { return kind_of(daughter) == Kind::word; };
  const auto words = static_cast<std::size_t>(std::ranges::count_if(rule.daughters, is_word));
  RuleLabels labels{label_for(name_of(rule.mother)), outline,
                    Label(fmt::format("{:08x}", digest >> 32U))};
  return rules_[id] = {std::move(labels), &shape_of(id), words > 0,
                       words > 0 && words == rule.daughters.size()};
}

const RuleShape& Descriptions::shape_of(RuleId id) {
  const Rule rule = model_.rules[id];
  std::vector<TermId> marks(rule.marks.begin(), rule.marks.end());
  marks.resize(rule.daughters.size(), kUnmarked);
  for (std::size_t i = marks.size(); rule.order == nullptr && i-- > 1;) {
    const auto is_bare_word = [&](std::size_t k) {
      return marks[k] == kUnmarked && kind_of(rule.daughters[k]) == Kind::word;
    };
    if (is_bare_word(i) && is_bare_word(i - 1)) marks[i] = kContinuation;
  }
  if (rule.order == nullptr && plain_shapes_.contains(marks)) return *plain_shapes_[marks];
  RuleShape& shape = shapes_.emplace_back();
  shape.number = static_cast<std::uint32_t>(shapes_.size());
  for (const TermId mark : marks) {
    const bool is_known = kind_of(mark) == Kind::atom && store_.text(mark) != kFillerMark;
    shape.slots.push_back(
        {headship_of(store_, mark), is_known ? as_dependent(store_, mark) : kAny});
  }
  if (rule.order == nullptr) return *(plain_shapes_[marks] = &shape);
  shape.with_order = id;
  if (rule.order->is_free()) return shape;
  shape.slots.emplace_back();
  const std::vector<Order::Point>& points = rule.order->points;
  for (const Move& move : points.back().moves) shape.slots[move.to.daughter].may_begin = true;
  for (std::uint32_t i = 0; i < marks.size(); ++i) {
    for (const Move& move : points[i].moves)
      shape.slots[move.to.daughter].predecessors.push_back(i);
    if (points[i].may_end) shape.slots.back().predecessors.push_back(i);
  }
  return shape;
}

// Such as `vp>v,np@obj`.
std::string Descriptions::outline_of(const Rule& rule) const {
  const auto daughter = [&](std::size_t i) {
    const bool is_named = !rule.marks.empty() && kind_of(rule.marks[i]) == Kind::atom &&
                          rule.marks[i] != kUnmarked && rule.marks[i] != kContinuation;
    const std::string name = name_of(rule.daughters[i]);
    return is_named ? fmt::format("{}@{}", name, store_.text(rule.marks[i])) : name;
  };
  std::string text = name_of(rule.mother) + '>';
  if (rule.order != nullptr && !rule.order->is_free()) {
    for (const Order::Piece& piece : rule.order->layout)
      text += piece.text + (piece.daughter ? daughter(*piece.daughter) : "");
  } else {
    for (std::size_t i = 0; i < rule.daughters.size(); ++i)
      text.append(i > 0 ? "," : "").append(daughter(i));
  }
  std::erase(text, ' ');
  return text;
}

std::string Descriptions::name_of(TermId category) const {
  if (kind_of(category) == Kind::word) return fmt::format("[{}]", store_.text(category));
  const TermId name = name_atom(store_, category);
  return std::string(name == kAny || is_hidden_functor(name) ? "_" : store_.text(name));
}

void Descriptions::add_values(TermId term, const std::string& path, std::size_t depth,
                              std::vector<Label>& values) const {
  constexpr std::size_t kDeepest = 4;
  constexpr std::size_t kLongestList = 4;
  term = store_.untagged(store_.bare(term));
  if (term == kAny || depth > kDeepest || (depth == 0 && !is_node(term))) return;
  const auto add = [&](std::string_view value) {
    values.push_back(label_for(fmt::format("{}={}", path, value)));
  };
  const auto below = [&](std::string_view step) {
    return fmt::format("{}{}{}", path, path.empty() ? "" : ":", step);
  };
  if (kind_of(term) == Kind::structure) {
    for (const auto& [feature, value] : shown_features(store_, term))
      add_values(value, below(store_.text(feature)), depth + 1, values);
  } else if (kind_of(term) != Kind::compound) {
    add(print(store_, term, Notation::gulp));
  } else if (const auto list = store_.elements(term); list && list->size() <= kLongestList) {
    std::string names;
    for (const TermId element : *list) names += (names.empty() ? '[' : ',') + name_of(element);
    add(names + ']');
    for (const TermId element : *list) {
      if (is_node(element)) add_values(element, below(name_of(element)), depth + 1, values);
    }
  } else {
    const std::span<const TermId> arguments = store_.arguments(term);
    if (depth > 0) add(name_of(term));
    for (std::size_t i = 0; i < arguments.size(); ++i)
      add_values(arguments[i], i == 0 ? path : below(std::to_string(i + 1)), depth + 1, values);
  }
}

const CategoryLabels& Descriptions::category(TermId category) {
  const auto [entry, is_new] = categories_.try_emplace(category);
  if (is_new) {
    entry->second.name = label_for(name_of(category));
    add_values(category, "", 0, entry->second.values);
  }
  return entry->second;
}

const Label& Descriptions::weight(double weight) {
  return label(weight == 1 ? "1" : fmt::format("{:.1g}", weight));
}

const Label& Descriptions::tag(TermId category, std::string_view word) {
  const std::uint64_t key = hash_after(hash_text(word), static_cast<std::uint64_t>(category));
  if (const auto found = tags_.find(key); found != tags_.end()) return *found->second;
  const std::optional<std::string> given = annotator_.tag(category, word);
  return *(tags_[key] = &label(given                                 ? *given
                               : store_.is_compound(category, kMark) ? "X"
                                                                     : name_of(category)));
}

const Label& Descriptions::relation(TermId mark, const Label& tag, const Label& heads_tag) {
  const std::uint64_t key =
      hash_after(hash_after(tag.hash, static_cast<std::uint64_t>(mark)), heads_tag.hash);
  if (const auto found = relations_.find(key); found != relations_.end()) return *found->second;
  const std::string name =
      mark == kAny ? "?"
                   : annotator_.relation(mark, annotator_.word_term(tag.text, kAny, {}),
                                         annotator_.word_term(heads_tag.text, kAny, {}));
  return *(relations_[key] = &label(without_subtype(name)));
}

const Label& Descriptions::label(std::string_view text) {
  const auto found = labels_.find(text);
  return (found != labels_.end() ? found : labels_.emplace(text, label_for(text)).first)->second;
}

bool Descriptions::fits(TermId daughter, TermId category) {
  const TermId name = name_atom(store_, daughter);
  const TermId other = name_atom(store_, category);
  if (name != kAny && other != kAny && name != other) return false;
  const std::uint64_t key = pair_key(daughter, category);
  if (const auto found = fits_.find(key); found != fits_.end()) return found->second;
  return fits_[key] = unifiable(annotator_.unifier(), daughter, category);
}

Descriptions& descriptions_in(Workspace& workspace) {
  if (!workspace.descriptions)
    workspace.descriptions = std::make_shared<Descriptions>(*workspace.model, workspace.store);
  return *workspace.descriptions;
}

}  // namespace concord::detail
