#include "chart/engine.hpp"

#include <algorithm>
#include <map>
#include <new>

#include <fmt/core.h>

#include "chart/chart.hpp"
#include "forest/unpacker.hpp"
#include "lexicon/signs.hpp"
#include "terms/access.hpp"

namespace concord::detail {
namespace {

Devices exhaustive_devices() { return {.prediction = false, .leo = false, .deferral = false}; }

std::vector<double> token_weights(std::span<const Token> tokens) {
  std::vector<double> weights;
  if (std::ranges::all_of(tokens, [](const Token& each) { return each.weight == 1; }))
    return weights;
  for (const Token& token : tokens) weights.push_back(token.weight);
  return weights;
}

// A phrase's positions, or if they are a lattice's, its characters.
class PhraseBounds {
 public:
  explicit PhraseBounds(const Sentence& sentence)
      : sentence_(sentence), places_(sentence.is_divided ? sentence.length() + 1 : 0) {
    for (const Token& token : places_.empty() ? std::span<const Token>() : sentence.tokens) {
      places_[token.start].begin = token.characters.begin;
      places_[token.end].end = token.characters.end;
    }
  }

  Characters of(const ForestNode& node) const {
    if (places_.empty()) return {node.start, node.end};
    const std::size_t end = places_[node.end].end;
    return sentence_.text->origin_of(
        {node.start == node.end ? end : std::min(places_[node.start].begin, end), end});
  }

 private:
  const Sentence& sentence_;
  std::vector<Characters> places_;  // Where what starts at a position begins, and what ends, ends.
};

}  // namespace

class Engine::Session {
 public:
  Session(const std::shared_ptr<const GrammarModel>& model, Devices devices)
      : model_(*model),
        devices_(std::move(devices)),
        workspace_(std::make_shared<Workspace>(model)) {}

  std::shared_ptr<ForestData> parse(const ReadSentence& read, const ParseOptions& options,
                                    TermId start, std::span<const TermId> pieces = {}) {
    const std::scoped_lock lock(workspace_->mutex);
    statistics_ = {};
    Watch& watch = begin(options);
    Sentence sentence = read(lexicon_, unifier_);
    sentence.mark_tokens_of_entries();
    auto forest = std::make_shared<ForestData>();
    if (!pieces.empty() || std::ranges::all_of(sentence.tokens, &Token::known)) {
      fill(sentence, watch, pieces);
      forest->packed = pieces.empty() ? chart_.forest(start) : chart_.forest_of_pieces();
      if (model_.tdl) {
        const bool seeks_roots = pieces.empty() && start == model_.start;
        forest->packed = unpacker().unpack(forest->packed,
                                           seeks_roots ? model_.roots : std::span<const TermId>(),
                                           sentence.length(), watch);
      }
      forest->packed.set_token_weights(token_weights(sentence.tokens));
    }
    forest->start = start;
    forest->workspace = workspace_;
    static_cast<Wording&>(*forest) = std::move(static_cast<Wording&>(sentence));
    forest->statistics = statistics_;
    forest->statistics.memory = memory();
    forest->statistics.seconds = watch.seconds();
    return forest;
  }

  std::vector<Constituent> constituents(const ReadSentence& read, const ParseOptions& options) {
    const std::scoped_lock lock(workspace_->mutex);
    Watch& watch = begin(options);
    const Sentence sentence = read(lexicon_, unifier_);
    fill(sentence, watch);
    const PhraseBounds bounds(sentence);
    std::vector<Constituent> found;
    Exporter exporter(workspace_->store, model_.notation);
    for (auto i = static_cast<std::uint32_t>(chart_.nodes().size()); i-- > 0;) {
      const ForestNode& node = chart_.nodes()[NodeId{i}];
      if (node.role != NodeRole::phrase || workspace_->store.is_hidden(node.category)) continue;
      if (awaits_affix(workspace_->store, node.category)) continue;  // It is only a part of a word.
      const auto [start, end] = bounds.of(node);
      found.push_back({exporter(node.category), start, end});
    }
    std::ranges::stable_sort(found, [](const Constituent& a, const Constituent& b) {
      return std::pair(b.end - b.start, a.start) < std::pair(a.end - a.start, b.start);
    });
    return found;
  }

