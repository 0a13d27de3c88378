#include "generate/counts_writer.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "forest/forest_data.hpp"
#include "generate/headed_phrase.hpp"
#include "prefix/counts_file.hpp"
#include "terms/access.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using Tally = std::map<std::string, std::size_t>;

std::vector<std::pair<std::string, std::size_t>> most_frequent_first(const Tally& tally) {
  std::vector<std::pair<std::string, std::size_t>> rows(tally.begin(), tally.end());
  std::ranges::stable_sort(rows, std::greater(), [](const auto& row) { return row.second; });
  return rows;
}

std::size_t count_of(const Tally& tally, const std::string& key) {
  const auto found = tally.find(key);
  return found == tally.end() ? 0 : found->second;
}

std::size_t total_of(const Tally& tally) {
  std::size_t total = 0;
  for (const auto& [key, count] : tally) total += count;
  return total;
}

std::string rows_of(const Tally& tally) {
  std::string rows;
  for (const auto& [row, count] : tally) rows += fmt::format("{}\t{}\n", count, row);
  return rows;
}

class CountsWriter {
 public:
  CountsWriter(std::span<const CountedSentence> corpus, std::size_t min_count)
      : corpus_(corpus), min_count_(min_count) {
    for (const CountedSentence& sentence : corpus) {
      for (const std::string& token : std::span(sentence.tokens).subspan(1)) ++inner_words_[token];
    }
    for (const CountedSentence& sentence : corpus) add_words(sentence);
    for (const CountedSentence& sentence : corpus) {
      if (sentence.tree) add_tree(*sentence.tree, tokens_of(sentence));
    }
  }

  std::string text() const {
    return fmt::format(
        "\n[words]\n{}\n[writing]\n{}\n[after]\n{}\n[entries]\n{}\n[phrases]\n{}\n[digests]\n{}",
        word_rows(), writing_rows(), follower_rows(), entry_rows(), rows_of(phrases_),
        rows_of(digests_));
  }

 private:
  // The first word keeps its capital only if it more often has one elsewhere.
  std::vector<std::string> tokens_of(const CountedSentence& sentence) const {
    std::vector<std::string> tokens = sentence.tokens;
    const std::string small = lower_case(tokens.front());
    if (count_of(inner_words_, small) > count_of(inner_words_, tokens.front())) tokens[0] = small;
    return tokens;
  }

  void add_words(const CountedSentence& sentence) {
    std::vector<std::string> tokens = tokens_of(sentence);
    ++digests_[std::to_string(sentence_digest(tokens))];
    capitals_ += sentence.has_capital ? 1 : 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) joins_[tokens[i]] += sentence.are_joined[i];
    tokens.insert(tokens.begin(), 2, std::string(kSentenceEdge));
    tokens.emplace_back(kSentenceEdge);
    for (std::size_t i = 2; i < tokens.size(); ++i) {
      ++words_[tokens[i]];
      ++followers_[tokens[i - 1]][tokens[i]];
      if (i > 2) ++followers_[tokens[i - 2] + ' ' + tokens[i - 1]][tokens[i]];
    }
  }

  void add_tree(const Tree& tree, const std::vector<std::string>& tokens) {
    const GrammarModel& model = *ForestAccess::data(tree).model;
    const HeadedPhrase top = headed_phrase(tree, tokens);
    add_phrase(fmt::format("{}\t{} {}", kSentenceEdge, label_of(top, model), top.head), {top.head});
    top.for_each([&](const HeadedPhrase& phrase) {
      if (phrase.head.empty()) return;
      if (phrase.daughters.empty()) return void(++entries_[phrase.name][phrase.head]);
      std::string row = label_of(phrase, model) + ' ' + phrase.head;
      std::vector<std::string> words;
      for (const HeadedPhrase& daughter : phrase.daughters) {
        if (daughter.head.empty()) continue;
        (row += '\t') += label_of(daughter, model);
        if (&daughter != &phrase.daughters[phrase.head_daughter]) (row += ' ') += daughter.head;
        words.push_back(daughter.head);
      }
      add_phrase(row, words);
    });
  }

  void add_phrase(const std::string& row, const std::vector<std::string>& words) {
    if (std::ranges::all_of(words, [&](const auto& each) { return is_kept(each); }))
      ++phrases_[row];
  }

  // Phrases with one category, as the chart has it, can stand in each other's places.
  std::string label_of(const HeadedPhrase& phrase, const GrammarModel& model) {
    if (phrase.daughters.empty()) return phrase.name;
    if (!store_) unifier_.emplace(store_.emplace(&model.store));
    const TermId category =
        model.deferral.strip(*unifier_, TermAccess::copy_into(*store_, phrase.category));
    std::map<TermId, std::size_t>& numbers = variants_[phrase.name];
    return fmt::format("{}#{}", phrase.name,
                       numbers.try_emplace(category, numbers.size() + 1).first->second);
  }

  bool is_kept(std::string_view words) const {
    return std::ranges::all_of(split_at_space(words), [&](std::string_view word) {
      return count_of(words_, std::string(word)) >= min_count_;
    });
  }

  std::string word_rows() const {
    std::string rows;
    for (const auto& [word, count] : most_frequent_first(words_))
      rows += count >= min_count_ ? fmt::format("{}\t{}\n", count, word) : "";
    return rows;
  }

  std::string writing_rows() const {
    std::string rows =
        2 * capitals_ > corpus_.size() ? fmt::format("{}\tcapital\n", capitals_) : "";
    for (const auto& [word, count] : joins_) {
      if (2 * count > count_of(words_, word) && is_kept(word))
        rows += fmt::format("{}\tjoined\t{}\n", count, word);
    }
    return rows;
  }

  // Three words that came together only once say little, and would be most of the file.
  std::string follower_rows() const {
    std::string rows;
    for (const auto& [context, followers] : followers_) {
      const std::size_t least = context.find(' ') == std::string::npos ? 1 : 2;
      std::string cells;
      for (const auto& [word, count] : most_frequent_first(followers))
        cells += count >= least && is_kept(word) ? fmt::format("\t{}\t{}", count, word) : "";
      if (!cells.empty() && is_kept(context))
        rows += fmt::format("{}\t{}{}\n", total_of(followers), context, cells);
    }
    return rows;
  }

  std::string entry_rows() const {
    std::string rows;
    for (const auto& [name, words] : entries_) {
      rows += fmt::format("{}\t{}", total_of(words), name);
      for (const auto& [word, count] : most_frequent_first(words))
        rows += is_kept(word) ? '\t' + word : "";
      rows += '\n';
    }
    return rows;
  }

  std::span<const CountedSentence> corpus_;
  std::size_t min_count_;
  Tally inner_words_;
  Tally words_;
  Tally joins_;
  std::size_t capitals_ = 0;
  std::map<std::string, Tally> followers_;
  std::map<std::string, Tally> entries_;
  Tally phrases_;
  Tally digests_;
  std::optional<TermStore> store_;
  std::optional<Unifier> unifier_;
  std::map<std::string, std::map<TermId, std::size_t>> variants_;
};

}  // namespace

std::string write_counts(std::span<const CountedSentence> corpus, std::size_t min_count) {
  return CountsWriter(corpus, min_count).text();
}

}  // namespace concord::detail
