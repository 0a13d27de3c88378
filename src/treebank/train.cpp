// Fits weights to a treebank, a sentence at a time. Each is parsed once, and its forest is kept.
#include <algorithm>
#include <numeric>
#include <random>

#include <fmt/core.h>

#include "concord/dependencies.hpp"
#include "generate/draw.hpp"
#include "notation/weights_reader.hpp"
#include "robust/loose_parser.hpp"
#include "text/file.hpp"
#include "treebank/gold_tokens.hpp"
#include "treebank/gradient.hpp"
#include "treebank/usual_relations.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::string_view kUsualTemplates = R"(
[word tag]
[word tag word]
[word tag ending]
[word tag last_letters]
[word tag shape]
[word tag before]
[word tag after]
[word tag before.ending]
[word tag after.ending]
[word tag word before]
[word tag word after]
[entry category weight]
[entry category word]
[entry category shape]
[entry category value]
[entry category value word]
[rule rule]
[rule variant]
[rule rule length]
[rule rule first]
[rule rule last]
[rule rule preceding]
[rule rule following]
[rule category first]
[rule category preceding]
[rule category following]
[head rule tag]
[head variant tag]
[head rule word]
[arc relation tag head.tag side]
[arc relation tag head.tag distance]
[arc relation distance]
[arc relation commas distance]
[arc relation tag head.tag commas side]
[arc relation word head.tag side]
[arc relation tag head.word side]
[arc relation head.stem side]
[arc relation stem head.stem]
[arc stem head.stem]
[arc relation first head.tag side]
[arc relation first distance]
[arc relation first head.stem]
[arc relation first stem]
[arc relation first head.ending]
[arc first stem head.stem]
[arc relation preceding head.tag]
[arc relation head.before head.tag side]
[arc relation head.after head.tag side]
[arc relation after tag]
[arc relation before tag]
[arc relation ending tag head.tag]
[arc relation head.ending head.tag side]
[arc relation shape head.shape side]
[fragment category]
[fragment category value]
[fragment category length]
[fragment category tag]
[fragment category first]
[fragment category last]
[fragment category preceding]
[fragment category following]
[fragment tag word]
[join relation tag head.tag side]
[join relation distance]
[join tag head.tag commas distance]
[join relation word side]
[join tag head.tag after head.before]
[join tag head.tag before head.after]
[group relation tag length]
[group relation first]
[group relation last]
[group relation preceding]
[group relation following]
)";

// A larger forest takes too long to go through again and again.
constexpr std::size_t kMaxNodesToLearnFrom = 100'000;

// Joins take the cube of a sentence's length, and a long sentence teaches no more than short ones.
constexpr std::uint32_t kLongestToJoin = 35;

/// All that a sentence may be read as.
struct Example {
  Forest forest;
  bool has_fragments = false;
};

class Trainer {
 public:
  Trainer(std::span<const DependencyTree> treebank, const TrainOptions& options)
      : treebank_(treebank), options_(options), examples_(treebank.size()) {}

  TrainedWeights train(const Grammar& grammar) {
    parse_all(grammar);
    if (result_.parsed == 0) {
      throw Error(Diagnostic{.message = "the grammar parses none of the treebank's sentences",
                             .suggestion = "concord explain says why a sentence has no parse"});
    }
    if (std::ranges::any_of(examples_,
                            [](const auto& each) { return each && each->has_fragments; })) {
      for (const auto& [values, weight] : usual_relations(treebank_))
        learner_.add_join_relation(values, weight);
    }
    std::vector<std::size_t> order(treebank_.size());
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t pass = 1; pass <= options_.passes; ++pass) {
      // The last pass makes up for the weights that have been dropped.
      if (pass == options_.passes && pass > 1) learner_.keep_best(options_.max_weights);
      shuffle(order, random_);
      for (const std::size_t i : order) learn(i);
      learner_.average();
    }
    learner_.keep_best(options_.max_weights);
    std::tie(result_.text, result_.weights) = learner_.text();
    result_.text.insert(
        0, fmt::format("# Weights from concord train: {} sentences, of which {} parse.\n",
                       treebank_.size(), result_.parsed));
    return std::move(result_);
  }

 private:
  static FeatureTemplates templates_in(const std::filesystem::path& file) {
    return (file.empty() ? read_weights("<templates>", std::string(kUsualTemplates))
                         : read_weights(file.string(), read_bytes(file)))
        .templates;
  }

  void parse_all(const Grammar& grammar) {
    LooseParser parser(GrammarAccess::model(grammar), options_.parsing);
    for (std::size_t i = 0; i < treebank_.size(); ++i) {
      try {
        examples_[i] = example_of(treebank_[i].text, parser);
        if (examples_[i] &&
            ForestAccess::data(examples_[i]->forest).packed.size() > kMaxNodesToLearnFrom) {
          examples_[i].reset();
          ++result_.at_limits;
        }
      } catch (const LimitError& error) {
        if (error.limit() == Limit::interrupted) throw;
        ++result_.at_limits;
      }
      report();
    }
  }

  std::optional<Example> example_of(std::string_view text, LooseParser& parser) {
    if (const Forest forest = parser.parse_strictly(text); !forest.empty()) {
      ++result_.parsed;
      return Example{forest};
    }
    const Wording typed = parser.alternatives_in(text);
    if (typed.tokens.empty()) return std::nullopt;
    if (const auto loose = parser.parse_loosely(typed)) return Example{loose->forest};
    if (typed.length() > kLongestToJoin ||
        learner_.weights().templates.of(FactorKind::join).empty())
      return std::nullopt;
    const std::optional<LooseForest> loose = parser.fragments(typed);
    return loose ? std::optional(Example{loose->forest, true}) : std::nullopt;
  }

  void learn(std::size_t i) {
    if (examples_[i] && !learn_from(*examples_[i], treebank_[i])) {
      examples_[i].reset();
      ++result_.at_limits;
    }
    report();
  }

  // False if the forest is too large.
  bool learn_from(const Example& example, const DependencyTree& gold) {
    const ForestData& forest = ForestAccess::data(example.forest);
    const Weights& weights = learner_.weights();
    const std::optional<HeadGraph> graph = example.has_fragments
                                               ? join_by_heads(forest, weights)
                                               : split_by_heads(forest, score_by(weights));
    if (!graph) return false;
    add_gradient_of(*graph, GoldTokens(forest, gold), learner_);
    learner_.step();
    return true;
  }

  void report() {
    if (options_.progress) options_.progress(++done_, treebank_.size() * (1 + options_.passes));
  }

  std::span<const DependencyTree> treebank_;
  const TrainOptions& options_;
  WeightLearner learner_{templates_in(options_.templates)};
  std::vector<std::optional<Example>> examples_;
  std::mt19937_64 random_;
  std::size_t done_ = 0;
  TrainedWeights result_;
};

}  // namespace
}  // namespace detail

TrainedWeights train(const Grammar& grammar, std::span<const DependencyTree> treebank,
                     const TrainOptions& options) {
  require_marks(grammar);
  std::ranges::for_each(treebank, detail::require_tree);
  return detail::Trainer(treebank, options).train(grammar);
}

}  // namespace concord
