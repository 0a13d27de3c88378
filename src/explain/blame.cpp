#include "explain/blame.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "explain/clash_text.hpp"
#include "explain/type_origin.hpp"
#include "grammar/marks.hpp"
#include "lexicon/signs.hpp"
#include "solver/control.hpp"
#include "terms/access.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// The lines of the rule that begins at the place.
std::string written_rule(const GrammarModel& model, Place place) {
  constexpr std::size_t kMaxLines = 6;
  const Location location = model.sources.locate(place);
  const auto source = std::ranges::find(model.sources.all(), location.file, &Source::name);
  if (source == model.sources.all().end()) return {};
  const auto lines = static_cast<std::size_t>(std::ranges::count(source->text(), '\n')) + 1;
  const bool ends_in_stop = model.notation != Notation::nltk;
  const char* comment = model.tdl ? " ;" : " %";
  std::string text;
  for (std::size_t i = location.line; i <= lines && i < location.line + kMaxLines; ++i) {
    const std::string_view line = source->line(i);
    text += (text.empty() ? "" : "\n") + std::string(line);
    const std::string_view code = trim(ends_in_stop ? line.substr(0, line.find(comment)) : line);
    if (ends_in_stop ? code.ends_with('.') : !code.ends_with('\\')) break;
  }
  return std::string(trim(text));
}

class Blame {
 public:
  Blame(const GrammarModel& model, RelaxedTree analysis, Unifier& unifier, const Matcher& matcher)
      : model_(model),
        nodes_(analysis.nodes),
        start_(analysis.start),
        unifier_(unifier),
        store_(unifier.store()),
        matcher_(matcher),
        values_(nodes_.size()) {
    unifier_.clear();
    for (std::size_t i = nodes_.size(); i-- > 0;) build(i);
    Cells cells;
    unify_daughter(box(start_, kStart, cells), kStart, 0);
  }

  std::vector<Explanation::Clash> clashes() {
    Exporter exporter(store_, model_.notation);
    std::vector<Explanation::Clash> result;
    for (const PlacedClash& placed : clashes_) {
      const auto& [clash, mother, daughter, written] = placed;
      const RelaxedNode& node = nodes_[daughter];
      const Explanation::Origin rule = origin(mother);
      const auto side = [&](TermId value, TermId other) {
        return Explanation::Side{exporter(value),
                                 value_text(store_, placed.clash, value, model_.notation),
                                 origins(placed, value, other)};
      };
      result.push_back({path_text(store_, clash, model_.notation),
                        side(clash.expected, clash.found),
                        side(clash.found, clash.expected),
                        {exporter(node.category), node.start, node.end},
                        rule.span,
                        rule.location,
                        mother == kStart ? "" : written_rule(model_, nodes_[mother].place),
                        rule.name});
    }
    std::ranges::stable_sort(result, {}, [](const Explanation::Clash& clash) {
      return std::pair(clash.daughter.start, clash.daughter.end);
    });
    return result;
  }

  std::vector<Explanation::FailedGoal> failed_goals() const {
    std::vector<Explanation::FailedGoal> result;
    const auto add = [&](const RelaxedNode& read, std::uint32_t start) {
      if (read.failed_goal != kAny)
        result.push_back(failed_goal(model_, store_, read.failed_goal, {start, read.end}));
    };
    for (const RelaxedNode& node : nodes_) {
      for (const RelaxedNode& daughter : nodes_.subspan(node.first_daughter, node.daughter_count))
        add(daughter, node.start);
    }
    add(nodes_.front(), 0);
    std::ranges::stable_sort(result, {},
                             [](const Explanation::FailedGoal& goal) { return goal.phrase.end; });
    return result;
  }

