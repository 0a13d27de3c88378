#include "chart/chart.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

template <typename T>
std::vector<T> sorted_by(std::vector<T> elements, std::uint32_t T::*key) {
  if (!std::ranges::is_sorted(elements, {}, key)) std::ranges::stable_sort(elements, {}, key);
  return elements;
}

// The elements that have this key, of a range that is sorted by it.
template <typename Range, typename T, typename Key>
std::span<const T> having(const Range& sorted, Key T::*key, Key value) {
  const auto first = std::ranges::lower_bound(sorted, value, {}, key);
  return {first,
          std::find_if(first, sorted.end(), [&](const T& each) { return each.*key != value; })};
}

// Clearing a table takes as long as it is large, which short sentences should not pay for long
// ones.
template <typename Table>
void clear_table(Table& table) {
  if (table.bucket_count() > 64 * (table.size() + 64)) table = {};
  table.clear();
}

}  // namespace

Chart::Chart(const GrammarModel& model, const Devices& devices, Unifier& unifier,
             Automaton& automaton, Predictor& predictor, Statistics& statistics)
    : model_(model),
      devices_(devices),
      unifier_(unifier),
      automaton_(automaton),
      predictor_(predictor),
      statistics_(statistics),
      look_ahead_(model.index, devices.look_ahead) {
  if (devices.demand) demand_ = std::make_unique<Demand>(model, unifier, automaton.matcher());
}

void Chart::fill(const Sentence& sentence, Watch& watch, std::span<const TermId> pieces) {
  watch_ = &watch;
  pieces_ = pieces;
  const Position length = sentence.length();
  reset(length);
  const bool checks_followers = devices_.prediction && !is_chain(sentence.tokens) && pieces.empty();
  checks_followers_until_ = checks_followers ? length : 0;
  if (checks_followers && !followers_) followers_ = std::make_unique<Followers>(model_);
  TermStore& store = unifier_.store();
  for (const Token& token : sentence.tokens) {
    const auto number = static_cast<std::uint32_t>(words_.size());
    words_.push_back({automaton_.category_of_token(store.word(token.spellings.front()),
                                                   store.word(token.spellings.back())),
                      builder_.add_node({NodeRole::word, kAny, token.start, token.end, number}),
                      token.end});
  }
  if (model_.looks_ahead()) rests_ = rest_categories(store, sentence.tokens);
  const std::vector<Word> words_by_end = sorted_by(words_, &Word::end);
  const std::vector<LexicalEdge> by_start = sorted_by(sentence.entries, &LexicalEdge::start);
  const std::vector<LexicalEdge> by_end = sorted_by(sentence.entries, &LexicalEdge::end);
  for (position_ = 0; position_ <= length; ++position_) {
    begin_position(sentence, having(by_start, &LexicalEdge::start, position_));
    add_words(having(words_by_end, &Word::end, position_));
    add_entries(sentence, having(by_end, &LexicalEdge::end, position_));
    close_position();
  }
  position_ = length;
}

void Chart::reset(std::size_t length) {
  builder_.clear();
  words_.clear();
  next_token_ = 0;
  predicted_.resize(std::max(predicted_.size(), length + 1));
  waiting_.clear();
  waiting_at_.clear();
  openings_.clear();
  beginnings_.clear();
  clear_table(opening_ids_);
  clear_table(beginning_ids_);
  clear_table(shortcuts_);
  live_groups_.clear();
  live_finishes_.clear();
  extensions_.clear();
  suspects_.clear();
}

void Chart::begin_position(const Sentence& sentence, std::span<const LexicalEdge> starting) {
  empty_phrases_made_ = 0;
  dormant_.clear();
  empty_phrases_.clear();
  awaiting_empty_.clear();
  clear_table(joined_);
  look_ahead_.begin();
  if (followers_) followers_->forget();
  for (; next_token_ < words_.size() && sentence.tokens[next_token_].start == position_;
       ++next_token_) {
    for (const Name spelling : automaton_[words_[next_token_].category].names)
      look_ahead_.add(spelling);
  }
  for (const LexicalEdge& edge : starting) {
    look_ahead_.add(model_.index.name_of(unifier_.store(), edge.entry.category));
  }
  predictor_.begin(predicted_[position_]);
  if (demand_) demand_->begin(position_, *watch_);
  const auto predict = [&](TermId category) {
    predictor_.predict(predictor_.goal_for(predictor_.restrictor().apply(unifier_, category)),
                       predicted_[position_]);
  };
  if (position_ == 0) predict(model_.start);
  std::ranges::for_each(pieces_, predict);
  const Waiting root{Name::open, NodeId::none, StateId::root, position_, 0};
  lay_dormant(root);
  await_empty(root);
}