  Wording wording(const ReadSentence& read, const ParseOptions& options) {
    const std::scoped_lock lock(workspace_->mutex);
    begin(options);
    return read(lexicon_, unifier_);
  }

  std::vector<Extent> extents(const ReadSentence& read, const ParseOptions& options) {
    const std::scoped_lock lock(workspace_->mutex);
    Watch& watch = begin(options);
    fill(read(lexicon_, unifier_), watch);
    std::map<std::pair<std::uint32_t, std::uint32_t>, bool> found;
    boost::unordered_flat_map<TermId, bool> are_sentences;
    for (std::uint32_t i = 0; i < chart_.nodes().size(); ++i) {
      const ForestNode& node = chart_.nodes()[NodeId{i}];
      if (node.role != NodeRole::phrase || node.start == node.end ||
          workspace_->store.is_hidden(node.category))
        continue;
      const auto [answer, is_new] = are_sentences.try_emplace(node.category);
      if (is_new)
        answer->second = automaton_.matcher().count_parses(node.category, model_.start) > 0;
      found[{node.start, node.end}] |= answer->second;
    }
    std::vector<Extent> result;
    result.reserve(found.size());
    for (const auto& [span, is_sentence] : found)
      result.push_back({span.first, span.second, is_sentence});
    return result;
  }

  std::size_t memory() const {
    return workspace_->store.memory() + lexicon_.memory() + predictor_.memory() +
           automaton_.memory() + chart_.memory() + (unpacker_ ? unpacker_->memory() : 0);
  }

 private:
  Unpacker& unpacker() { return unpacker_ ? *unpacker_ : unpacker_.emplace(model_, unifier_); }

  Watch& begin(const ParseOptions& options) {
    unifier_.set_pulse([this] { watch_->check(); });
    return watch_.emplace(options, [this] { return memory(); });
  }

  void fill(const Sentence& sentence, Watch& watch, std::span<const TermId> pieces = {}) {
    try {
      chart_.fill(sentence, watch, pieces);
    } catch (const LimitError& error) {
      if (model_.has_goals && error.diagnostics().front().location.line != 0) throw;
      const bool is_in_rule = error.limit() == Limit::size || error.limit() == Limit::steps;
      const std::optional<RuleId> rule =
          is_in_rule ? automaton_.current_rule() : chart_.growing_rule();
      if (!rule || error.limit() == Limit::interrupted) throw;
      if (chart_.growing_rule()) throw at_growing_rule(error, model_, *rule);
      const std::string& message = error.diagnostics().front().message;
      throw LimitError(error.limit(), model_.sources.diagnostic(model_.rules[*rule].place,
                                                                message + ", in this rule"));
    }
  }

