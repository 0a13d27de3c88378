// Finds the rules and entries that no parse used. A packed forest holds only what some parse uses,
// so reading its edges once covers every tree.
#include <map>
#include <mutex>
#include <set>
#include <span>

#include "concord/suite.hpp"
#include "forest/forest_data.hpp"
#include "lexicon/base_entries.hpp"
#include "lexicon/signs.hpp"
#include "terms/print.hpp"
#include "terms/walk.hpp"

namespace concord {

namespace {

// The ways in which look-up may have been asked for the tokens.
std::set<std::string> spellings_of_entry(std::span<const detail::Token> tokens) {
  std::string written;
  std::string respelled;
  for (const detail::Token& token : tokens.subspan(1)) {
    written += ' ' + token.text;
    respelled += ' ' + token.spellings.front();
  }
  std::set<std::string> result;
  for (const std::string& first : tokens.front().spellings)
    result.insert({first + written, first + respelled});
  return result;
}

}  // namespace

struct RuleUsage::State {
  explicit State(const Grammar& grammar) : model(detail::GrammarAccess::model(grammar)) {}

  void add_entry(const detail::ForestData& forest, detail::ForestEdge edge) {
    const detail::Reason& reason = forest.packed.reason(edge);
    used_clauses.insert(reason.place);
    if (!base_entries.is_lexical_rule(reason.place)) return;
    const std::scoped_lock lock(forest.workspace->mutex);
    const detail::TermId category =
        detail::Copier(forest.workspace->store, base_entries.store())(reason.mother);
    std::vector<detail::Token> tokens;
    for (const std::uint32_t token : forest.packed.tokens_of_entry(edge))
      tokens.push_back(forest.tokens[token]);
    for (const std::string& word : spellings_of_entry(tokens))
      base_entries.add(reason.place, category, word);
  }

  // A fact with a set of words is a rule for each.
  bool is_base(const detail::Rule& rule) const {
    return rule.is_lexical() &&
           (rule.daughters.size() == 1 ? base_entries.contains(rule.place, rule.daughters.front())
                                       : base_entries.contains(rule.place));
  }

  std::shared_ptr<const detail::GrammarModel> model;
  detail::BaseEntries base_entries{*model};
  std::vector<bool> used_rules = std::vector<bool>(model->rules.size());
  boost::unordered_flat_set<detail::Place> used_clauses;
  std::mutex mutex;
};

RuleUsage::RuleUsage(const Grammar& grammar) : state_(std::make_unique<State>(grammar)) {}

RuleUsage::RuleUsage(RuleUsage&&) noexcept = default;
RuleUsage& RuleUsage::operator=(RuleUsage&&) noexcept = default;
RuleUsage::~RuleUsage() = default;

void RuleUsage::add(const Forest& forest) {
  const detail::ForestData& data = detail::ForestAccess::data(forest);
  if (data.workspace->model != state_->model) throw Error("the forest is of another grammar");
  const std::scoped_lock lock(state_->mutex);
  for (std::uint32_t i = 0; i < data.packed.size(); ++i) {
    const detail::NodeId node{i};
    if (data.packed[node].role != detail::NodeRole::phrase) continue;
    for (const detail::ForestEdge edge : data.packed.edges(node)) {
      const detail::Reason& reason = data.packed.reason(edge);
      if (reason.rule == detail::Reason::kEntry) {
        state_->add_entry(data, edge);
      } else {
        state_->used_rules[static_cast<std::size_t>(reason.rule)] = true;
      }
    }
  }
}

std::vector<UnusedRule> RuleUsage::unused() const {
  const detail::GrammarModel& model = *state_->model;
  const std::scoped_lock lock(state_->mutex);
  std::multimap<detail::Place, UnusedRule> by_place;
  const auto add_unused = [&](detail::Place place, std::string text, bool is_entry) {
    by_place.emplace(place, UnusedRule{std::move(text), model.sources.locate(place), is_entry});
  };
  model.rules.for_each([&](detail::RuleId id, const detail::Rule& rule) {
    if (state_->used_rules[static_cast<std::size_t>(id)] || state_->is_base(rule) ||
        model.store.is_hidden(rule.mother))
      return;
    add_unused(rule.place, model.tdl ? instance_name(model, rule.place) : model.describe(id),
               rule.is_lexical());
  });
  for (const auto& stem :
       model.tdl ? std::span(model.tdl->stems) : std::span<const detail::TdlGrammar::Stem>()) {
    if (!state_->used_clauses.contains(stem.entry.place))
      add_unused(stem.entry.place, instance_name(model, stem.entry.place), true);
  }
  for (const detail::Clause& clause : model.word_clauses) {
    if (state_->used_clauses.contains(clause.place) || state_->base_entries.contains(clause.place))
      continue;
    add_unused(clause.place, print(model.store, clause.head, model.notation) + " :- ...", true);
  }
  std::vector<UnusedRule> rules;
  rules.reserve(by_place.size());
  for (auto& [place, rule] : by_place) rules.push_back(std::move(rule));
  return rules;
}

}  // namespace concord
