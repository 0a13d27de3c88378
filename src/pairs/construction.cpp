#include "pairs/construction.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "forest/forest_data.hpp"
#include "grammar/marks.hpp"
#include "notation/term_reader.hpp"
#include "terms/access.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

std::set<std::string_view> categories_and_marks(const GrammarModel& model) {
  std::set<std::string_view> names;
  const auto add = [&](TermId term) {
    const TermId name = kind_of(term) == Kind::word ? kAny : name_atom(model.store, term);
    if (name != kAny)
      names.insert({model.store.text(name), without_subtype(model.store.text(name))});
  };
  model.rules.for_each([&](RuleId, const Rule& rule) {
    add(rule.mother);
    std::ranges::for_each(rule.daughters, add);
    std::ranges::for_each(rule.marks, add);
  });
  return names;
}

std::string_view name_before_features(std::string_view text) {
  return text.substr(0, text.find_first_of("(["));
}

}  // namespace

Construction::Construction(const GrammarModel& model, std::string text) : text_(std::move(text)) {
  const std::string_view name = name_before_features(text_);
  if (!is_named(model, text_)) {
    const std::set<std::string_view> known = categories_and_marks(model);
    throw Error(
        Diagnostic{.message = fmt::format("the grammar has no category or mark {}", name),
                   .suggestion = did_you_mean(name, std::vector(known.begin(), known.end()))});
  }
  if (name == text_) return;
  TermStore store(&model.store);
  category_ = Exporter(store, model.notation)(read_term(text_, "<construction>", model, store));
}

bool Construction::is_named(const GrammarModel& model, const std::string& text) {
  return categories_and_marks(model).contains(name_before_features(text));
}

bool Construction::matches(const Tree& node) const {
  if (category_) return !node.is_word() && subsumes(*category_, node.category());
  const TreeData& data = ForestAccess::data(node);
  const TermId mark = data.nodes[ForestAccess::index(node)].mark;
  const std::string_view relation = mark == kAny ? "" : data.store.text(mark);
  return relation == text_ || without_subtype(relation) == text_ || node.category().name() == text_;
}

bool Construction::occurs_in(const Tree& tree, std::size_t start, std::size_t end) const {
  for (std::vector<Tree> stack{tree}; !stack.empty();) {
    const Tree node = std::move(stack.back());
    stack.pop_back();
    if (node.start() >= start && node.end() <= end && matches(node)) return true;
    std::ranges::move(node.daughters(), std::back_inserter(stack));
  }
  return false;
}

std::vector<Construction> read_constructions(const GrammarModel& model,
                                             std::span<const std::string> texts) {
  std::vector<Construction> constructions;
  for (const std::string& text : texts) constructions.emplace_back(model, text);
  return constructions;
}

}  // namespace concord::detail
