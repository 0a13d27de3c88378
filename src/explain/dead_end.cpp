#include "explain/dead_end.hpp"

#include <algorithm>
#include <map>

#include "chart/chart.hpp"
#include "grammar/matcher.hpp"
#include "terms/access.hpp"
#include "terms/evaluate.hpp"

namespace concord::detail {
namespace {

class PrefixReader {
 public:
  PrefixReader(const GrammarModel& model, const Sentence& sentence, Unifier& unifier, Watch& watch)
      : model_(model),
        sentence_(sentence),
        unifier_(unifier),
        store_(unifier.store()),
        watch_(watch),
        columns_(sentence.tokens.size() + 1) {}

  Explanation::DeadEnd read() {
    predict(model_.start);
    close();
    std::size_t farthest = 0;
    for (position_ = 1; position_ < columns_.size(); ++position_) {
      for (const std::string& spelling : sentence_.tokens[position_ - 1].spellings) {
        add_phrase({store_.word(spelling), position_ - 1});
      }
      for (const auto& [start, end, entry] : sentence_.entries) {
        if (end == position_) add_phrase({entry.category, start});
      }
      close();
      if (columns_[position_].could_end || !columns_[position_].waiting.empty()) {
        farthest = position_;
      }
    }
    return report(farthest);
  }

 private:
  struct Item {
    Partial partial;
    std::size_t start;
    TermId goal = kAny;
    std::uint32_t growth = 0;
  };
  struct Phrase {
    TermId category;
    std::size_t start;
    std::uint32_t growth = 0;
  };
  struct Column {
    std::map<Name, std::vector<Item>> waiting;
    bool could_end = false;
  };

  Name name_of(TermId term) const { return model_.index.name_of(store_, term); }

  void close() {
    while (!items_.empty() || !phrases_.empty()) {
      if (!items_.empty()) {
        const Item item = items_.back();
        items_.pop_back();
        wait(item);
      } else {
        const Phrase phrase = phrases_.back();
        phrases_.pop_back();
        complete(phrase);
      }
    }
    seen_.clear();
    goals_.clear();
    opened_.clear();
    empty_phrases_.clear();
  }

  void add_item(const Item& item) {
    if (seen_.emplace(item.partial.step, item.partial.bindings, item.start).second) {
      items_.push_back(item);
    }
  }

  void add_phrase(Phrase phrase) {
    phrase.category = model_.deferral.strip(unifier_, phrase.category);
    if (seen_.emplace(StepId{~0U}, phrase.category, phrase.start).second) {
      phrases_.push_back(phrase);
    }
  }

  void wait(Item item) {
    unifier_.clear();
    item.goal =
        unifier_.freeze({matcher_.step(item.partial.step).daughter, matcher_.load(item.partial)});
    columns_[position_].waiting[name_of(item.goal)].push_back(item);
    for (const Phrase& phrase : empty_phrases_) advance(item, phrase);
    if (kind_of(item.goal) != Kind::word) predict(item.goal);
  }

  void predict(TermId goal) {
    if (!goals_.insert(goal).second) return;
    const auto open = [&](RuleId id) {
      watch_.tick();
      const Rule rule = model_.rules[id];
      if (opened_.contains(id) || (rule.is_lexical() && !is_next(rule.daughters.front())) ||
          !unifiable(unifier_, goal, blank_expressions(store_, rule.mother))) {
        return;
      }
      opened_.insert(id);
      std::vector<Partial> partials;
      matcher_.open(id, partials);
      for (const Partial partial : partials) add_item({partial, position_});
      if (const auto mother = matcher_.empty_mother(id)) add_phrase({*mother, position_});
    };
    if (name_of(goal) == Name::open) {
      model_.rules.for_each([&](RuleId id, const Rule&) { open(id); });
    } else {
      std::ranges::for_each(model_.index.rules_for(name_of(goal)), open);
      std::ranges::for_each(model_.index.rules_for(Name::open), open);
    }
  }

  bool is_next(TermId word) const {
    if (position_ == sentence_.tokens.size()) return false;
    const std::vector<std::string>& spellings = sentence_.tokens[position_].spellings;
    return std::ranges::find(spellings, store_.text(word)) != spellings.end();
  }

  void complete(const Phrase& phrase) {
    const bool is_word = kind_of(phrase.category) == Kind::word;
    if (phrase.start == position_) empty_phrases_.push_back(phrase);
    if (phrase.start == 0 && !is_word && unifiable(unifier_, model_.start, phrase.category)) {
      columns_[position_].could_end = true;
    }
    const Name name = name_of(phrase.category);
    for (const auto& [wanted, items] : columns_[phrase.start].waiting) {
      if (wanted != name && wanted != Name::open && name != Name::open) continue;
      for (const Item& item : items) advance(item, phrase);
    }
  }

