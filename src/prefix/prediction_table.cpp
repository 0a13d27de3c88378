#include "prefix/prediction_table.hpp"

#include <array>

#include "terms/evaluate.hpp"

namespace concord::detail {
namespace {

template <typename Map, typename Work>
auto remembered(Map& answers, typename Map::key_type question, Work work) {
  const auto found = answers.find(question);
  return found != answers.end() ? found->second : answers.emplace(question, work()).first->second;
}

template <typename Map>
std::size_t bytes_in(const Map& map) {
  return map.bucket_count() * sizeof(typename Map::value_type);
}

}  // namespace

PredictionTable::PredictionTable(const GrammarModel& model, std::optional<TermId> start)
    : model_(model),
      start_(start.value_or(model.start)),
      store_(&model.store),
      families_(model.index.category_names()) {}

SymbolId PredictionTable::symbol(TermId term) {
  return remembered(symbol_ids_, term, [&] {
    symbols_.push_back({term, model_.index.name_of(store_, term), quick_check_.signature_of(term)});
    return SymbolId{static_cast<std::uint32_t>(symbols_.size() - 1)};
  });
}

TermId PredictionTable::lone_mother(RuleId rule) {
  unifier_.clear();
  const Frame frame = unifier_.open_frame(model_.rules[rule].tag_count);
  return evaluate(unifier_, unifier_.freeze({model_.rules[rule].mother, frame}));
}

bool PredictionTable::may_unify(SymbolId a, SymbolId b) const {
  if (is_word(a) || is_word(b)) return a == b;
  return !(*this)[a].signature.clashes_with((*this)[b].signature);
}

bool PredictionTable::unifies(SymbolId a, SymbolId b) {
  return may_unify(a, b) && remembered(unifiable_, pair_key(a, b), [&] {
           return unifiable(unifier_, (*this)[a].term, (*this)[b].term);
         });
}

bool PredictionTable::is_sentence(SymbolId phrase) {
  if (!unifies(symbol(start_), phrase)) return false;
  try {
    return !model_.has_goals || matcher_.count_parses((*this)[phrase].term, start_) > 0;
  } catch (const GoalError&) {
    return false;
  }
}

bool PredictionTable::subsumes(SymbolId general, SymbolId specific) {
  if (general == specific) return true;
  return (*this)[general].signature.is_within((*this)[specific].signature) &&
         remembered(subsumed_, pair_key(general, specific), [&] {
           return detail::subsumes(unifier_, (*this)[general].term, (*this)[specific].term);
         });
}

ArcId PredictionTable::arc_of(Partial partial) {
  return remembered(arc_ids_, pair_key(partial.step, partial.bindings), [&] {
    const Step step = matcher_.step(partial.step);
    unifier_.clear();
    const Frame frame = matcher_.load(partial);
    const std::array whole{Value{model_.rules[step.rule].mother, frame},
                           Value{step.daughter, frame}};
    const TermId link = restrictor_.restrict(unifier_.freeze_group(whole), kMaxDepth + 1);
    unifier_.clear();
    const Parts parts = unifier_.parts(unifier_.instantiate(link));
    const SymbolId mother = symbol(unifier_.freeze(parts[0]));
    arcs_.push_back({partial, step, mother, symbol(unifier_.freeze(parts[1])), link});
    return ArcId{static_cast<std::uint32_t>(arcs_.size() - 1)};
  });
}

const PredictionTable::Family& PredictionTable::family_of(Name name) {
  std::optional<Family>& known = families_[static_cast<std::size_t>(name)];
  if (known) return *known;
  Family family;
  std::vector<Partial> partials;
  for (const RuleId rule : model_.index.rules_for(name)) {
    if (is_single_entry(model_.rules[rule])) continue;
    matcher_.open(rule, partials);
    for (const TermId mother : matcher_.empty_mothers(rule)) {
      family.empty_phrases.push_back({rule, category(mother)});
    }
  }
  for (const Partial partial : partials) family.arcs.push_back(arc_of(partial));
  return known.emplace(std::move(family));
}

const PredictionTable::Expansion& PredictionTable::expand(SymbolId prediction) {
  return *remembered(expansion_of_, prediction, [&]() -> const Expansion* {
    Expansion& expansion = expansions_.emplace_back();
    const auto add_family = [&](Name name) {
      const Family& family = family_of(name);
      for (const ArcId arc : family.arcs) {
        if (!may_unify((*this)[arc].mother, prediction)) continue;
        const std::optional<SymbolId> first = follow_link((*this)[arc], prediction);
        if (first) expansion.initial_arcs.push_back({arc, *first});
      }
      for (const EmptyPhrase& empty : family.empty_phrases) {
        if (unifies(prediction, empty.category)) expansion.empty_phrases.push_back(empty);
      }
    };
    if (is_word(prediction)) return &expansion;
    if ((*this)[prediction].name == Name::open) {
      for (std::uint32_t name = 0; name < families_.size(); ++name) add_family(Name{name});
    } else {
      add_family((*this)[prediction].name);
      add_family(Name::open);
    }
    initial_arc_count_ += expansion.initial_arcs.capacity();
    return &expansion;
  });
}

std::optional<SymbolId> PredictionTable::predict_daughter(ArcId arc, SymbolId prediction) {
  if (!may_unify((*this)[arc].mother, prediction)) return std::nullopt;
  return remembered(daughter_predictions_, pair_key(arc, prediction),
                    [&] { return follow_link((*this)[arc], prediction); });
}

std::optional<SymbolId> PredictionTable::follow_link(const Arc& arc, SymbolId prediction) {
  unifier_.clear();
  const Parts link = unifier_.parts(unifier_.instantiate(arc.link));
  if (!unifier_.unify(link[0], unifier_.instantiate((*this)[prediction].term))) return std::nullopt;
  return restrict(unifier_.freeze(link[1]));
}

const PredictionTable::Advance& PredictionTable::advance(ArcId arc, SymbolId daughter) {
  if (!may_unify((*this)[arc].daughter, daughter)) return outcomes_.front();
  return *remembered(advances_, pair_key(arc, daughter), [&]() -> const Advance* {
    std::vector<Partial> partials;
    const Matcher::Outcome outcome =
        matcher_.advance((*this)[arc].partial, (*this)[daughter].term, partials);
    if (!outcome.matched) return &outcomes_.front();
    Advance& advance = outcomes_.emplace_back();
    for (const TermId mother : outcome.mothers) advance.mothers.push_back(category(mother));
    for (const Partial partial : partials) advance.arcs.push_back(arc_of(partial));
    return &advance;
  });
}

std::size_t PredictionTable::memory() const {
  return store_.memory() + lexicon_.memory() + matcher_.memory() +
         symbols_.size() * sizeof(Symbol) + arcs_.size() * sizeof(Arc) +
         expansions_.size() * sizeof(Expansion) + initial_arc_count_ * sizeof(InitialArc) +
         outcomes_.size() * 2 * sizeof(Advance) + bytes_in(symbol_ids_) + bytes_in(arc_ids_) +
         bytes_in(expansion_of_) + bytes_in(advances_) + bytes_in(daughter_predictions_) +
         bytes_in(unifiable_) + bytes_in(subsumed_);
}

}  // namespace concord::detail
