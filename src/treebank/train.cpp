// Fits weights to a treebank, a sentence at a time. Each is parsed once, and its forest is kept.
#include <algorithm>
#include <numeric>
#include <random>

#include <fmt/core.h>

#include "concord/dependencies.hpp"
#include "notation/weights_reader.hpp"
#include "text/file.hpp"
#include "treebank/gold_tokens.hpp"
#include "treebank/gradient.hpp"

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
)";

// A larger forest takes too long to go through again and again.
constexpr std::size_t kMaxNodesToLearnFrom = 100'000;

class Trainer {
 public:
  Trainer(std::span<const DependencyTree> treebank, const TrainOptions& options)
      : treebank_(treebank), options_(options), forests_(treebank.size()) {}

  TrainedWeights train(const Grammar& grammar) {
    parse_all(grammar);
    if (result_.parsed == 0) {
      throw Error(Diagnostic{.message = "the grammar parses none of the treebank's sentences",
                             .suggestion = "concord explain says why a sentence has no parse"});
    }
    std::vector<std::size_t> order(treebank_.size());
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t pass = 1; pass <= options_.passes; ++pass) {
      // The last pass makes up for the weights that have been dropped.
      if (pass == options_.passes && pass > 1) learner_.keep_best(options_.max_weights);
      shuffle(order);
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
    Parser parser(grammar, options_.parsing);
    for (std::size_t i = 0; i < treebank_.size(); ++i) {
      try {
        const Forest forest = parser.parse(treebank_[i].text);
        const bool is_too_large = ForestAccess::data(forest).packed.size() > kMaxNodesToLearnFrom;
        if (!forest.empty() && !is_too_large) forests_[i] = forest;
        result_.parsed += forest.empty() ? 0 : 1;
        result_.at_limits += is_too_large ? 1 : 0;
      } catch (const LimitError& error) {
        if (error.limit() == Limit::interrupted) throw;
        ++result_.at_limits;
      }
      report();
    }
  }

  void learn(std::size_t i) {
    if (forests_[i] && add_gradient_of(ForestAccess::data(*forests_[i]), treebank_[i], learner_)) {
      learner_.step();
    } else if (std::exchange(forests_[i], std::nullopt)) {
      ++result_.at_limits;
    }
    report();
  }

  // The order that std::shuffle gives differs between libraries.
  void shuffle(std::vector<std::size_t>& order) {
    for (std::size_t left = order.size(); left > 1; --left)
      std::swap(order[left - 1], order[random_() % left]);
  }

  void report() {
    if (options_.progress) options_.progress(++done_, treebank_.size() * (1 + options_.passes));
  }

  std::span<const DependencyTree> treebank_;
  const TrainOptions& options_;
  WeightLearner learner_{templates_in(options_.templates)};
  std::vector<std::optional<Forest>> forests_;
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