void Chart::add_words(std::span<const Word> ending) {
  for (const Word& word : ending) {
    const Position start = builder_[word.node].start;
    BeginningId id = beginning_for(word.category, start);
    if (at(id).latest.end == position_) {
      // Two tokens here are read as one word, as "Dog" and "dog" may be, and each is a path.
      id = BeginningId{static_cast<std::uint32_t>(beginnings_.size())};
      beginnings_.push_back({word.category, start});
    }
    at(id).latest = {position_, word.node};
    new_phrases_.push_back(id);
  }
}

void Chart::add_entries(const Sentence& sentence, std::span<const LexicalEdge> ending) {
  for (const LexicalEdge& edge : ending) {
    const Entry& entry = edge.entry;
    const CategoryId category = automaton_.category_of(entry.category);
    if (!is_predicted(category, edge.start)) continue;
    const auto is_preferred_twin = [&](const LexicalEdge& other) {
      return other.first == edge.first && other.entry.category == entry.category &&
             (!model_.tdl || other.entry.place == entry.place) &&
             std::pair(-other.entry.weight, &other) < std::pair(-entry.weight, &edge);
    };
    const std::span<const std::uint32_t> tokens = sentence.tokens_of(edge);
    watch_->tick(ending.size());
    if (std::ranges::any_of(ending, is_preferred_twin) || rules_give(entry.category, tokens))
      continue;
    NodeId item = NodeId::none;
    for (const std::uint32_t token : tokens) {
      const NodeId longer =
          builder_.add_node({NodeRole::item, kAny, edge.start, words_[token].end});
      builder_.add_daughter(longer, std::exchange(item, longer), words_[token].node);
    }
    builder_.add_derivation(add_phrase(beginning_for(category, edge.start), 0), item,
                            {Reason::kEntry, entry.category, entry.place, entry.weight,
                             static_cast<std::uint32_t>(&edge - ending.data())});
  }
}

bool Chart::rules_give(TermId category, std::span<const std::uint32_t> tokens) {
  StateId state = StateId::root;
  for (const std::uint32_t token : tokens) state = automaton_.read(state, words_[token].category);
  const std::span<const Finish> finishes = automaton_.finishes(state);
  return std::ranges::find(finishes, category, &Finish::mother) != finishes.end();
}

void Chart::close_position() {
  const std::size_t first = waiting_.size();
  do {
    while (!new_items_.empty() || !new_phrases_.empty()) {
      watch_->tick();
      if (!new_items_.empty()) {
        const OpeningId item = new_items_.back();
        new_items_.pop_back();
        process_item(item);
      } else {
        const BeginningId phrase = new_phrases_.back();
        new_phrases_.pop_back();
        at(phrase).start == position_ ? offer_empty(phrase) : complete(phrase);
      }
    }
  } while (wake_dormant());
  std::ranges::sort(std::span(waiting_).subspan(first), {},
                    [](const Waiting& waiting) { return pair_key(waiting.name, waiting.item); });
  waiting_at_.push_back(added_since(first, waiting_));
}

// Earley's completer, and his scanner too, since a word is a phrase like any other.
void Chart::complete(BeginningId id) {
  if (devices_.leo && pieces_.empty() && take_shortcut(id)) return;
  const Slice extensions = extensions_of(id);
  const Latest phrase = at(id).latest;
  for (const Extension extension : extensions.of(extensions_)) {
    const bool is_same_span = at(extension.opening).start == at(id).start;
    add_item(extension.opening, extension.item, phrase.node, is_same_span ? phrase.growth : 0);
  }
  watch_->tick(extensions.size());
}

void Chart::add_item(OpeningId id, NodeId shorter, NodeId daughter, std::uint32_t growth) {
  Opening& opening = at(id);
  if (opening.latest.end != position_ && start_item(opening, growth)) new_items_.push_back(id);
  if (opening.latest.node != NodeId::none)
    builder_.add_daughter(opening.latest.node, shorter, daughter);
}

