#include "forest/resolve.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>

#include "forest/replay.hpp"
#include "grammar/application.hpp"
#include "grammar/marks.hpp"
#include "grammar/matcher.hpp"
#include "lexicon/lexicon.hpp"
#include "terms/evaluate.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

class Resolver {
 public:
  Resolver(const ForestData& forest, const Derivation& derivation)
      : forest_(forest),
        nodes_(derivation),
        rules_(forest.workspace->model->rules),
        store_(&forest.workspace->store),
        paths_(nodes_.size()),
        own_(nodes_.size()) {}

  Tree tree() {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (has_rule(i) && rules_[nodes_[i].reason->rule].order != nullptr) paths_[i] = find_path(i);
    }
    const NodeCategories categories =
        lexicon_ ? replay(forest_, nodes_, paths_, matcher_, unifier_) : unify_rules();

    auto data = std::make_shared<TreeData>(forest_.workspace->model);
    const TokenPath leaves = leaves_of(forest_.packed, nodes_);
    data->set_leaves(forest_, leaves);
    // A tree counts its own leaves, which in a chain is to count positions.
    const auto leaves_before = [&, is_plain = is_chain(forest_.tokens)](std::uint32_t position) {
      if (is_plain) return position - packed(0).start;
      const auto start_of = [&](std::uint32_t token) { return forest_.tokens[token].start; };
      return static_cast<std::uint32_t>(std::ranges::lower_bound(leaves, position, {}, start_of) -
                                        leaves.begin());
    };
    data->nodes.resize(nodes_.size());
    Copier copy(store_, data->store);
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      const DerivationNode& from = nodes_[i];
      TreeData::Node& to = data->nodes[i];
      to = {from.reason == nullptr, leaves_before(packed(i).start), leaves_before(packed(i).end),
            from.first_daughter, from.daughter_count};
      if (to.is_word) {
        to.log_probability = std::log(forest_.packed.own_weight(from.node));
        continue;
      }
      to.category = copy(categories.shown[i]);
      to.own_category = copy(categories.own[i]);
      to.place = from.reason->place;
      to.log_probability = std::log(from.reason->weight);
      for (const auto& daughter :
           std::span(data->nodes).subspan(to.first_daughter, to.daughter_count)) {
        to.log_probability += daughter.log_probability;
      }
    }
    if (data->model->has_marks) {
      for (std::size_t i = 0; i < nodes_.size(); ++i) mark_daughters(i, categories.shown, *data);
    }
    if (lexicon_) remove_hidden_nodes(*data);
    return ForestAccess::wrap(std::move(data));
  }

 private:
  const ForestNode& packed(std::size_t i) const { return forest_.packed[nodes_[i].node]; }
  bool has_rule(std::size_t i) const {
    return nodes_[i].reason != nullptr && nodes_[i].reason->rule != Reason::kEntry;
  }

  void mark_daughters(std::size_t i, std::span<const TermId> shown, TreeData& tree) {
    const std::span daughters =
        std::span(tree.nodes).subspan(nodes_[i].first_daughter, nodes_[i].daughter_count);
    // The words of a hidden category will stand in its place.
    if (store_.is_hidden(packed(i).category) && tree.nodes[i].mark != kAny) {
      for (TreeData::Node& each : daughters)
        each.mark = &each == daughters.data() ? tree.nodes[i].mark : kContinuation;
    }
    if (!has_rule(i)) return;
    const Rule rule = rules_[nodes_[i].reason->rule];
    for (std::size_t k = 0; k < daughters.size() && !rule.marks.empty(); ++k) {
      TermId mark = rule.marks[rule.order ? matcher_.step(paths_[i][k]).dot.daughter : k];
      if (kind_of(mark) != Kind::atom) mark = value_of_mark(i, k, mark, shown);
      if (mark != kUnmarked) daughters[k].mark = tree.store.atom(store_.text(mark));
    }
  }

  // A variable of the rule, as the tree binds it for one daughter. A repeat may bind it anew.
  TermId value_of_mark(std::size_t i, std::size_t k, TermId mark, std::span<const TermId> shown) {
    const Rule rule = rules_[nodes_[i].reason->rule];
    const auto position = [&](std::size_t n) {
      return rule.order ? matcher_.step(paths_[i][n]).dot.daughter : n;
    };
    const auto value_from = [&](TermId pattern, std::size_t node) {
      unifier_.clear();
      const Frame frame = unifier_.open_frame(rule.tag_count);
      const bool fits = unifier_.unify({pattern, frame}, unifier_.instantiate(shown[node]));
      return fits ? unifier_.freeze({mark, frame}) : kAny;
    };
    const std::size_t first = nodes_[i].first_daughter;
    TermId value = value_from(rule.daughters[position(k)], first + k);
    if (kind_of(value) != Kind::atom) value = value_from(rule.mother, i);
    for (std::size_t n = 0; n < nodes_[i].daughter_count && kind_of(value) != Kind::atom; ++n) {
      if (position(n) != position(k)) value = value_from(rule.daughters[position(n)], first + n);
    }
    const bool is_relation = kind_of(value) == Kind::atom && is_relation_name(store_.text(value));
    return is_relation ? value : store_.atom("dep");
  }

  NodeCategories unify_rules() {
    // From the leaves up, but sisters from left to right, which is how new names are numbered.
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      for (std::size_t k = 0; k < nodes_[i].daughter_count; ++k)
        build(nodes_[i].first_daughter + k);
    }
    build(0);
    std::vector<TermId> shown = resolve_all();
    return {std::move(own_), std::move(shown)};
  }

  void build(std::size_t i) {
    if (nodes_[i].reason == nullptr) return;
    own_[i] = nodes_[i].reason->mother;
    if (!has_rule(i)) return;
    if (freezer_) {
      const auto daughters =
          std::span(own_).subspan(nodes_[i].first_daughter, nodes_[i].daughter_count);
      own_[i] = apply_rule(rules_[nodes_[i].reason->rule], daughters, unifier_, *freezer_).mother;
      if (own_[i] == kAny) throw std::logic_error("a tree of the forest does not unify");
      return;
    }
    unifier_.clear();
    const Value mother =
        apply(i, [&](std::size_t daughter) { return unifier_.instantiate(own_[daughter]); });
    own_[i] =
        name_fresh_variables(unifier_, evaluate(unifier_, unifier_.freeze(mother)), fresh_names_);
  }

  TermId accepting_root() {
    const auto accepts = [&](TermId root) { return unifiable(unifier_, own_[0], root); };
    const auto root = std::ranges::find_if(model_.roots, accepts);
    return forest_.start == model_.start && root != model_.roots.end() ? *root : forest_.start;
  }

  std::vector<TermId> resolve_all() {
    unifier_.clear();
    std::vector<Value> values;
    for (const TermId own : own_) values.push_back(unifier_.variable(unifier_.instantiate(own)));
    must_unify(values[0], unifier_.instantiate(accepting_root()));
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      if (!has_rule(i)) continue;
      const Unifier::Mark mark = unifier_.mark();
      try {
        must_unify(values[i], apply(
                                  i, [&](std::size_t daughter) { return values[daughter]; }, true));
      } catch (const std::logic_error&) {
        // In TDL a cycle may lie in daughters that their mother has deleted. They stay unresolved.
        if (!model_.tdl) throw;
        unifier_.undo(mark);
      }
    }
    std::vector<TermId> categories(nodes_.size());
    unifier_.freeze(values, categories);
    return categories;
  }

  // Unifies the rule's daughters with `value_of(daughter)`, and returns its mother. An expression
  // has been reduced in the node's own category, so it is left out of a mother that must match
  // that.
  template <typename ValueOf>
  Value apply(std::size_t i, ValueOf value_of, bool without_expressions = false) {
    const Rule rule = rules_[nodes_[i].reason->rule];
    Frame frame = unifier_.open_frame(rule.tag_count);
    for (std::size_t k = 0; k < nodes_[i].daughter_count; ++k) {
      if (rule.order != nullptr) frame = matcher_.carry(paths_[i][k], frame);
      const TermId pattern = rule.order ? matcher_.step(paths_[i][k]).daughter : rule.daughters[k];
      if (kind_of(pattern) == Kind::word) continue;
      must_unify({pattern, frame}, value_of(nodes_[i].first_daughter + k));
    }
    return {without_expressions ? blank_expressions(store_, rule.mother) : rule.mother, frame};
  }

  void must_unify(Value a, Value b) {
    if (!unifier_.unify(a, b)) throw std::logic_error("a tree of the forest does not unify");
  }

  // The forest does not say which of a rule's daughters each node is, so all ways are followed
  // abreast until one ends in the right mother.
  std::vector<StepId> find_path(std::size_t i) {
    struct Visit {
      Partial partial;
      std::size_t previous;
    };
    const DerivationNode& node = nodes_[i];
    std::vector<Partial> next;
    matcher_.open(node.reason->rule, next);
    std::vector<Visit> visits;
    visits.reserve(next.size());
    for (const Partial partial : next) visits.push_back({partial, 0});
    for (std::size_t k = 0, first = 0; k < node.daughter_count; ++k) {
      const std::size_t end = visits.size();
      for (; first < end; ++first) {
        next.clear();
        const Partial partial = visits[first].partial;
        const Matcher::Mothers mothers =
            matcher_.advance(partial, as_read_by(partial, node.first_daughter + k), next).mothers;
        if (k + 1 == node.daughter_count && std::ranges::count(mothers, node.reason->mother) > 0) {
          std::vector<StepId> path(k + 1);
          for (std::size_t at = first, n = k + 1; n-- > 0; at = visits[at].previous)
            path[n] = visits[at].partial.step;
          return path;
        }
        for (const Partial each : next) {
          const auto later = std::span(visits).subspan(end);
          if (std::ranges::find(later, each, &Visit::partial) == later.end())
            visits.push_back({each, first});
        }
      }
    }
    if (node.daughter_count > 0)
      throw std::logic_error("a phrase of the forest does not fit its rule");
    return {};
  }

  // A word is read in whichever of its spellings the partial waits for.
  TermId as_read_by(Partial partial, std::size_t i) {
    if (store_.is_compound(packed(i).category, kRest))
      return rest_categories(store_, forest_.tokens)[packed(i).start];
    if (nodes_[i].reason != nullptr) return packed(i).category;
    const std::vector<std::string>& spellings = forest_.tokens[packed(i).token].spellings;
    const TermId last = store_.word(spellings.back());
    return last == matcher_.step(partial.step).daughter ? last : store_.word(spellings.front());
  }

  const ForestData& forest_;
  const Derivation& nodes_;
  const GrammarModel& model_ = *forest_.workspace->model;
  const Rules& rules_;
  TermStore store_;  // Over the workspace's, which making trees must not fill.
  Unifier unifier_{store_};
  std::unique_ptr<BlockFreezer> freezer_ =
      model_.tdl ? std::make_unique<BlockFreezer>(store_) : nullptr;
  std::unique_ptr<Lexicon> lexicon_ =  // Only for goals to call.
      forest_.workspace->model->has_goals
          ? std::make_unique<Lexicon>(*forest_.workspace->model, unifier_)
          : nullptr;
  Matcher matcher_{rules_, unifier_, lexicon_ ? lexicon_->goal_runner() : nullptr};
  std::vector<std::vector<StepId>> paths_;  // For rules that are not plain sequences.
  std::vector<TermId> own_;
  std::size_t fresh_names_ = 0;
};

}  // namespace

TokenPath leaves_of(const PackedForest& forest, const Derivation& derivation) {
  TokenPath leaves;
  for (const DerivationNode& each : derivation) {
    if (forest[each.node].role == NodeRole::word) leaves.push_back(forest[each.node].token);
  }
  std::ranges::sort(leaves);
  return leaves;
}

Tree resolve(const ForestData& forest, const Derivation& derivation) {
  const std::scoped_lock lock(forest.workspace->mutex);
  return Resolver(forest, derivation).tree();
}

}  // namespace concord::detail