  void fill(TreeData& tree) {
    std::vector<TermId> categories(nodes_.size());
    unifier_.freeze(values_, categories);
    Copier copy(store_, tree.store);
    tree.nodes.resize(nodes_.size());
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      const RelaxedNode& node = nodes_[i];
      TreeData::Node made{kind_of(node.category) == Kind::word, node.start, node.end,
                          node.first_daughter, node.daughter_count};
      if (!made.is_word) {
        made.category = copy(categories[i]);
        made.own_category = copy(store_.bare(node.category));
        made.place = node.place;
        made.log_probability = std::log(node.weight);
        for (std::size_t k = 0; k < node.daughter_count; ++k) {
          made.log_probability += tree.nodes[node.first_daughter + k].log_probability;
        }
      }
      if (!made.is_word && !node.rule) {
        made.first_daughter = static_cast<std::uint32_t>(tree.nodes.size());
        made.daughter_count = node.end - node.start;
        for (auto at = node.start; at < node.end; ++at) tree.nodes.push_back({true, at, at + 1});
      }
      tree.nodes[i] = made;
      if (node.rule) mark_daughters(node, tree);
    }
  }

 private:
  /// In place of a node, as the writer of the start category.
  static constexpr std::size_t kStart = ~std::size_t{0};

  using Cells = std::map<std::uint32_t, Value>;  // By tag.

  struct Written {
    Value cell;
    TermId value;
    std::size_t node;
    Path path;  // In its entry or rule, if that is of a TDL grammar.
  };
  struct PlacedClash {
    RelaxedClash clash;
    std::size_t mother;
    std::size_t daughter;
    std::size_t written;  // How many values had been written by then.
  };

  // A mark that is a variable is left open, as a value that clashed is.
  void mark_daughters(const RelaxedNode& node, TreeData& tree) const {
    const Rule rule = model_.rules[node.rule.value_or(RuleId{})];
    for (std::size_t k = 0; k < node.daughter_count && !rule.marks.empty(); ++k) {
      const std::size_t daughter = node.first_daughter + k;
      const TermId mark =
          rule.marks[matcher_.step(nodes_[daughter].step.value_or(StepId{})).dot.daughter];
      if (mark == kUnmarked) continue;
      tree.nodes[daughter].mark =
          tree.store.atom(kind_of(mark) == Kind::atom ? store_.text(mark) : "dep");
    }
  }

  void build(std::size_t i) {
    const RelaxedNode& node = nodes_[i];
    if (kind_of(node.category) == Kind::word) return;
    Cells cells;
    for (std::size_t k = node.first_daughter; k < node.first_daughter + node.daughter_count; ++k) {
      const StepId step = nodes_[k].step.value_or(StepId{});
      // Each repeat of a daughter has its own variables.
      std::erase_if(cells, [&](const auto& cell) {
        return std::ranges::none_of(matcher_.carried(step), [&](TermId carried) {
          return store_.node(carried).tag() == cell.first;
        });
      });
      if (has_goals(node)) add_goal_values(i, step, nodes_[k].bindings, cells);
      const TermId daughter = matcher_.step(step).daughter;
      path_ = path_to_daughter(k - node.first_daughter);
      if (kind_of(daughter) != Kind::word) unify_daughter(box(daughter, i, cells), i, k);
    }
    path_.clear();
    const TermId category = store_.bare(node.category);
    values_[i] = box(node.rule ? model_.rules[*node.rule].mother : category, i, cells, category);
    if (has_goals(node)) add_goal_value(i, values_[i], category);
  }

  Path path_to_daughter(std::size_t number) {
    if (!model_.tdl) return {};
    Path path(number + 2, model_.tdl->lists.rest);
    path.front() = store_.atom("ARGS");
    path.back() = model_.tdl->lists.first;
    return path;
  }

  bool has_goals(const RelaxedNode& node) const { return node.rule && model_.has_goals; }

  // Goals are not run again. What the search found that they had bound counts as the rule's own.
  void add_goal_values(std::size_t node, StepId step, TermId bindings, Cells& cells) {
    const std::span<const TermId> carried = matcher_.carried(step);
    for (std::size_t i = 0; i < carried.size() && bindings != kAny; ++i) {
      add_goal_value(node, box(carried[i], node, cells), store_.arguments(bindings)[i]);
    }
  }

  void add_goal_value(std::size_t node, Value cell, TermId found) {
    const TermId canonical = unifier_.freeze(unifier_.instantiate(found));
    const TermId known = unifier_.freeze(cell);
    if (!unifiable(unifier_, known, canonical) || subsumes(unifier_, canonical, known)) return;
    Cells own;
    unifier_.unify(cell, box(canonical, node, own));
  }

  void unify_daughter(Value expected, std::size_t mother, std::size_t daughter) {
    std::vector<RelaxedClash> clashes;
    RelaxedUnifier(unifier_).merge(expected, values_[daughter], &clashes);
    for (RelaxedClash& each : clashes)
      clashes_.push_back({std::move(each), mother, daughter, written_.size()});
  }

  // An instance of the term with a cell for each part. An expression takes its value from the
  // same place in `evaluated`, except in the start category, which is never evaluated.
  Value box(TermId term, std::size_t node, Cells& cells, TermId evaluated = kAny,
            std::size_t depth = 0) {
    if (kind_of(term) == Kind::shared) {
      const Node shared = store_.node(term);
      if (!cells.contains(shared.tag())) {
        const Value cell = box(shared.value(), node, cells, evaluated, depth);
        cells.emplace(shared.tag(), cell);
      }
      return cells.at(shared.tag());
    }
    evaluated = store_.untagged(evaluated);
    const bool is_compound = kind_of(term) == Kind::compound;
    Value value{term};
    if (is_compound && node != kStart && is_pending_functor(store_.node(term).label())) {
      value = {term = store_.is_closed(evaluated) ? evaluated : kAny};
    } else if (is_compound || kind_of(term) == Kind::structure) {
      constexpr std::size_t kMaxTracedDepth = 100;
      if (depth < kMaxTracedDepth || store_.tag_count(term) > 0) {
        value = box_parts(term, node, cells, evaluated, depth + 1);
      }
    }
    const Value cell = unifier_.variable(value);
    if (term != kAny) written_.push_back({cell, type_alone(store_, term), node, path_});
    return cell;
  }

  Value box_parts(TermId term, std::size_t node, Cells& cells, TermId evaluated,
                  std::size_t depth) {
    const Node whole = store_.node(term);
    const bool is_structure = kind_of(term) == Kind::structure;
    const auto evaluated_part = [&](std::size_t i) {
      if (kind_of(evaluated) != kind_of(term)) return kAny;
      const Node other = store_.node(evaluated);
      if (is_structure) return other.value_of(whole.features()[i]);
      return i < other.size() ? other.arguments()[i] : kAny;
    };
    std::vector<Value> parts;
    for (std::size_t i = 0; i < whole.size(); ++i) {
      const bool is_step = is_structure && model_.tdl;
      if (is_step) path_.push_back(whole.features()[i]);
      parts.push_back(box(whole.arguments()[i], node, cells, evaluated_part(i), depth));
      if (is_step) path_.pop_back();
    }
    return is_structure ? unifier_.structure(whole.label(), whole.features(), parts)
                        : unifier_.compound(whole.label(), parts);
  }

  Explanation::Origin origin(std::size_t i) const {
    if (i == kStart) {
      const Place place = model_.tdl ? place_of_root(model_, store_, start_) : model_.start_place;
      return {false,
              {0, nodes_[0].end},
              model_.sources.locate(place),
              {},
              instance_name(model_, place)};
    }
    const RelaxedNode& node = nodes_[i];
    return {
        !node.rule || model_.rules[*node.rule].is_lexical() || is_word_sign(store_, node.category),
        {node.start, node.end},
        model_.sources.locate(node.place),
        model_.sources.locate(node.row),
        instance_name(model_, node.place)};
  }

  void add_type(Type type, Explanation::Origin& origin) const {
    const auto definitions = store_.types()->definitions(type);
    origin.type = type_text(store_, type);
    if (!definitions.empty()) origin.type_location = model_.sources.locate(definitions[0].begin);
  }

  // The rule that meets the clash is no word, even if it is lexical.
  Explanation::Origin origin(const Written& written, std::size_t mother, TermId other) const {
    Explanation::Origin result = origin(written.node);
    if (!model_.tdl) return result;
    result.is_word = result.is_word && written.node != mother;
    const TypeHierarchy& types = *store_.types();
    const TermId whole = written.node == kStart ? start_
                         : nodes_[written.node].rule
                             ? model_.rules[nodes_[written.node].rule.value_or(RuleId{})].mother
                             : nodes_[written.node].category;
    if (const auto type = type_that_excludes(store_, types.type_of(store_, whole), written.path,
                                             types.type_of(store_, other)))
      add_type(*type, result);
    return result;
  }

  // Those that wrote something in the place that agrees with `value` and not with `other`. Failing
  // that, as when two sets narrowed each other, those that had a part in it.
  std::vector<Explanation::Origin> origins(const PlacedClash& placed, TermId value, TermId other) {
    const auto& [clash, mother, daughter, written] = placed;
    std::vector<Explanation::Origin> decisive;
    std::vector<Explanation::Origin> partial;
    // The rules above hand a sign's values on, and often ask for the same again.
    for (const Written& each : std::span(written_).first(model_.tdl ? written : written_.size())) {
      if (unifier_.identity(each.cell) != unifier_.identity(clash.place)) continue;
      if (!unifiable(unifier_, each.value, value)) continue;
      if (!unifiable(unifier_, each.value, other)) {
        decisive.push_back(origin(each, mother, other));
      } else if (!subsumes(unifier_, each.value, other)) {
        partial.push_back(origin(each, mother, other));
      }
    }
    if (decisive.empty() && clash.constraint && value == clash.expected)
      add_type(*clash.constraint, decisive.emplace_back());
    std::vector<Explanation::Origin> result = std::move(decisive.empty() ? partial : decisive);
    if (std::ranges::any_of(result, &Explanation::Origin::is_word)) {
      std::erase_if(result, [](const Explanation::Origin& each) { return !each.is_word; });
    }
    const auto order = [](const Explanation::Origin& each) {
      return std::tuple(each.span.start, each.span.end, each.location.line);
    };
    std::ranges::stable_sort(result, {}, order);
    const auto is_same = [&](const auto& a, const auto& b) { return order(a) == order(b); };
    result.erase(std::unique(result.begin(), result.end(), is_same), result.end());
    return result;
  }

  const GrammarModel& model_;
  std::span<const RelaxedNode> nodes_;
  TermId start_;
  Unifier& unifier_;
  TermStore& store_;
  const Matcher& matcher_;
  std::vector<Value> values_;
  std::vector<Written> written_;
  Path path_;  // Of the value that is being boxed.
  std::vector<PlacedClash> clashes_;
};

}  // namespace

Explanation::FailedGoal failed_goal(const GrammarModel& model, const TermStore& store, TermId goal,
                                    Explanation::Span phrase) {
  return {goal_text(store, goal), model.sources.locate(place_of_goal(store, goal)), phrase};
}

void blame(const std::shared_ptr<const GrammarModel>& model, const Sentence& sentence,
           RelaxedTree analysis, Unifier& unifier, const Matcher& matcher,
           Explanation& explanation) {
  Blame traced(*model, analysis, unifier, matcher);
  explanation.clashes = traced.clashes();
  explanation.failed_goals = traced.failed_goals();
  if (explanation.clashes.empty() && explanation.failed_goals.empty()) return;
  auto tree = std::make_shared<TreeData>(model);
  tree->set_leaves(sentence, best_path(sentence.tokens));
  traced.fill(*tree);
  if (model->has_goals) remove_hidden_nodes(*tree);
  explanation.analysis = ForestAccess::wrap(std::move(tree));
}

}  // namespace concord::detail
