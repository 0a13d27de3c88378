#include "text/lattice.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace concord::detail {

void check_token_count(std::size_t count) {
  if (count > kMaxTokens)
    throw LimitError(Limit::size, "the sentence is past the limit of a million tokens");
}

void make_chain(std::span<Token> tokens) {
  for (std::uint32_t i = 0; i < tokens.size(); ++i) {
    tokens[i].start = i;
    tokens[i].end = i + 1;
  }
}

bool is_chain(std::span<const Token> tokens) { return last_position(tokens) == tokens.size(); }

// Every token lies on a path, so one that starts last can only end there.
std::uint32_t last_position(std::span<const Token> tokens) {
  return tokens.empty() ? 0 : tokens.back().end;
}

std::uint32_t first_token_from(std::span<const Token> tokens, std::uint32_t position) {
  const auto first = std::ranges::lower_bound(tokens, position, {}, &Token::start);
  return static_cast<std::uint32_t>(first - tokens.begin());
}

void keep_whole_paths(std::vector<Token>& tokens, std::uint32_t last) {
  std::vector<bool> is_reached(last + 1);
  std::vector<bool> leads_on(last + 1);
  is_reached.front() = leads_on.back() = true;
  for (const Token& token : tokens) {
    if (is_reached[token.start]) is_reached[token.end] = true;
  }
  for (std::size_t i = tokens.size(); i-- > 0;) {
    if (leads_on[tokens[i].end]) leads_on[tokens[i].start] = true;
  }
  std::erase_if(tokens,
                [&](const Token& each) { return !is_reached[each.start] || !leads_on[each.end]; });
  std::vector<std::uint32_t> numbers(last + 1);
  for (const Token& token : tokens) numbers[token.end] = 1;
  std::partial_sum(numbers.begin(), numbers.end(), numbers.begin());
  for (Token& token : tokens) {
    token.start = numbers[token.start];
    token.end = numbers[token.end];
  }
}

TokenPath best_path(std::span<const Token> tokens, std::uint32_t from) {
  struct Rest {
    std::pair<double, std::size_t> cost_and_size;
    std::optional<std::uint32_t> first;
  };
  std::vector<Rest> rests(last_position(tokens) + 1);
  for (auto i = static_cast<std::uint32_t>(tokens.size()); i-- > 0;) {
    const auto [cost, size] = rests[tokens[i].end].cost_and_size;
    const Rest offer{{cost - std::log(tokens[i].weight), size + 1}, i};
    Rest& best = rests[tokens[i].start];
    if (!best.first || offer.cost_and_size <= best.cost_and_size) best = offer;
  }
  TokenPath path;
  for (auto next = rests[from].first; next; next = rests[tokens[*next].end].first)
    path.push_back(*next);
  return path;
}

std::vector<std::string> texts_along(std::span<const Token> tokens, const TokenPath& path) {
  std::vector<std::string> texts;
  texts.reserve(path.size());
  for (const std::uint32_t token : path) texts.push_back(tokens[token].text);
  return texts;
}

bool for_each_path(std::span<const Token> tokens, std::uint32_t from, std::uint32_t to,
                   const std::function<bool(const TokenPath&)>& visit) {
  if (from == to) return visit({});
  for (TokenPath path{first_token_from(tokens, from)}; !path.empty();) {
    const std::uint32_t end = tokens[path.back()].end;
    if (end < to) {
      path.push_back(first_token_from(tokens, end));
      continue;
    }
    if (end == to && !visit(path)) return false;
    const auto has_alternative = [&](std::uint32_t token) {
      return token + 1 < tokens.size() && tokens[token + 1].start == tokens[token].start;
    };
    while (!path.empty() && !has_alternative(path.back())) path.pop_back();
    if (!path.empty()) ++path.back();
  }
  return true;
}

}  // namespace concord::detail