  void advance(const Item& item, const Phrase& phrase) {
    watch_.tick();
    next_.clear();
    const Matcher::Outcome outcome = matcher_.advance(item.partial, phrase.category, next_);
    const std::uint32_t growth = 1 + std::max(item.start == phrase.start ? phrase.growth : 0,
                                              phrase.start == position_ ? item.growth : 0);
    if (outcome.matched && growth > kMaxGrowth) {
      const Place place = model_.rules[matcher_.step(item.partial.step).rule].place;
      throw LimitError(Limit::growth,
                       model_.sources.diagnostic(
                           place, "this rule kept building new categories over the same words"));
    }
    for (const Partial partial : next_) add_item({partial, item.start, kAny, growth});
    if (outcome.mother) add_phrase({*outcome.mother, item.start, growth});
  }

  // What the rules that have read some words wait for. What those categories begin with would
  // only lengthen the list.
  Explanation::DeadEnd report(std::size_t position) {
    Explanation::DeadEnd result{.position = position, .could_end = columns_[position].could_end};
    Exporter exporter(store_, model_.notation);
    if (position == 0) result.expected_categories.push_back(exporter(model_.start));
    for (const auto& [name, items] : columns_[position].waiting) {
      std::vector<TermId> goals;
      for (const Item& item : items) {
        if (item.start < position) add_most_general(item.goal, goals);
      }
      for (const TermId goal : goals) {
        if (kind_of(goal) == Kind::word) {
          result.expected_words.emplace_back(store_.text(goal));
        } else {
          result.expected_categories.push_back(exporter(goal));
        }
      }
    }
    return result;
  }

  void add_most_general(TermId goal, std::vector<TermId>& goals) {
    watch_.tick(goals.size());
    if (std::ranges::any_of(goals, [&](TermId old) { return subsumes(unifier_, old, goal); })) {
      return;
    }
    std::erase_if(goals, [&](TermId old) { return subsumes(unifier_, goal, old); });
    goals.push_back(goal);
  }

  const GrammarModel& model_;
  const Sentence& sentence_;
  Unifier& unifier_;
  TermStore& store_;
  Watch& watch_;
  Matcher matcher_{model_.rules, unifier_};
  std::vector<Column> columns_;
  std::vector<Partial> next_;

  // For the position.
  std::size_t position_ = 0;
  std::vector<Item> items_;
  std::vector<Phrase> phrases_;
  std::vector<Phrase> empty_phrases_;
  boost::unordered_flat_set<std::tuple<StepId, TermId, std::size_t>> seen_;
  boost::unordered_flat_set<TermId> goals_;
  boost::unordered_flat_set<RuleId> opened_;
};

}  // namespace

Explanation::DeadEnd find_dead_end(const GrammarModel& model, const Sentence& sentence,
                                   Unifier& unifier, Watch& watch) {
  return PrefixReader(model, sentence, unifier, watch).read();
}

std::vector<Constituent> fewest_covering(std::span<const Constituent> phrases, std::size_t length) {
  struct Best {
    std::pair<std::size_t, std::size_t> left_out_and_used;
    const Constituent* first = nullptr;
  };
  std::vector<std::vector<const Constituent*>> starting(length + 1);
  for (const Constituent& phrase : phrases) {
    if (phrase.start < phrase.end) starting[phrase.start].push_back(&phrase);
  }
  std::vector<Best> best(length + 1);  // For the tokens from each position on.
  for (std::size_t i = length; i-- > 0;) {
    best[i] = {best[i + 1].left_out_and_used};
    ++best[i].left_out_and_used.first;
    for (const Constituent* phrase : starting[i]) {
      Best offer{best[phrase->end].left_out_and_used, phrase};
      ++offer.left_out_and_used.second;
      const bool is_simpler =
          best[i].first != nullptr && best[i].first->end == phrase->end && phrase->end > i + 1;
      if (offer.left_out_and_used < best[i].left_out_and_used || is_simpler) best[i] = offer;
    }
  }
  std::vector<Constituent> cover;
  for (std::size_t i = 0; i < length; i = best[i].first != nullptr ? best[i].first->end : i + 1) {
    if (best[i].first != nullptr) cover.push_back(*best[i].first);
  }
  return cover;
}

}  // namespace concord::detail
