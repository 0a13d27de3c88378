#include "textbook/run.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "forest/growth_limit.hpp"
#include "terms/print.hpp"

namespace concord::detail::textbook {

Run::Run(const Setting& setting, Tables& tables, const ReadSentence& read, Trace* trace)
    : setting_(setting),
      tables_(tables),
      trace_(trace),
      sentence_(read(lexicon_, unifier_)),
      entries_(length() + 1) {
  for (const LexicalEdge& edge : sentence_.entries) {
    const Entry& entry = edge.entry;
    entries_[edge.start].push_back(
        {edge.start, edge.end, {Reason::kEntry, entry.category, entry.place, entry.weight}});
  }
  sentence_.mark_tokens_of_entries();
  for (const Token& each : sentence_.tokens) {
    std::vector<TermId>& words = spellings_.emplace_back();
    for (const std::string& spelling : each.spellings)
      words.push_back(workspace_->store.word(spelling));
    if (trace_ == nullptr) continue;
    trace_->tokens.push_back(each.text);
    if (!each.known && std::ranges::count(trace_->unknown_words, each.text) == 0)
      trace_->unknown_words.push_back(each.text);
  }
}

bool Run::knows_every_word() const { return std::ranges::all_of(sentence_.tokens, &Token::known); }

bool Run::has_word_at(Position position, TermId word) const {
  return position < length() && std::ranges::count(spellings_[position], word) > 0;
}

std::vector<Preterminal> Run::preterminals(Position start) {
  std::vector<Preterminal> found = entries_[start];
  if (start == length()) return found;
  for (const TermId spelling : spellings_[start]) {
    for (const RuleId id : tables_.first_relation(name_of(spelling))) {
      if (tables_.is_entry(id))
        found.push_back({start, start + 1, reason_for({id, {}, stepper_.lexical_mother(id)})});
    }
  }
  return found;
}

boost::container::small_vector<Name, 2> Run::names_of(PhraseId phrase) const {
  const ForestNode& node = derivations_[phrase];
  boost::container::small_vector<Name, 2> names;
  if (node.role == NodeRole::phrase) {
    names.push_back(name_of(node.category));
  } else {
    for (const TermId word : spellings_[node.start]) names.push_back(name_of(word));
  }
  return names;
}

std::vector<DottedRule> Run::advance(const DottedRule& from, PhraseId daughter) {
  tick();
  const ForestNode& node = derivations_[daughter];
  const TermId wanted = stepper_.next(from).daughter;
  if (workspace_->store.is_compound(node.category, kRest)) {
    if (rests_.empty()) rests_ = rest_categories(workspace_->store, sentence_.tokens);
    return stepper_.advance(from, rests_[node.start]);
  }
  if (kind_of(wanted) != Kind::word && node.role == NodeRole::phrase)
    return stepper_.advance(from, node.category);
  if (node.role == NodeRole::word && has_word_at(node.start, wanted))
    return stepper_.advance(from, wanted);
  return {};
}

std::vector<DottedRule> Run::begin_with(PhraseId daughter) {
  std::vector<DottedRule> begun;
  for (const Name name : names_of(daughter)) {
    for (const RuleId rule : tables_.first_relation(name)) {
      for (const DottedRule& initial : stepper_.open(rule)) {
        if (!initial.is_finished())
          std::ranges::copy(advance(initial, daughter), std::back_inserter(begun));
      }
    }
  }
  return begun;
}

Reason Run::reason_for(const DottedRule& finished) const {
  const Rule rule = model().rules[finished.rule];
  return {finished.rule, finished.mother, rule.place, rule.weight};
}

std::size_t Run::parses_with_top(PhraseId phrase) {
  const ForestNode& node = derivations_[phrase];
  if (node.role != NodeRole::phrase || node.start != 0 || node.end != length()) return 0;
  unifier_.clear();
  return stepper_.count_parses(node.category, model().start);
}

StepNumber Run::count_step() {
  constexpr std::size_t kMaxSteps = std::size_t{1} << 31U;  // They are numbered in 32 bits.
  if (useful_.size() >= std::min(switches().max_steps, kMaxSteps)) {
    throw LimitError(Limit::steps, fmt::format("stopped at the limit of {} steps", useful_.size()));
  }
  tick();
  useful_.push_back(false);
  return static_cast<StepNumber>(useful_.size());
}

void Run::add_to_trace(TraceStep step) {
  constexpr std::size_t kLongestText = 1'000'000;
  if (step.text.size() > kLongestText)
    throw LimitError(Limit::size, "stopped at a step that is over 1 MB when written out");
  step.number = useful_.size();
  std::erase(step.from, 0);
  trace_memory_ += 2 * sizeof step + step.text.size() + step.category.size() + step.action.size();
  tick(step.text.size());
  trace_->steps.push_back(std::move(step));
}

void Run::mark_useful(StepNumber step) { useful_[step - 1] = true; }

void Run::mark_path_useful(StepNumber last, const std::vector<StepNumber>& previous) {
  for (; last != 0 && !useful_[last - 1]; last = previous[last - 1]) mark_useful(last);
}

std::size_t Run::useless_steps() const {
  return static_cast<std::size_t>(std::count(useful_.begin(), useful_.end(), false));
}

std::string Run::text_of(TermId term) const {
  return print(workspace_->store, term, model().notation);
}

std::string Run::text_of(PhraseId phrase) const {
  const ForestNode& node = derivations_[phrase];
  return node.role == NodeRole::word ? token(node.start) : text_of(node.category);
}

std::vector<std::string> Run::texts_of(std::span<const Value> values) {
  std::vector<TermId> terms(values.size());
  unifier_.freeze(values, terms);
  return print(workspace_->store, terms, model().notation);
}

bool Run::append_ahead(const DottedRule& dotted, Frame frame, std::size_t skip,
                       std::vector<Value>& values) const {
  const Rule rule = tables_.rules()[dotted.rule];
  const Dot dot = stepper_.next(dotted).dot;
  const std::size_t end = rule.order == nullptr ? rule.daughters.size() : dot.daughter + 1;
  for (std::size_t i = dot.daughter + skip; i < end; ++i)
    values.push_back({rule.daughters[i], frame});
  return rule.order != nullptr && !rule.moves_after(dot).empty();
}

void Run::check_growth(RuleId rule, std::uint32_t count) {
  if (count > kUsualGrowth) suspect(rule, 1.0 * count / kMaxGrowth);
  check_growth_limit(count);
}

void Run::check_recursion(RuleId rule, std::uint32_t count, const std::string& advice) {
  constexpr std::uint32_t kMaxRounds = 25;
  constexpr std::uint32_t kOrdinary = 4;
  if (count > kOrdinary) suspect(rule, 1.0 * count / kMaxRounds);
  if (count <= kMaxRounds) return;
  throw LimitError(
      Limit::growth,
      model().sources.diagnostic(
          model().rules[rule].place,
          fmt::format(
              "stopped at the growth limit: this rule came round {} times with no word read",
              kMaxRounds),
          advice));
}

void Run::suspect(RuleId rule, double share_of_limit) {
  if (share_of_limit <= suspicion_) return;
  suspicion_ = share_of_limit;
  suspect_ = rule;
}

LimitError Run::located(const LimitError& error) const {
  const Diagnostic& cause = error.diagnostics().front();
  if (!suspect_ || cause.location.line != 0 || error.limit() == Limit::interrupted) return error;
  return {error.limit(),
          model().sources.diagnostic(model().rules[*suspect_].place,
                                     cause.message + ", while this rule kept applying")};
}

void Run::conclude() {
  std::vector<PhraseId> tops;
  for (std::uint32_t i = 0; i < derivations_.phrase_count(); ++i) {
    tops.insert(tops.end(), parses_with_top(PhraseId{i}), PhraseId{i});
  }
  packed_ = derivations_.pack(tops, watch_);
}

Forest Run::take_forest() {
  statistics_.items = useful_.size();
  statistics_.constituents = derivations_.phrase_count() - length();
  statistics_.memory = memory();
  statistics_.seconds = watch_.seconds();
  if (trace_ != nullptr) {
    for (TraceStep& step : trace_->steps) step.useful = useful_[step.number - 1];
  }
  auto forest = std::make_shared<ForestData>();
  forest->workspace = workspace_;
  forest->start = model().start;
  static_cast<Wording&>(*forest) = std::move(static_cast<Wording&>(sentence_));
  forest->packed = std::move(packed_);
  forest->statistics = statistics_;
  return ForestAccess::wrap(std::move(forest));
}

std::size_t Run::memory() const {
  return workspace_->store.memory() + stepper_.memory() + derivations_.memory() + strategy_memory_ +
         trace_memory_;
}

Error refusal(const GrammarModel& model, Strategy strategy, RuleId rule, std::string_view what) {
  return Error(model.sources.diagnostic(
      model.rules[rule].place,
      fmt::format("{} cannot take this rule: {}", to_string(strategy), what),
      "earley, left-corner and cyk take any rule"));
}

std::string spaced(std::span<const std::string> pieces) {
  std::string text;
  for (const std::string& piece : pieces) text += (text.empty() ? "" : " ") + piece;
  return text;
}

}  // namespace concord::detail::textbook
