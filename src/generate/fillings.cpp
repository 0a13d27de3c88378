#include "generate/fillings.hpp"

#include <algorithm>
#include <set>

#include "forest/probability.hpp"
#include "generate/draw.hpp"

namespace concord::detail {

Fillings::Fillings(Engine& engine, std::span<const FillerSlot> slots, const ParseOptions& limits)
    : length_(slots.size()), leaves_(lay_out(slots)), forest_(parse(engine, limits)) {}

// The positions within a slot's words lie between its own two.
std::vector<Fillings::Leaf> Fillings::lay_out(std::span<const FillerSlot> slots) {
  std::vector<Leaf> leaves;
  std::uint32_t position = 0;
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    const std::uint32_t start = position;
    std::vector<std::size_t> last_leaves;
    for (const Filler& filler : slots[slot]) {
      for (const std::vector<Token>& reading : filler.readings) {
        for (const Token& token : reading) {
          Token& added = leaves.emplace_back(Leaf{token, slot, &filler}).token;
          added.start = &token == &reading.front() ? start : ++position;
          added.end = position + 1;
        }
        last_leaves.push_back(leaves.size() - 1);
      }
    }
    ++position;
    for (const std::size_t leaf : last_leaves) leaves[leaf].token.end = position;
    if (last_leaves.empty()) return {{{.spellings = {""}, .end = 1}}};  // No path leads through.
    check_token_count(leaves.size());
  }
  std::ranges::stable_sort(leaves, {}, [](const Leaf& leaf) { return leaf.token.start; });
  return leaves;
}

Forest Fillings::parse(Engine& engine, const ParseOptions& limits) const {
  const auto read = [&](Lexicon& lexicon, Unifier&) {
    Sentence sentence;
    for (const Leaf& leaf : leaves_) sentence.tokens.push_back(leaf.token);
    sentence.look_up(lexicon);
    return sentence;
  };
  return engine.parse(read, limits);
}

std::vector<const Filler*> Fillings::fillers_in(std::size_t slot) const {
  std::set<const Filler*> found;
  for (std::uint32_t i = 1; i < packed().size(); ++i) {
    const ForestNode& node = packed()[NodeId{i}];
    if (node.role == NodeRole::word && leaves_[node.token].slot == slot)
      found.insert(leaves_[node.token].filler);
  }
  return {found.begin(), found.end()};
}

// Each pass adds the trees that go once more round a cycle.
LogReal Fillings::weight(Watch& watch) {
  constexpr double kPrecision = 1e-12;
  constexpr std::size_t kMaxPasses = 100'000;
  if (empty()) return {};
  if (packed().is_cyclic() && log_inside(packed()) == LogReal::kInfinity)
    return {LogReal::kInfinity};
  insides_.assign(packed().size(), {});
  insides_.front() = {0};
  for (std::size_t pass = 0; sum_once() > kPrecision && packed().is_cyclic(); ++pass) {
    watch.tick(packed().size());
    if (pass == kMaxPasses)
      throw LimitError(Limit::steps, "stopped at the limit of passes round a cycle of rules");
  }
  return inside(packed().root());
}

// Returns the most that the logarithm of any sum has grown.
double Fillings::sum_once() {
  double growth = 0;
  for (std::uint32_t i = 1; i < packed().size(); ++i) {
    const ForestNode& node = packed()[NodeId{i}];
    LogReal sum;
    if (node.role == NodeRole::word)
      sum = {std::log(static_cast<double>(leaves_[node.token].filler->words.size()))};
    for (const ForestEdge edge : packed().edges(NodeId{i})) sum += weight_of(NodeId{i}, edge);
    if (!sum.is_zero()) growth = std::max(growth, sum.log - insides_[i].log);
    insides_[i] = sum;
  }
  return growth;
}

LogReal Fillings::weight_of(NodeId node, ForestEdge edge) const {
  const bool is_phrase = packed()[node].role == NodeRole::phrase;
  return inside(edge.item()) *
         (is_phrase ? LogReal{std::log(packed().reason(edge).weight)} : inside(edge.daughter()));
}

Tokens Fillings::draw(std::mt19937_64& random) const {
  Tokens tokens(length_);
  for (std::vector<NodeId> stack{packed().root()}; !stack.empty();) {
    const NodeId node = stack.back();
    stack.pop_back();
    if (node == NodeId::none) continue;
    if (packed()[node].role == NodeRole::word) {
      const Leaf& leaf = leaves_[packed()[node].token];
      tokens[leaf.slot] = leaf.filler->words[random() % leaf.filler->words.size()];
      continue;
    }
    const ForestEdge edge = draw_edge(node, random);
    stack.insert(stack.end(), {edge.item(), packed().daughter(node, edge)});
  }
  return tokens;
}

ForestEdge Fillings::draw_edge(NodeId node, std::mt19937_64& random) const {
  std::vector<double> shares;
  for (const ForestEdge edge : packed().edges(node))
    shares.push_back(std::exp(weight_of(node, edge).log - inside(node).log));
  return packed().edges(node)[draw_by_weight(shares, random).value_or(0)];
}

std::size_t Fillings::memory() const {
  std::size_t bytes = leaves_.size() * 2 * sizeof(Leaf);
  for (std::uint32_t i = 1; i < packed().size(); ++i)
    bytes += sizeof(ForestNode) + sizeof(LogReal) + packed().edges(NodeId{i}).size_bytes();
  return bytes;
}

}  // namespace concord::detail
