// Guessing unknown words, after Kilbury: the word is offered to the chart as every word class, the
// predictor keeps those that it expects there, and the finished parses say what each must be.
//
// A word's features come from the phrases above it and their other daughters, and not from how
// those daughters were built. So before trees are made, the forest is cut down to one way of
// building each phrase that does not cover the word.
#include "concord/guess.hpp"

#include <algorithm>
#include <functional>
#include <optional>

#include "chart/engine.hpp"
#include "forest/watch.hpp"
#include "inspect/word_classes.hpp"
#include "terms/access.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::size_t kMostTreesForAGuess = 2000;

PackedForest forest_around(const PackedForest& forest, std::size_t position) {
  ForestBuilder builder;
  const auto root = static_cast<std::uint32_t>(forest.root());
  for (std::uint32_t i = 1; i < root; ++i) builder.add_node(forest[NodeId{i}]);
  for (std::uint32_t i = 1; i < root; ++i) {
    const NodeId id{i};
    std::span<const ForestEdge> edges = forest.edges(id);
    if (position < forest[id].start || position >= forest[id].end) {
      const auto acyclic = std::ranges::find_if(edges, [&](ForestEdge edge) {
        return edge.item() < id && forest.daughter(id, edge) < id;
      });
      if (acyclic != edges.end()) edges = {acyclic, 1};
    }
    for (const ForestEdge edge : edges) {
      if (forest[id].role == NodeRole::phrase) {
        builder.add_derivation(id, edge.item(), forest.reason(edge));
      } else {
        builder.add_daughter(id, edge.item(), edge.daughter());
      }
    }
  }
  std::vector<NodeId> tops;
  for (const ForestEdge edge : forest.edges(forest.root())) tops.push_back(edge.daughter());
  return builder.finish(tops);
}

// A rule that only hands a word's features on leaves an empty structure, which says nothing of it.
TermId without_empty_structures(Unifier& unifier, TermId category) {
  TermStore& store = unifier.store();
  TermMap done;
  const auto rebuild = [&](TermId part, std::span<const TermId> arguments) {
    const bool is_empty = kind_of(part) == Kind::structure &&
                          store.node(part).label() == kGulpStructure &&
                          std::ranges::count(arguments, kAny) == std::ssize(arguments);
    return is_empty ? kAny : store.rebuild(part, arguments);
  };
  const TermId rewritten = rewrite(store, category, done, is_node, std::identity(), rebuild);
  unifier.clear();
  return unifier.freeze(unifier.instantiate(rewritten));
}

Term category_over(Tree node, std::size_t position) {
  while (true) {
    const std::vector<Tree> daughters = node.daughters();
    const Tree& next = *std::ranges::find_if(
        daughters, [&](const Tree& daughter) { return position < daughter.end(); });
    if (next.is_word()) return node.category();
    node = next;
  }
}

}  // namespace
}  // namespace detail

class Guesser::State {
 public:
  State(Grammar grammar, ParseOptions options)
      : grammar_(std::move(grammar)),
        options_(std::move(options)),
        engine_(detail::GrammarAccess::model(grammar_)) {}

  GuessedParse parse(std::string_view text) {
    detail::Watch watch(options_, [] { return std::size_t{0}; });
    const auto read = [&](detail::Lexicon& lexicon, detail::Unifier& unifier) {
      return with_guesses(detail::read_sentence(text, options_, lexicon), unifier.store());
    };
    GuessedParse result{engine_.parse(read, options_)};
    const detail::ForestData& data = detail::ForestAccess::data(result.forest);
    for (const std::size_t position : unknown_)
      result.guesses.push_back(guess_at(data, position, watch));
    return result;
  }

 private:
  const detail::GrammarModel& model() const { return *detail::GrammarAccess::model(grammar_); }

  const std::vector<detail::Entry>& classes() {
    if (!classes_) {
      detail::Lexicon lexicon(model(), unifier_);
      classes_ = detail::word_classes(model(), lexicon, store_);
    }
    return *classes_;
  }

  detail::Sentence with_guesses(detail::Sentence sentence, detail::TermStore& chart_store) {
    std::vector<bool> covered(sentence.tokens.size());
    for (const detail::LexicalEdge& edge : sentence.entries) {
      std::fill(covered.begin() + edge.start, covered.begin() + edge.end, true);
    }
    unknown_.clear();
    detail::Copier copy(store_, chart_store);
    for (std::uint32_t i = 0; i < sentence.tokens.size(); ++i) {
      if (sentence.tokens[i].known || covered[i]) continue;
      unknown_.push_back(i);
      for (const detail::Entry& each : classes()) {
        sentence.entries.push_back({i, i + 1, {copy(each.category), each.place, each.weight}});
      }
    }
    std::ranges::stable_sort(sentence.entries, {}, &detail::LexicalEdge::start);
    return sentence;
  }

  Guess guess_at(const detail::ForestData& whole, std::size_t position, detail::Watch& watch) {
    Guess guess{whole.tokens[position].text, position};
    if (whole.packed.empty()) return guess;
    const Forest around =
        detail::ForestAccess::wrap(std::make_shared<detail::ForestData>(detail::ForestData{
            whole.workspace, whole.tokens, detail::forest_around(whole.packed, position)}));
    const auto store = std::make_shared<detail::TermStore>();
    detail::Unifier unifier(*store);
    std::vector<detail::TermId> found;
    std::size_t trees = 0;
    for (const Tree& tree : around.trees()) {
      watch.check();
      guess.complete = ++trees <= detail::kMostTreesForAGuess;
      if (!guess.complete) break;
      const detail::TermId category = detail::without_empty_structures(
          unifier, detail::TermAccess::copy_into(*store, detail::category_over(tree, position)));
      const auto covers = [&](detail::TermId other) { return subsumes(unifier, other, category); };
      if (std::ranges::any_of(found, covers)) continue;
      std::erase_if(found,
                    [&](detail::TermId other) { return subsumes(unifier, category, other); });
      found.push_back(category);
    }
    for (const detail::TermId category : found) {
      guess.categories.push_back(detail::TermAccess::wrap(store, category, model().notation));
    }
    std::ranges::stable_sort(guess.categories, {}, [&](const Term& each) { return rank_of(each); });
    return guess;
  }

  std::ptrdiff_t rank_of(const Term& category) {
    const std::string name = category.name();
    const auto has_name = [&](const detail::Entry& each) {
      const detail::TermId atom = detail::name_atom(store_, each.category);
      return atom != detail::kAny && store_.text(atom) == name;
    };
    return std::ranges::find_if(classes(), has_name) - classes().begin();
  }

  Grammar grammar_;
  ParseOptions options_;
  detail::Engine engine_;
  detail::TermStore store_{&model().store};
  detail::Unifier unifier_{store_};
  std::optional<std::vector<detail::Entry>> classes_;  // In `store_`.
  std::vector<std::size_t> unknown_;                   // The positions in the last sentence.
};

Guesser::Guesser(Grammar grammar, ParseOptions options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}
Guesser::Guesser(Guesser&&) noexcept = default;
Guesser& Guesser::operator=(Guesser&&) noexcept = default;
Guesser::~Guesser() = default;

GuessedParse Guesser::parse(std::string_view sentence) { return state_->parse(sentence); }

}  // namespace concord
