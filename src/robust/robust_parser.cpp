// The steps of robust parsing, each tried only if those before it give no tree.
//
// Each step parses a lattice of the words as they were typed and as they may have been meant.
#include <algorithm>

#include "concord/robust.hpp"
#include "explain/clash_finder.hpp"
#include "forest/resolve.hpp"
#include "forest/tree_order.hpp"
#include "robust/fragments.hpp"
#include "robust/loose_parser.hpp"

namespace concord {
namespace detail {
namespace {

// With more, an analysis says less of a sentence than its phrases do.
constexpr std::size_t kMaxOverlooked = 2;

// Phrases are sought among so many tokens at a time, since that takes the cube of their number.
constexpr std::size_t kLongestStretch = 60;

// Any other clash makes a phrase into one of quite another kind, and fragments say more.
bool is_slip_of_a_word(const Explanation::Clash& clash) {
  const auto is_from_word = [](const Explanation::Side& side) {
    return std::ranges::any_of(side.origins, &Explanation::Origin::is_word);
  };
  return is_from_word(clash.expected) || is_from_word(clash.found);
}

// The lattice between two positions.
Wording part_of(const Wording& whole, std::uint32_t start, std::uint32_t end) {
  Wording part{.text = whole.text, .is_divided = whole.is_divided};
  const std::uint32_t last = first_token_from(whole.tokens, end);
  for (std::uint32_t i = first_token_from(whole.tokens, start); i < last; ++i) {
    if (whole.tokens[i].end > end) continue;
    Token& token = part.tokens.emplace_back(whole.tokens[i]);
    token.start -= start;
    token.end -= start;
  }
  keep_whole_paths(part.tokens, end - start);
  return part;
}

Wording chain_along(const Wording& whole, const TokenPath& path) {
  Wording chain{.text = whole.text, .is_divided = whole.is_divided};
  for (const std::uint32_t token : path) chain.tokens.push_back(whole.tokens[token]);
  make_chain(chain.tokens);
  return chain;
}

}  // namespace

class RobustSession {
 public:
  RobustSession(const Grammar& grammar, ParseOptions options)
      : model_(GrammarAccess::model(grammar)), options_(std::move(options)) {}

  RobustParse parse(std::string_view text) {
    Watch watch(options_, [this] { return finder_ ? finder_->memory() : 0; });
    // Each parse starts a clock of its own, so it is made to look at this one too.
    step_options_ = options_;
    step_options_.interrupted = [&watch] {
      watch.check();
      return false;
    };
    RobustParse result{parser_.parse_strictly(text)};
    if (!result.forest.empty()) return result;
    const Wording typed = parser_.alternatives_in(text);
    if (!typed.tokens.empty()) repair(typed, watch, result);
    return result;
  }

 private:
  struct Reading {
    Wording chain;
    Tree tree;
  };

  void repair(const Wording& typed, Watch& watch, RobustParse& result) {
    std::optional<Reading> reading = best_reading(parser_.parse_loosely(typed));
    if (!reading)
      reading =
          unless_out_of_bounds([&] { return overlook_clashes(typed, watch, result.repairs); });
    if (!reading) reading = join_phrases(typed, result.repairs);
    result.repaired = reading->tree;
    note_words(reading->chain.tokens, ForestAccess::data(result.forest), result.repairs);
  }

  static void note_words(std::span<const Token> chain, const Wording& strict, Repairs& repairs) {
    for (std::size_t i = 0; i < chain.size(); ++i) {
      const Token& token = chain[i];
      if (!token.known && !is_mark_token(token)) repairs.guesses.push_back(token.text);
      const auto is_as_typed = [&](const Token& other) {
        return other.text == token.text && other.spellings == token.spellings;
      };
      if (!token.known || token.weight == 1 || std::ranges::any_of(strict.tokens, is_as_typed))
        continue;
      Repairs::Respelling change{token.text, token.spellings.front()};
      if (i + 1 < chain.size() && chain[i + 1].joint == Joint::clitic) {
        change.written += chain[i + 1].text;
        change.read_as += chain[i + 1].spellings.front();
      }
      repairs.respellings.push_back(std::move(change));
    }
  }

  static std::optional<Reading> best_reading(const std::optional<LooseForest>& loose) {
    if (!loose) return std::nullopt;
    return unless_out_of_bounds([&]() -> std::optional<Reading> {
      const ForestData& data = ForestAccess::data(loose->forest);
      const std::optional<Derivation> first = TreeOrder(data, true).next();
      if (!first) return std::nullopt;
      return Reading{chain_along(loose->wording, leaves_of(data.packed, *first)),
                     resolve(data, *first)};
    });
  }

