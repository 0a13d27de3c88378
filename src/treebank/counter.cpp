// The public Counter: chooses the tree of each sentence, and keeps it for the writer.
#include <algorithm>

#include <fmt/core.h>

#include "concord/count.hpp"
#include "forest/forest_data.hpp"
#include "generate/counts_writer.hpp"
#include "lexicon/word_classes.hpp"
#include "text/unicode.hpp"

namespace concord {

class Counter::State {
 public:
  State(Grammar grammar, ParseOptions options) : parser_(std::move(grammar), std::move(options)) {
    if (parser_.grammar().notation() == Notation::tdl)
      throw Error("a TDL grammar has no use for counts, which go by the names of categories");
  }

  bool add(std::string_view text, const DependencyTree* gold) {
    if (gold != nullptr) require_marks(parser_.grammar());
    try {
      const Forest forest = parser_.parse(text);
      return keep(forest, gold != nullptr ? trusted_tree(forest, *gold) : forest.trees().next());
    } catch (const LimitError& error) {
      if (error.limit() == Limit::interrupted) throw;
      return false;
    }
  }

  std::string text(std::size_t min_count) const {
    const auto has_tree = [](const detail::CountedSentence& each) { return each.tree.has_value(); };
    return fmt::format("# Counts from concord count: {} sentences, with the trees of {}.\n{}",
                       corpus_.size(), std::ranges::count_if(corpus_, has_tree),
                       detail::write_counts(corpus_, min_count));
  }

 private:
  // Phrases are walked by recursion, and no random sentence is longer than this.
  static constexpr std::size_t kMaxCountedTokens = 1000;

  static std::optional<Tree> trusted_tree(const Forest& forest, const DependencyTree& gold) {
    constexpr double kLeastRightHeads = 0.85;
    std::optional<Tree> tree = forest.empty() ? std::nullopt : nearest_tree(forest, gold);
    if (!tree) return std::nullopt;
    const DependencyTree found = dependencies(*tree);
    return score({&gold, 1}, {&found, 1}).all.unlabelled() >= kLeastRightHeads ? tree
                                                                               : std::nullopt;
  }

  bool keep(const Forest& forest, std::optional<Tree> tree) {
    const detail::ForestData& data = detail::ForestAccess::data(forest);
    if (data.is_divided && !tree) return false;  // Only a tree says which its morphemes are.
    detail::CountedSentence sentence{tree ? detail::ForestAccess::data(*tree).tokens
                                          : forest.tokens()};
    if (sentence.tokens.empty() || sentence.tokens.size() > kMaxCountedTokens) return false;
    sentence.are_joined.resize(sentence.tokens.size());
    if (!data.is_divided) note_writing(data, sentence);
    sentence.tree = std::move(tree);
    return corpus_.emplace_back(std::move(sentence)).tree.has_value();
  }

  // It also gives each token a spelling that the grammar knows.
  static void note_writing(const detail::Wording& wording, detail::CountedSentence& sentence) {
    sentence.has_capital = detail::is_upper(detail::first_character(sentence.tokens.front()).code);
    const std::vector<Characters> places =
        detail::find_pieces(wording.text->decoded(), sentence.tokens);
    for (std::size_t i = 0; i < places.size(); ++i) {
      sentence.are_joined[i] = i > 0 && places[i].begin == places[i - 1].end;
      const std::string& spelling = wording.tokens[i].spellings.front();
      if (!detail::is_word_class(spelling)) sentence.tokens[i] = spelling;
    }
  }

  Parser parser_;
  std::vector<detail::CountedSentence> corpus_;
};

Counter::Counter(Grammar grammar, ParseOptions options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}

Counter::Counter(Counter&&) noexcept = default;
Counter& Counter::operator=(Counter&&) noexcept = default;
Counter::~Counter() = default;

bool Counter::add(std::string_view sentence) { return state_->add(sentence, nullptr); }

bool Counter::add(const DependencyTree& gold) { return state_->add(gold.text, &gold); }

std::string Counter::text(std::size_t min_count) const { return state_->text(min_count); }

}  // namespace concord
