#include "chart/engine.hpp"

#include <algorithm>
#include <new>

#include <fmt/core.h>

#include "chart/chart.hpp"
#include "lexicon/word_classes.hpp"
#include "terms/access.hpp"
#include "text/decode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxTokens = 1'000'000;

KnowsWord words_of(Lexicon& lexicon) {
  return [&lexicon](std::string_view word) { return lexicon.knows(word); };
}

Sentence with_entries(std::vector<Token> tokens, Lexicon& lexicon) {
  assign_word_classes(tokens, words_of(lexicon));
  std::vector<LexicalEdge> entries = lexicon.edges(tokens);
  return {std::move(tokens), std::move(entries)};
}

}  // namespace

class Engine::Session {
 public:
  Session(const std::shared_ptr<const GrammarModel>& model, Devices devices)
      : model_(*model),
        devices_(std::move(devices)),
        workspace_(std::make_shared<Workspace>(model)) {}

  std::shared_ptr<ForestData> parse(const ReadSentence& read, const ParseOptions& options) {
    const std::scoped_lock lock(workspace_->mutex);
    statistics_ = {};
    Watch& watch = begin(options);
    Sentence sentence = read(lexicon_, unifier_);
    // A token may be known only as a part of a longer entry.
    for (const LexicalEdge& edge : sentence.entries) {
      for (std::size_t i = edge.start; i < edge.end; ++i) sentence.tokens[i].known = true;
    }
    auto forest = std::make_shared<ForestData>();
    if (std::ranges::all_of(sentence.tokens, &Token::known)) {
      fill(sentence, watch);
      forest->packed = chart_.forest();
    }
    forest->workspace = workspace_;
    forest->tokens = std::move(sentence.tokens);
    forest->statistics = statistics_;
    forest->statistics.memory = memory();
    forest->statistics.seconds = watch.seconds();
    return forest;
  }

  std::vector<Constituent> constituents(const ReadSentence& read, const ParseOptions& options) {
    Watch& watch = begin(options);
    fill(read(lexicon_, unifier_), watch);
    std::vector<Constituent> found;
    Exporter exporter(workspace_->store, model_.notation);
    for (auto i = static_cast<std::uint32_t>(chart_.nodes().size()); i-- > 0;) {
      const ForestNode& node = chart_.nodes()[NodeId{i}];
      if (node.role == NodeRole::phrase && !workspace_->store.is_hidden(node.category))
        found.push_back({exporter(node.category), node.start, node.end});
    }
    std::ranges::stable_sort(found, [](const Constituent& a, const Constituent& b) {
      return std::pair(b.end - b.start, a.start) < std::pair(a.end - a.start, b.start);
    });
    return found;
  }

  std::size_t memory() const {
    return workspace_->store.memory() + lexicon_.memory() + predictor_.memory() +
           automaton_.memory() + chart_.memory();
  }

 private:
  Watch& begin(const ParseOptions& options) {
    unifier_.set_pulse([this] { watch_->check(); });
    return watch_.emplace(options, [this] { return memory(); });
  }

  void fill(const Sentence& sentence, Watch& watch) {
    if (sentence.tokens.size() > kMaxTokens) {
      throw LimitError(Limit::size, "the sentence is past the limit of a million tokens");
    }
    try {
      chart_.fill(sentence.tokens, sentence.entries, watch);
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
};

Sentence read_sentence(std::string_view text, const ParseOptions& options, Lexicon& lexicon) {
  const KnowsWord knows = words_of(lexicon);
  const std::string decoded = decode(std::string(text), "<sentence>");
  if (options.exact_tokens) return with_entries(tokenize_exactly(decoded, knows), lexicon);
  std::vector<Token> tokens = tokenize(decoded, knows);
  split_unknown_words(tokens, knows);
  return with_entries(std::move(tokens), lexicon);
}

Sentence read_tokens(std::span<const std::string> texts, Lexicon& lexicon) {
  const KnowsWord knows = words_of(lexicon);
  std::vector<Token> tokens;
  for (const std::string& text : texts)
    tokens.push_back(exact_token(decode(text, "<sentence>"), knows));
  return with_entries(std::move(tokens), lexicon);
}

Engine::Engine(std::shared_ptr<const GrammarModel> model, Devices devices)
    : model_(std::move(model)), devices_(std::move(devices)) {
  devices_.deferral = devices_.deferral && !model_->deferral.empty();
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
  const auto work = [&](Session& session) { return session.parse(read, options); };
  try {
    std::shared_ptr<ForestData> forest = with_session(sessions.deferring, devices, options, work);
    // Round a cycle, a deferred value may grow for ever, and that is a limit and not a count.
    if (!devices.deferral || !forest->packed.is_cyclic())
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

std::vector<Constituent> Engine::constituents(const ReadSentence& read,
                                              const ParseOptions& options) {
  const Devices exhaustive{.prediction = false, .leo = false, .deferral = false};
  return with_session(exhaustive_, exhaustive, options,
                      [&](Session& session) { return session.constituents(read, options); });
}

}  // namespace concord::detail