  std::optional<Reading> overlook_clashes(const Wording& typed, Watch& watch, Repairs& repairs) {
    ClashFinder& finder = finder_.emplace(model_, watch);
    TokenPath path;
    if (typed.is_divided && !is_chain(typed.tokens)) {
      finder.read(parser_.reader_of(typed));
      path = finder.nearest_path(kMaxOverlooked, Effort::quick);
    }
    Wording chain = chain_along(typed, path.empty() ? best_path(typed.tokens) : path);
    Explanation found;
    for (const Token& token : chain.tokens) found.tokens.push_back(token.text);
    finder.read(parser_.reader_of(chain));
    finder.explain(kMaxOverlooked, Effort::quick, found);
    finder_.reset();
    if (!found.analysis || !std::ranges::all_of(found.clashes, is_slip_of_a_word))
      return std::nullopt;
    for (const Explanation::Clash& clash : found.clashes)
      repairs.clashes.push_back(to_string(clash, found.tokens));
    for (const Explanation::FailedGoal& goal : found.failed_goals)
      repairs.clashes.push_back(goal.text + " fails");
    return Reading{std::move(chain), *found.analysis};
  }

  Reading join_phrases(const Wording& typed, Repairs& repairs) {
    std::vector<ReadFragment> fragments;
    for (std::uint32_t start = 0, end = 0; start < typed.length(); start = end) {
      end = end_of_stretch(typed.tokens, start, kLongestStretch);
      const Wording stretch = part_of(typed, start, end);
      std::vector<ReadFragment> own =
          unless_out_of_bounds([&] { return best_fragments_of(stretch); });
      if (own.empty()) own = fewest_fragments_of(stretch);
      std::ranges::move(own, std::back_inserter(fragments));
    }
    repairs.fragments = fragments.size();
    Wording chain;
    for (const ReadFragment& each : fragments)
      chain.tokens.insert(chain.tokens.end(), each.tokens.begin(), each.tokens.end());
    return {std::move(chain), join_fragments(model_, typed, fragments)};
  }

  // None, unless the grammar has weights that were trained on joins.
  std::vector<ReadFragment> best_fragments_of(const Wording& stretch) {
    if (!model_->has_marks || !model_->weights) return {};
    const Weights& weights = model_->weights->weights();
    if (weights.join_relations.empty()) return {};
    const std::optional<LooseForest> forest = parser_.fragments(stretch);
    return forest ? joined_by_weights(*forest, weights) : std::vector<ReadFragment>();
  }

  std::vector<ReadFragment> fewest_fragments_of(const Wording& stretch) {
    std::vector<ReadFragment> fragments;
    for (const Fragment& each : cheapest_cover(stretch.tokens, parser_.extents(stretch)))
      read_fragment(part_of(stretch, each.start, each.end), each.kind, fragments);
    return fragments;
  }

  // A phrase may not parse by itself, if one of its rules looks at what follows it.
  void read_fragment(const Wording& part, Fragment::Kind kind,
                     std::vector<ReadFragment>& fragments) {
    if (kind != Fragment::Kind::word) {
      const bool is_sentence = kind == Fragment::Kind::sentence;
      if (auto reading =
              best_reading(is_sentence ? parser_.sentences(part) : parser_.phrases(part)))
        return fragments.push_back({kind, std::move(reading->chain.tokens), reading->tree});
    }
    for (const std::uint32_t token : best_path(part.tokens))
      fragments.push_back({Fragment::Kind::word, {part.tokens[token]}});
  }

  std::shared_ptr<const GrammarModel> model_;
  ParseOptions options_;
  ParseOptions step_options_;
  LooseParser parser_{model_, step_options_};
  std::optional<ClashFinder> finder_;
};

}  // namespace detail

std::vector<std::string> Repairs::needed() const {
  std::vector<std::string> names;
  if (!respellings.empty()) names.emplace_back("spelling");
  if (!guesses.empty()) names.emplace_back("guesses");
  if (!clashes.empty()) names.emplace_back("clashes");
  if (fragments > 0) names.emplace_back("fragments");
  return names;
}

class RobustParser::State : public detail::RobustSession {
  using RobustSession::RobustSession;
};

RobustParser::RobustParser(const Grammar& grammar, ParseOptions options)
    : state_(std::make_unique<State>(grammar, std::move(options))) {}
RobustParser::RobustParser(RobustParser&&) noexcept = default;
RobustParser& RobustParser::operator=(RobustParser&&) noexcept = default;
RobustParser::~RobustParser() = default;

RobustParse RobustParser::parse(std::string_view sentence) { return state_->parse(sentence); }

}  // namespace concord
