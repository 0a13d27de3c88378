// Reads the meaning off a phrase's feature structure. Variables are numbered as they are met.
#include <algorithm>

#include "concord/mrs.hpp"
#include "forest/forest_data.hpp"
#include "grammar/variable_mapping.hpp"
#include "mrs/layout.hpp"
#include "mrs/spots.hpp"
#include "mrs/variables.hpp"
#include "terms/access.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

class MrsExtractor {
 public:
  explicit MrsExtractor(const TreeData& tree)
      : layout_(*tree.model), store_(tree.store), grammar_(*tree.model->tdl) {}

  Mrs extract(const Tree& tree) {
    if (!layout_.top_relation.empty()) mrs_.top = new_variable("h");
    // What joins the fragments of a robust parse has no meaning of its own.
    if (!add(tree)) {
      for (const Tree& fragment : tree.daughters()) add(fragment);
    }
    return std::move(mrs_);
  }

 private:
  bool add(const Tree& tree) {
    const std::optional<Spot> semantics = semantics_of(tree.own_category(), spots_.new_id());
    if (!semantics) return false;
    if (mrs_.index.empty()) add_hook(*semantics);
    const std::vector<Spot> relations = members_at(semantics, layout_.relations);
    const std::vector<Characters> characters = characters_of_relations(tree);
    for (std::size_t i = 0; i < relations.size(); ++i) {
      if (kind_of(relations[i].term) != Kind::structure) continue;
      mrs_.relations.push_back(relation_of(relations[i]));
      mrs_.relations.back().characters = i < characters.size() ? characters[i] : tree.characters();
    }
    for (const Spot& each : members_at(semantics, layout_.handle_constraints))
      add_constraint(each, layout_.high, layout_.low, mrs_.handle_constraints);
    for (const Spot& each : members_at(semantics, layout_.individual_constraints))
      add_constraint(each, layout_.left, layout_.right, mrs_.individual_constraints);
    return true;
  }

  std::optional<Spot> semantics_of(const Term& category, SpotId scope) {
    return spots_.under(spots_.top(TermAccess::id(category), scope), layout_.semantics);
  }

  std::vector<Spot> members_at(const std::optional<Spot>& semantics, std::span<const TermId> path) {
    return spots_.members(spots_.under(semantics, path));
  }

  void add_hook(Spot semantics) {
    if (const std::optional<Spot> top = spots_.under(semantics, layout_.top)) {
      if (layout_.top_relation.empty()) {
        mrs_.top = variable_at(*top);
      } else {
        mrs_.handle_constraints.push_back({mrs_.top, layout_.top_relation, variable_at(*top)});
      }
    }
    if (const std::optional<Spot> index = spots_.under(semantics, layout_.index))
      mrs_.index = variable_at(*index);
  }

  // A relation belongs to the lowest phrase that has it. Phrases share tags in their resolved
  // categories, and those have their relations in the same order as their own.
  std::vector<Characters> characters_of_relations(const Tree& tree) {
    const SpotId scope = spots_.new_id();
    const auto relations_of = [&](const Tree& phrase) {
      return members_at(semantics_of(phrase.category(), scope), layout_.relations);
    };
    boost::unordered_flat_map<SpotId, Characters> lowest;
    for (std::vector<Tree> open = tree.daughters(); !open.empty();) {
      const Tree phrase = std::move(open.back());
      open.pop_back();
      for (const Spot& relation : relations_of(phrase)) lowest[relation.id] = phrase.characters();
      std::ranges::copy(phrase.daughters(), std::back_inserter(open));
    }
    std::vector<Characters> characters;
    for (const Spot& relation : relations_of(tree))
      characters.push_back(lowest.try_emplace(relation.id, tree.characters()).first->second);
    return characters;
  }

  Mrs::Relation relation_of(Spot spot) {
    const TermId predicate = spots_.under(spot, layout_.predicate).value_or(spot).term;
    const std::optional<Spot> label = spots_.under(spot, layout_.label);
    Mrs::Relation relation{.predicate = std::string(value_name(store_, predicate)),
                           .is_quoted = string_text(store_, predicate).has_value(),
                           .label = label ? variable_at(*label) : new_variable("h")};
    for (const TermId role : roles_of(spot.term)) {
      if (const auto value = spots_.under(spot, role)) add_argument(role, *value, relation);
    }
    return relation;
  }

  // In the customary order, which is the alphabet's but that a quantifier's body comes last.
  std::vector<TermId> roles_of(TermId relation) const {
    std::vector<TermId> roles = types_.features(types_.type_of(store_, relation));
    std::erase_if(roles, [&](TermId role) {
      return role == layout_.predicate || role == layout_.label ||
             std::ranges::count(layout_.deleted_roles, role) > 0;
    });
    std::ranges::sort(roles, {}, [&](TermId role) {
      return std::pair(store_.text(role) == "BODY", store_.text(role));
    });
    return roles;
  }

  // SimpleMRS has room for variables and one constant.
  void add_argument(TermId role, Spot value, Mrs::Relation& relation) {
    if (role == layout_.constant) {
      const Type type = types_.type_of(store_, value.term);
      const bool is_open = type == types_.value_type(role) || type == types_.string_type();
      if (!is_open || string_text(store_, value.term))
        relation.constant = value_name(store_, value.term);
    } else if (const auto text = string_text(store_, value.term)) {
      if (!relation.constant) relation.constant = *text;
    } else if (may_be_variable(value.term)) {
      relation.arguments.emplace_back(store_.text(role), variable_at(value));
    }
  }

  bool may_be_variable(TermId value) const {
    const std::optional<Type> variable = types_.find(layout_.variable_type);
    return !variable || types_.meet(*variable, types_.type_of(store_, value));
  }

  void add_constraint(Spot spot, TermId left_feature, TermId right_feature,
                      std::vector<Mrs::Constraint>& constraints) {
    const std::optional<Spot> left = spots_.under(spot, left_feature);
    const std::optional<Spot> right = spots_.under(spot, right_feature);
    if (!left || !right) return;
    const bool is_qeq = has_type_named(store_, spot.term, store_.find_atom("qeq").value_or(kNone));
    constraints.push_back({variable_at(*left),
                           std::string(is_qeq ? "qeq" : value_name(store_, spot.term)),
                           variable_at(*right)});
  }

  std::string variable_at(Spot spot) {
    const auto [found, is_new] = names_.try_emplace(spot.id);
    if (!is_new) return found->second;
    const std::string sort = sort_of_variable(store_, grammar_, spot.term);
    return found->second =
               new_variable(sort, properties_of_variable(store_, grammar_, spot.term, sort));
  }

  // A sort that ends in a digit would run into the number.
  std::string new_variable(std::string sort, Mrs::Pairs properties = {}) {
    if (!sort.empty() && is_ascii_digit(sort.back())) sort += '_';
    sort += std::to_string(mrs_.variables.size());
    return mrs_.variables.emplace(std::move(sort), std::move(properties)).first->first;
  }

  const MrsLayout layout_;
  const TermStore& store_;
  const TdlGrammar& grammar_;
  const TypeHierarchy& types_ = *store_.types();
  Spots spots_{store_, grammar_};
  boost::unordered_flat_map<SpotId, std::string> names_;
  Mrs mrs_;
};

}  // namespace
}  // namespace detail

Mrs mrs_of(const Tree& tree) {
  return detail::MrsExtractor(detail::ForestAccess::data(tree)).extract(tree);
}

}  // namespace concord