// Makes the item's node, unless it could neither finish a phrase nor go on.
bool Chart::start_item(Opening& opening, std::uint32_t growth) {
  const auto can_go_on = [&](GroupId group) { return look_ahead_.admits(automaton_[group].name); };
  const bool is_useful = opening.start == position_ || !opening.finishes.empty() ||
                         std::ranges::any_of(opening.groups.of(live_groups_), can_go_on);
  opening.latest = {position_, NodeId::none, growth};
  if (!is_useful) return false;
  opening.latest.node = builder_.add_node({NodeRole::item, kAny, opening.start, position_});
  ++statistics_.items;
  return true;
}

void Chart::process_item(OpeningId id) {
  const Opening opening = at(id);
  Waiting item{Name::open, opening.latest.node, opening.state, opening.start,
               opening.latest.growth};
  if (opening.start == position_) return lay_dormant(item);
  for (const LiveFinish& each : opening.finishes.of(live_finishes_))
    finish(each, item.item, item.growth);
  // Joining an empty phrase may add to the live groups, so they are taken by number.
  for (std::uint32_t i = opening.groups.first; i < opening.groups.end; ++i) {
    item.group = live_groups_[i];
    item.name = automaton_[item.group].name;
    if (look_ahead_.admits(item.name)) wait(item);
  }
}

void Chart::wait(const Waiting& waiting) {
  // Where only an empty phrase can come, none will look for the item later.
  if (look_ahead_.can_begin(waiting.name)) waiting_.push_back(waiting);
  for (const GoalId goal : automaton_.goals(waiting.group))
    predictor_.predict(goal, predicted_[position_]);
  if (demand_) demand_->await(automaton_.members(waiting.group), waiting.start);
  if (model_.index.is_nullable(waiting.name)) await_empty(waiting);
}

NodeId Chart::add_phrase(BeginningId id, std::uint32_t growth) {
  Beginning& phrase = at(id);
  if (phrase.latest.end == position_) return phrase.latest.node;
  const TermId category = automaton_[phrase.category].term;
  phrase.latest = {
      position_, builder_.add_node({NodeRole::phrase, category, phrase.start, position_}), growth};
  new_phrases_.push_back(id);
  ++statistics_.constituents;
  if (phrase.start == position_) ++empty_phrases_made_;
  return phrase.latest.node;
}

void Chart::finish(const LiveFinish& live, NodeId item, std::uint32_t growth) {
  const Finish& finish = live.finish;
  if (position_ < checks_followers_until_ &&
      !followers_->may_end_here(automaton_[finish.category].names[0], look_ahead_))
    return;
  if (is_node(finish.mother) &&
      (++growth > kUsualGrowth || empty_phrases_made_ > kUsualEmptyPhrases))
    check_growth(finish.rule, growth);
  builder_.add_derivation(add_phrase(live.phrase, growth), item, reason_for(finish));
}

Reason Chart::reason_for(const Finish& finish) const {
  const Rule rule = model_.rules[finish.rule];
  return {finish.rule, finish.mother, rule.place, rule.weight, finish.ordinal};
}

Slice Chart::extensions_of(BeginningId id) {
  if (at(id).extensions) return *at(id).extensions;
  const CategoryId category = at(id).category;
  const Position start = at(id).start;
  const std::size_t first = extensions_.size();
  const auto extend = [&](NodeId item, StateId state, Position from) {
    watch_->tick();
    const StateId next = automaton_.read(state, category);
    if (next == StateId::dead) return;
    const OpeningId opening = opening_for(next, from);
    sift(opening);
    if (!at(opening).groups.empty() || !at(opening).finishes.empty())
      extensions_.push_back({item, opening});
  };
  extend(NodeId::none, StateId::root, start);

  const std::span<const Waiting> all = waiting_at_[start].of(waiting_);
  const std::array<Name, 2> names = automaton_[category].names;
  const auto named = [&](Name name) { return having(all, &Waiting::name, name); };
  const bool has_any_name = names[0] == Name::open && !model_.tdl;
  std::span<const Waiting> readers = has_any_name ? all : named(names[0]);
  // An item that waits under two names still reads the category once.
  std::vector<Waiting> merged;
  if (has_any_name || (names[1] != names[0] && !named(names[1]).empty())) {
    merged.assign(readers.begin(), readers.end());
    std::ranges::copy(named(names[1]), std::back_inserter(merged));
    std::ranges::sort(merged, {}, &Waiting::item);
    const auto is_same_item = [](const Waiting& a, const Waiting& b) { return a.item == b.item; };
    merged.erase(std::unique(merged.begin(), merged.end(), is_same_item), merged.end());
    readers = merged;
  }
  for (const Waiting& reader : readers) {
    if (!merged.empty() || !automaton_.refuses(reader.group, category))
      extend(reader.item, reader.state, reader.start);
  }
  return *(at(id).extensions = added_since(first, extensions_));
}

