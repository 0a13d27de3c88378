#include "generate/enumerator.hpp"

#include <algorithm>
#include <map>

namespace concord::detail {

Enumerator::Enumerator(PredictionTable& table, std::span<const Word> words, std::size_t shortest,
                       std::size_t longest, Watch& watch, Filter filter)
    : table_(table),
      lengths_(table, words, watch),
      length_(shortest),
      longest_(longest),
      filter_(std::move(filter)) {
  std::map<std::vector<SymbolId>, std::size_t> numbers;
  for (const Word& word : words) {
    const auto [entry, is_new] = numbers.try_emplace(word.symbols(), groups_.size());
    if (is_new || filter_) groups_.push_back({entry->first});
    groups_[filter_ ? groups_.size() - 1 : entry->second].members.push_back(&word);
  }
}

std::optional<std::vector<std::string>> Enumerator::next(Watch& watch) {
  for (bool is_found = next_member(); !is_found;) {
    if (length_ > longest_) return std::nullopt;
    const bool is_fresh = !chart_;
    PrefixChart& chart = chart_ ? *chart_ : begin_length(watch);
    is_found = length_ == 0 ? is_fresh && chart.is_sentence() : next_pattern(chart, watch);
    if (is_found) break;
    // If nothing was too long for this length, then nothing is longer.
    if (length_ > 0 && !chart.has_met_bound()) longest_ = length_;
    ++length_;
    chart_.reset();
  }
  return chosen_words();
}

std::vector<std::string> Enumerator::chosen_words() const {
  std::vector<std::string> tokens;
  tokens.reserve(choices_.size());
  for (const Choice& choice : choices_) {
    tokens.push_back(groups_[choice.group].members[choice.member]->text);
  }
  return tokens;
}

PrefixChart& Enumerator::begin_length(Watch& watch) {
  return chart_.emplace(table_, watch,
                        LengthBound{length_, [this](ArcId arc) { return lengths_.of(arc); }});
}

// Counts through the members of the chosen groups, the last token fastest.
bool Enumerator::next_member() {
  for (std::size_t i = choices_.size(); i-- > 0;) {
    if (++choices_[i].member < groups_[choices_[i].group].members.size()) return true;
    choices_[i].member = 0;
  }
  return false;
}

// Moves to the next sequence of groups that is a sentence of the present length.
bool Enumerator::next_pattern(PrefixChart& chart, Watch& watch) {
  for (std::size_t number = 0;; watch.tick()) {
    if (choices_.size() == length_ || number == groups_.size()) {
      if (choices_.empty()) return false;
      number = choices_.back().group + 1;
      choices_.pop_back();
      chart.pop();
    } else if (!try_group(chart, number, watch)) {
      ++number;
    } else if (choices_.size() < length_) {
      number = 0;
    } else if (chart.is_sentence()) {
      return true;
    }
  }
}

bool Enumerator::try_group(PrefixChart& chart, std::size_t number, Watch& watch) {
  std::vector<PrefixChart::Leaf> leaves;
  for (const SymbolId symbol : groups_[number].symbols) {
    if (chart.expects(symbol)) leaves.push_back({symbol, static_cast<std::uint32_t>(chart.size())});
  }
  if (leaves.empty()) return false;
  choices_.push_back({number});
  if (filter_ && !filter_(chosen_words())) {
    choices_.pop_back();
    return false;
  }
  chart.push(leaves, watch);
  return true;
}

}  // namespace concord::detail
