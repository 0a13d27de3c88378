// The last resort: the fewest phrases that cover a sentence, joined under one node.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "chart/engine.hpp"
#include "grammar/weights.hpp"
#include "robust/loose_parser.hpp"

namespace concord::detail {

struct Fragment {
  enum class Kind : std::uint8_t { sentence, phrase, word };

  Kind kind;
  std::uint32_t start;
  std::uint32_t end;
};

/// Whether it is all punctuation.
bool is_mark_token(const Token& token);

/// A position that no token passes over, at most so many after `start` if there is one. It is the
/// last of all, or else one after punctuation if that is not much nearer.
std::uint32_t end_of_stretch(std::span<const Token> tokens, std::uint32_t start, std::size_t most);

/// The cheapest way through a lattice by its phrases, and by the words that are in none. A phrase
/// of the start category is cheaper than another.
std::vector<Fragment> cheapest_cover(std::span<const Token> tokens,
                                     std::span<const Engine::Extent> phrases);

/// A fragment as it was read.
struct ReadFragment {
  Fragment::Kind kind;
  std::vector<Token> tokens;   // A chain.
  std::optional<Tree> tree;    // None for a word.
  std::ptrdiff_t to_head = 0;  // How many fragments later its head comes. It is 0 until it has one.
  std::string relation;
};

/// The best fragments of a forest from LooseParser::fragments, of which all but one have a head.
/// None, if the forest is too large.
std::vector<ReadFragment> joined_by_weights(const LooseForest& loose, const Weights& weights);

/// Of those without a head, the first sentence is the head of the others, or else the longest
/// phrase.
Tree join_fragments(const std::shared_ptr<const GrammarModel>& model, const Wording& whole,
                    std::span<const ReadFragment> fragments);

}  // namespace concord::detail
