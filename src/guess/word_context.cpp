#include "guess/word_context.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "grammar/matcher.hpp"
#include "lexicon/lexicon.hpp"
#include "terms/evaluate.hpp"

namespace concord::detail {
namespace {

// In daughters that are listed, matched or unified.
constexpr std::size_t kMaxContextWork = 2'000'000;

// The categories and words of a phrase's daughters, of which one covers the word.
struct Sisters {
  std::vector<TermId> terms;
  NodeId covering = NodeId::none;
  std::size_t after_covering = 0;  // How many follow that one.

  friend auto operator<=>(const Sisters&, const Sisters&) = default;
};

// One way in which a rule reads some sisters.
struct RuleMatch {
  const Sisters* sisters;
  RuleId rule;
  std::vector<StepId> steps;
};

class ContextFinder {
 public:
  ContextFinder(const ForestData& forest, std::uint32_t token, Unifier& unifier, Watch& watch)
      : forest_(forest), token_(token), unifier_(unifier), watch_(watch) {}

  WordContexts run() {
    for (const ForestEdge edge : packed_.edges(packed_.root())) {
      const NodeId top = edge.daughter();
      if (const auto known =
              unify(unifier_, unifier_.store().bare(packed_[top].category), model_.start))
        visit(top, *known);
    }
    for (std::size_t next = 0; next < agenda_.size() && spend(1); ++next) {
      const auto [phrase, known] = agenda_[next];
      for (const ForestEdge edge : packed_.edges(phrase)) {
        const Reason& reason = packed_.reason(edge);
        if (reason.rule == Reason::kEntry) {
          // Other ways to divide the word have other tokens at its position.
          if (packed_.tokens_of_entry(edge).front() == token_) result_.categories.push_back(known);
          continue;
        }
        for (const RuleMatch& match : matches(edge.item(), reason.mother)) hand_down(match, known);
      }
    }
    return std::move(result_);
  }

 private:
  bool spend(std::size_t work) {
    watch_.tick(work);
    work_ += work;
    return result_.complete = work_ <= kMaxContextWork;
  }

  void visit(NodeId phrase, TermId known) {
    if (visited_.emplace(phrase, known).second) agenda_.emplace_back(phrase, known);
  }

  std::vector<TermId> terms_of(NodeId daughter) {
    const ForestNode& node = packed_[daughter];
    if (node.role == NodeRole::phrase) return {node.category};
    std::vector<TermId> words;
    for (const std::string& spelling : forest_.tokens[node.token].spellings) {
      words.push_back(unifier_.store().word(spelling));
    }
    return words;
  }

  // Daughters are gathered from the last to the first. An item that ends before the word binds the
  // same in all that follows however it was made, so there one edge stands for all.
  std::vector<const Sisters*> sisters_of(NodeId whole) {
    std::vector<const Sisters*> result;
    std::set<std::pair<NodeId, Sisters>> seen;
    for (std::vector<std::pair<NodeId, Sisters>> stack{{whole, {}}}; !stack.empty();) {
      auto [item, later] = std::move(stack.back());
      stack.pop_back();
      if (!spend(later.terms.size() + 1)) break;
      if (item == NodeId::none) {
        std::ranges::reverse(later.terms);
        result.push_back(&*sisters_.insert(std::move(later)).first);
        continue;
      }
      for (const ForestEdge edge : packed_.edges(item)) {
        const ForestNode& daughter = packed_[edge.daughter()];
        for (const TermId term : terms_of(edge.daughter())) {
          Sisters longer = later;
          if (daughter.start <= position_ && position_ < daughter.end) {
            longer.covering = edge.daughter();
            longer.after_covering = later.terms.size();
          }
          longer.terms.push_back(term);
          if (seen.emplace(edge.item(), longer).second)
            stack.emplace_back(edge.item(), std::move(longer));
        }
        if (later.covering != NodeId::none && edge.item() < item) break;
      }
    }
    return result;
  }

  const std::vector<RuleMatch>& matches(NodeId item, TermId mother) {
    const auto [entry, is_new] = matches_.try_emplace({item, mother});
    if (!is_new) return entry->second;
    const std::set names{model_.index.name_of(unifier_.store(), mother), Name::open};
    for (const Sisters* sisters : sisters_of(item)) {
      for (const Name name : names) {
        for (const RuleId rule : model_.index.rules_for(name)) {
          if (!model_.rules[rule].is_lexical()) add_matches({sisters, rule}, mother, entry->second);
        }
      }
    }
    return entry->second;
  }

  void add_matches(const RuleMatch& empty, TermId mother, std::vector<RuleMatch>& found) {
    const std::vector<TermId>& terms = empty.sisters->terms;
    std::vector<Partial> partials;
    matcher_.open(empty.rule, partials);
    std::vector<std::pair<Partial, RuleMatch>> stack;
    stack.reserve(partials.size());
    for (const Partial partial : partials) stack.emplace_back(partial, empty);
    while (!stack.empty() && spend(1)) {
      auto [partial, match] = std::move(stack.back());
      stack.pop_back();
      partials.clear();
      const auto outcome = matcher_.advance(partial, terms[match.steps.size()], partials);
      match.steps.push_back(partial.step);
      if (match.steps.size() < terms.size()) {
        for (const Partial next : partials) stack.emplace_back(next, match);
      } else if (std::ranges::count(outcome.mothers, mother) > 0) {
        found.push_back(std::move(match));
      }
    }
  }

  void hand_down(const RuleMatch& match, TermId known) {
    const auto& [terms, covering, after_covering] = *match.sisters;
    if (!spend(terms.size())) return;
    const Rule rule = model_.rules[match.rule];
    unifier_.clear();
    Frame frame = unifier_.open_frame(rule.tag_count);
    Value covering_value;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (rule.order != nullptr) frame = matcher_.carry(match.steps[i], frame);
      const Value daughter =
          unifier_.variable(unifier_.instantiate(unifier_.store().bare(terms[i])));
      if (!unifier_.unify({matcher_.step(match.steps[i]).daughter, frame}, daughter)) return;
      if (i + after_covering + 1 == terms.size()) covering_value = daughter;
    }
    // The mother's expressions have been reduced in what is known of it.
    const Value mother{blank_expressions(unifier_.store(), rule.mother), frame};
    if (unifier_.unify(mother, unifier_.instantiate(known)))
      visit(covering, unifier_.freeze(covering_value));
  }

  const ForestData& forest_;
  std::uint32_t token_;
  std::uint32_t position_ = forest_.tokens[token_].start;
  Unifier& unifier_;
  Watch& watch_;
  const PackedForest& packed_ = forest_.packed;
  const GrammarModel& model_ = *forest_.workspace->model;
  Lexicon lexicon_{model_, unifier_};
  Matcher matcher_{model_.rules, unifier_, lexicon_.goal_runner()};

  std::vector<std::pair<NodeId, TermId>> agenda_;
  std::set<std::pair<NodeId, TermId>> visited_;
  std::set<Sisters> sisters_;
  std::map<std::pair<NodeId, TermId>, std::vector<RuleMatch>> matches_;
  std::size_t work_ = 0;
  WordContexts result_;
};

}  // namespace

WordContexts word_contexts(const ForestData& forest, std::uint32_t token, Unifier& unifier,
                           Watch& watch) {
  return ContextFinder(forest, token, unifier, watch).run();
}

}  // namespace concord::detail
