#include "lexicon/signs.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "terms/tag_paths.hpp"
#include "terms/type_builder.hpp"
#include "terms/value_clash.hpp"

namespace concord::detail {
namespace {

TermId hidden_value(const TermStore& store, TermId category, TermId feature) {
  category = store.untagged(category);
  if (kind_of(category) != Kind::structure) return kAny;
  return store.untagged(store.node(category).value_of(feature));
}

// Where a daughter's value at some path is a member of a list below that path in the mother, the
// list holds the operands of a computation, as the Grammar Matrix's APPEND does.
void add_operand_lists(const GrammarModel& model, const Rule& rule, std::set<TermId>& features) {
  const auto& lists = model.tdl->lists;
  const auto is_of_list = [&](TermId step) { return step == lists.first || step == lists.rest; };
  const auto in_mother = tag_paths(model.store, rule.mother);
  for (const TermId daughter : rule.daughters) {
    for (const auto& [tag, path] : tag_paths(model.store, daughter)) {
      for (auto [at, end] = in_mother.equal_range(tag); at != end; ++at) {
        const auto [own, below] = std::ranges::mismatch(path, at->second);
        if (own == path.end() && at->second.end() - below > 1 && !is_of_list(*below) &&
            std::all_of(below + 1, at->second.end(), is_of_list))
          features.insert(*below);
      }
    }
  }
}

// The features of whole signs that no rule or root looks at.
std::set<TermId> unread_features(const GrammarModel& model) {
  const TermStore& store = model.store;
  std::set<TermId> features;
  std::vector<TermId> readers = model.roots;
  model.rules.for_each([&](RuleId, const Rule& rule) {
    for (const TermId feature : store.types()->features(store.types()->type_of(store, rule.mother)))
      features.insert(feature);
    readers.insert(readers.end(), rule.daughters.begin(), rule.daughters.end());
  });
  for (const TermId reader : readers) {
    for (const TermId feature : store.node(store.untagged(reader)).features())
      features.erase(feature);
  }
  return features;
}

}  // namespace

bool is_word_sign(const TermStore& store, TermId category) {
  return hidden_value(store, category, kLexical) == kTrue;
}

bool awaits_affix(const TermStore& store, TermId category) {
  return store.is_compound(hidden_value(store, category, kAffixes), kCons);
}

std::string instance_name(const GrammarModel& model, Place place) {
  const TermId name = model.tdl ? model.tdl->name_at(place) : kAny;
  return std::string(name != kAny ? model.store.text(name) : "");
}

Type lexical_type(const GrammarModel& model, const TdlInstance& entry) {
  Type type = Type::top;
  for_each_at_top(model.tdl->description(entry), [&](const Statement& statement) {
    if (type == Type::top && statement.verb == Statement::Verb::has_type)
      type = model.store.types()->type_of_constant(statement.operand);
  });
  return type;
}

Place place_of_root(const GrammarModel& model, TermStore& store, TermId root) {
  for (const auto& [instance, value] : model.tdl->others) {
    if (as_category(store, value, kNil, kAny) == root) return instance.place;
  }
  return Place::nowhere;
}

std::string type_text(const TermStore& store, Type type) {
  const TypeHierarchy& types = *store.types();
  if (!types.is_added_meet(type)) return std::string(store.text(types.name(type)));
  std::string text;
  for (const Type parent : types.parents(type))
    text.append(text.empty() ? "" : " & ").append(store.text(types.name(parent)));
  return text;
}

std::string type_text(const TermStore& store, TermId value) {
  value = store.untagged(value);
  return is_constant(value) ? std::string(store.text(value))
                            : type_text(store, store.types()->type_of(store, value));
}

std::string wanted_and_found(Unifier& unifier, TermId wanted, TermId found) {
  unifier.clear();
  const ValueClash clash =
      locate_clash(unifier, unifier.instantiate(wanted), unifier.instantiate(found), '.');
  const std::string place = clash.path.empty() ? "" : " at " + clash.path;
  if (clash.is_cycle) return "a value that contains itself" + place;
  return fmt::format("{}{}, not {}", type_text(unifier.store(), unifier.freeze(clash.left)), place,
                     type_text(unifier.store(), unifier.freeze(clash.right)));
}

std::vector<bool> omitted_for_surveys(const GrammarModel& model) {
  std::set<TermId> features = unread_features(model);
  model.rules.for_each([&](RuleId, const Rule& rule) { add_operand_lists(model, rule, features); });
  for (const char* name : {"RELS", "HCONS", "ICONS"}) {
    if (const std::optional<TermId> feature = model.store.find_atom(name))
      features.insert(*feature);
  }
  std::vector<bool> omitted = model.tdl->omitted_for_packing;
  omitted.resize(model.store.symbol_count());
  for (const TermId feature : features) omitted[payload_of(feature)] = true;
  return omitted;
}

}  // namespace concord::detail