  const GrammarModel& model_;
  Devices devices_;
  Statistics statistics_;
  std::optional<Watch> watch_;  // Of the sentence at hand.
  std::shared_ptr<Workspace> workspace_;
  Unifier unifier_{workspace_->store};
  Lexicon lexicon_{model_, unifier_};
  QuickCheck quick_check_{model_, workspace_->store};
  Predictor predictor_{model_, devices_, unifier_, quick_check_, statistics_};
  Automaton automaton_{model_,       devices_,   unifier_,   lexicon_.goal_runner(),
                       quick_check_, predictor_, statistics_};
  Chart chart_{model_, devices_, unifier_, automaton_, predictor_, statistics_};
  std::optional<Unpacker> unpacker_;
};

Engine::Engine(std::shared_ptr<const GrammarModel> model, Devices devices)
    : model_(std::move(model)), devices_(std::move(devices)) {
  devices_.deferral = devices_.deferral && (model_->tdl || !model_->deferral.empty());
  // Whole rules bind nothing before their last daughter, so they have little to predict by.
  if (model_->tdl) devices_.prediction = devices_.leo = false;
}

Engine::~Engine() = default;

template <typename Work>
auto Engine::with_session(std::unique_ptr<Session>& slot, const Devices& devices,
                          const ParseOptions& options, Work work) {
  if (slot && (!devices.cache || slot->memory() > std::min(kCacheBudget, options.max_memory / 4)))
    slot.reset();
  try {
    // It goes back into its slot only if the work ends well.
    std::unique_ptr<Session> session =
        slot ? std::move(slot) : std::make_unique<Session>(model_, devices);
    auto result = work(*session);
    slot = std::move(session);
    return result;
  } catch (const std::bad_alloc&) {
    throw LimitError(Limit::memory, "stopped at the memory limit of the system");
  }
}

// It takes long to find that a rule grows, so once demand has stopped one it goes first.
Forest Engine::parse(const ReadSentence& read, const ParseOptions& options) {
  const auto parse_by = [&](bool demand) {
    Devices devices = devices_;
    devices.demand = demand;
    return parse_with(demand ? demanding_ : usual_, std::move(devices), read, options);
  };
  try {
    return parse_by(needs_demand_);
  } catch (const LimitError& first) {
    if (first.limit() != Limit::growth || !devices_.prediction) throw;
    try {
      Forest forest = parse_by(!needs_demand_);
      needs_demand_ = true;
      return forest;
    } catch (const LimitError& second) {
      if (needs_demand_ || second.limit() == Limit::interrupted) throw;
    }
    throw;
  }
}

Forest Engine::parse_with(Sessions& sessions, Devices devices, const ReadSentence& read,
                          const ParseOptions& options) {
  const auto work = [&](Session& session) { return session.parse(read, options, model_->start); };
  try {
    std::shared_ptr<ForestData> forest = with_session(sessions.deferring, devices, options, work);
    // Round a cycle, a deferred value may grow for ever, and that is a limit and not a count.
    if (!devices.deferral || !forest->packed.is_cyclic() || model_->tdl)
      return ForestAccess::wrap(std::move(forest));
  } catch (const DeferralFailed&) {
    // Only the values themselves can tell whether two analyses are one tree.
  } catch (const GoalError&) {
    // A builder may have had a stand-in where the real value would have served.
    if (!devices.deferral || !model_->deferral.has_stand_ins()) throw;
  }
  devices.deferral = false;
  return ForestAccess::wrap(with_session(sessions.undeferred, devices, options, work));
}

Wording Engine::wording(const ReadSentence& read, const ParseOptions& options) {
  return with_session(usual_.deferring, devices_, options,
                      [&](Session& session) { return session.wording(read, options); });
}

std::vector<Engine::Extent> Engine::extents(const ReadSentence& read, const ParseOptions& options) {
  return with_session(exhaustive_, exhaustive_devices(), options,
                      [&](Session& session) { return session.extents(read, options); });
}

Forest Engine::phrases(const ReadSentence& read, const ParseOptions& options) {
  const auto work = [&](Session& session) { return session.parse(read, options, kAny); };
  return ForestAccess::wrap(with_session(exhaustive_, exhaustive_devices(), options, work));
}

Forest Engine::pieces(const ReadSentence& read, std::span<const TermId> categories,
                      const ParseOptions& options) {
  const auto work = [&](Session& session) {
    return session.parse(read, options, kAny, categories);
  };
  Devices devices = devices_;
  try {
    return ForestAccess::wrap(with_session(usual_.deferring, devices, options, work));
  } catch (const DeferralFailed&) {
    devices.deferral = false;
    return ForestAccess::wrap(with_session(usual_.undeferred, devices, options, work));
  }
}

std::vector<Constituent> Engine::constituents(const ReadSentence& read,
                                              const ParseOptions& options) {
  return with_session(exhaustive_, exhaustive_devices(), options,
                      [&](Session& session) { return session.constituents(read, options); });
}

}  // namespace concord::detail