// Keeps those of the state's rules that are predicted at the start, which must be settled.
void Chart::sift(OpeningId id) {
  Opening& opening = at(id);
  if (std::exchange(opening.is_sifted, true)) return;
  const Slice groups = automaton_.groups(opening.state);
  const std::size_t first_group = live_groups_.size();
  for (std::uint32_t i = groups.first; i < groups.end; ++i) {
    if (is_predicted(GroupId{i}, opening.start)) live_groups_.push_back(GroupId{i});
  }
  opening.groups = added_since(first_group, live_groups_);
  const std::size_t first_finish = live_finishes_.size();
  for (const Finish& each : automaton_.finishes(opening.state)) {
    if (!is_predicted(each.category, opening.start)) continue;
    live_finishes_.push_back({beginning_for(each.category, opening.start), each});
  }
  opening.finishes = added_since(first_finish, live_finishes_);
}

Chart::OpeningId Chart::opening_for(StateId state, Position start) {
  const auto [entry, is_new] = opening_ids_.try_emplace(
      pair_key(state, start), OpeningId{static_cast<std::uint32_t>(openings_.size())});
  if (is_new) openings_.push_back({state, start});
  return entry->second;
}

Chart::BeginningId Chart::beginning_for(CategoryId category, Position start) {
  const auto [entry, is_new] = beginning_ids_.try_emplace(
      pair_key(category, start), BeginningId{static_cast<std::uint32_t>(beginnings_.size())});
  if (is_new) beginnings_.push_back({category, start});
  return entry->second;
}

PackedForest Chart::forest(TermId start) {
  std::vector<NodeId> tops;
  for (const Beginning& phrase : beginnings_) {
    if (phrase.start != 0 || phrase.latest.end != position_) continue;
    const ForestNode& node = builder_[phrase.latest.node];
    if (node.role == NodeRole::phrase && !unifier_.store().is_hidden(node.category)) {
      tops.insert(tops.end(), automaton_.matcher().count_parses(node.category, start),
                  phrase.latest.node);
    }
  }
  if (shortcuts_.empty()) return builder_.finish(tops);
  return builder_.finish(tops, [this](NodeId phrase) { expand_shortcuts(phrase); });
}

PackedForest Chart::forest_of_pieces() {
  std::vector<NodeId> tops;
  boost::unordered_flat_map<TermId, bool> are_pieces;
  for (std::uint32_t i = 1; i < builder_.size(); ++i) {
    const ForestNode& node = builder_[NodeId{i}];
    if (node.role != NodeRole::phrase || node.start == node.end) continue;
    const auto [answer, is_new] = are_pieces.try_emplace(node.category);
    if (is_new && !unifier_.store().is_hidden(node.category)) {
      answer->second = std::ranges::any_of(pieces_, [&](TermId piece) {
        return automaton_.matcher().count_parses(node.category, piece) > 0;
      });
    }
    if (answer->second) tops.push_back(NodeId{i});
  }
  return builder_.finish(tops);
}

std::size_t Chart::memory() const {
  return builder_.memory() + look_ahead_.memory() +
         (predicted_.empty() ? 0 : predicted_.size() * predicted_.front().memory()) +
         bytes_in(words_, predicted_, waiting_, openings_, beginnings_, live_groups_,
                  live_finishes_, extensions_, dormant_, awaiting_empty_) +
         bytes_in_tables(opening_ids_, beginning_ids_, shortcuts_);
}

}  // namespace concord::detail
