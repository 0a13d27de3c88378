// Tokens as a lattice: each path from position 0 to the last is one way to read the input.
//
// A token ends after it starts, and the tokens are in the order of their starts. A plain sentence
// is a chain, whose token i runs from i to i + 1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "text/token.hpp"

namespace concord::detail {

inline constexpr std::size_t kMaxTokens = 1'000'000;

/// Throws LimitError past kMaxTokens.
void check_token_count(std::size_t count);

/// The numbers of some tokens that follow each other.
using TokenPath = std::vector<std::uint32_t>;

void make_chain(std::span<Token> tokens);
bool is_chain(std::span<const Token> tokens);
std::uint32_t last_position(std::span<const Token> tokens);

/// The number of the first token that starts at a position or after it.
std::uint32_t first_token_from(std::span<const Token> tokens, std::uint32_t position);

/// Drops the tokens that lie on no path from 0 to `last`, and the positions that this leaves bare.
void keep_whole_paths(std::vector<Token>& tokens, std::uint32_t last);

/// A path from a position to the last: the heaviest, and of those one with the fewest tokens.
TokenPath best_path(std::span<const Token> tokens, std::uint32_t from = 0);

std::vector<std::string> texts_along(std::span<const Token> tokens, const TokenPath& path);

/// Calls `visit(path)` for each path between two positions, until it returns false. Returns whether
/// it never did.
bool for_each_path(std::span<const Token> tokens, std::uint32_t from, std::uint32_t to,
                   const std::function<bool(const TokenPath&)>& visit);

}  // namespace concord::detail
