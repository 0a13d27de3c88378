#include "prefix/word_counts.hpp"

#include <algorithm>
#include <array>

#include "text/capital.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr double kDiscount = 0.75;

char32_t initial_of(std::string_view word) { return lower_case(first_character(word).code); }

}  // namespace

WordCounts::WordCounts(const CountsFile& file) {
  using Cells = CountsFile::Cells;
  add_word(1, kSentenceEdge);
  add_word(1, " ");
  file.for_each_row("[words]", [&](double count, Cells cells) { add_word(count, cells[0]); });
  file.for_each_row("[after]",
                    [&](double total, Cells cells) { add_followers(file, total, cells); });
  file.for_each_row("[entries]", [&](double, Cells cells) {
    std::vector<WordId>& words = entries_[std::string(cells[0])];
    for (const std::string_view word : cells.subspan(1)) words.push_back(find(std::string(word)));
    std::erase(words, WordId::uncounted);
  });
  file.for_each_row("[writing]", [&](double, Cells cells) {
    if (cells[0] == "capital") {
      has_capitals_ = true;
    } else if (cells[0] == "joined" && cells.size() == 2) {
      joined_.emplace(cells[1]);
    } else {
      file.refuse(cells[0], "expected capital, or joined and a word");
    }
  });
}

void WordCounts::add_word(double count, std::string_view text) {
  const auto [entry, is_new] =
      ids_.try_emplace(std::string(text), WordId{static_cast<std::uint32_t>(words_.size())});
  if (is_new) words_.push_back({entry->first, 0});
  words_[static_cast<std::size_t>(entry->second)].count += count;
  initials_[initial_of(text)] += count;
  total_ += count;
}

void WordCounts::add_followers(const CountsFile& file, double total, CountsFile::Cells cells) {
  const std::vector<std::string_view> context = split_at_space(cells[0]);
  if (context.empty() || context.size() > 2 || cells.size() % 2 == 0)
    file.refuse(cells[0], "expected one or two words, and then counts and words in turn");
  Followers followers;
  for (std::size_t i = 1; i < cells.size(); i += 2) {
    const double share = (file.count_in(cells[i]) - kDiscount) / total;
    followers.shares.emplace_back(find(std::string(cells[i + 1])), share);
    followers.rest -= share;
    if (followers.rest <= 0) file.refuse(cells[i], "these counts add up to more than their total");
  }
  std::ranges::sort(followers.shares);
  const WordId last = find(std::string(context.back()));
  (context.size() == 1 ? after_one_[last]
                       : after_two_[pair_key(find(std::string(context.front())), last)]) =
      std::move(followers);
}

WordId WordCounts::find(const std::string& word) const {
  const auto found = ids_.find(word);
  return found == ids_.end() ? WordId::uncounted : found->second;
}

WordId WordCounts::find(const Token& token) const {
  const WordId first = find(token.spellings.front());
  const WordId last = find(token.spellings.back());
  return frequency(first) < frequency(last) ? last : first;
}

double WordCounts::Followers::share_of(WordId word) const {
  const auto found = std::ranges::lower_bound(shares, std::pair(word, 0.0));
  return found != shares.end() && found->first == word ? found->second : 0;
}

std::array<const WordCounts::Followers*, 2> WordCounts::followers_of(
    std::span<const WordId> before) const {
  const auto back = [&](std::size_t steps) {
    return steps > before.size() ? WordId::edge : before[before.size() - steps];
  };
  const auto one = after_one_.find(back(1));
  const auto two = after_two_.find(pair_key(back(2), back(1)));
  return {one == after_one_.end() ? nullptr : &one->second,
          two == after_two_.end() ? nullptr : &two->second};
}

double WordCounts::probability(std::span<const WordId> before, WordId word) const {
  double result = frequency(word);
  for (const Followers* followers : followers_of(before)) {
    if (followers != nullptr) result = followers->share_of(word) + followers->rest * result;
  }
  return result;
}

std::vector<double> WordCounts::probabilities(std::span<const WordId> before) const {
  std::vector<double> result;
  result.reserve(words_.size());
  for (const CountedWord& word : words_) result.push_back(word.count / total_);
  for (const Followers* followers : followers_of(before)) {
    if (followers == nullptr) continue;
    for (double& each : result) each *= followers->rest;
    for (const auto& [word, share] : followers->shares)
      result[static_cast<std::size_t>(word)] += share;
  }
  return result;
}

std::size_t WordCounts::longest_seen_run(std::span<const WordId> before, WordId word) const {
  const auto has_it = [&](const Followers* each) {
    return each != nullptr && each->share_of(word) > 0;
  };
  return 1 + static_cast<std::size_t>(std::ranges::count_if(followers_of(before), has_it));
}

bool WordCounts::jars(WordId first, std::string_view second) const {
  constexpr double kLeastExpected = 2;
  constexpr double kShunned = 0.1;
  const auto followers = after_one_.find(first);
  const auto initial = initials_.find(initial_of(second));
  if (followers == after_one_.end() || initial == initials_.end()) return false;
  double seen = 0;
  for (const auto& [follower, share] : followers->second.shares)
    seen += initial_of(text(follower)) == initial->first ? share : 0;
  return frequency(first) * initial->second >= kLeastExpected &&
         seen < kShunned * initial->second / total_;
}

std::string WordCounts::prose(std::span<const std::string> tokens) const {
  std::string text;
  for (const std::string& token : tokens)
    (text += text.empty() || joined_.contains(token) ? "" : " ") += token;
  return has_capitals_ ? with_capital(text) : text;
}

}  // namespace concord::detail
