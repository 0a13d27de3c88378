#include "forest/features.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "text/lattice.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kStemLength = 5;
constexpr std::size_t kEndingLength = 3;
constexpr std::size_t kLastLetters = 2;
constexpr std::size_t kLongestWord = 30;

// Such as Aa for "Kim" and 0:0 for "10:30".
std::u32string letter_shape(std::u32string_view word) {
  constexpr std::size_t kLongestShape = 4;
  std::u32string shape;
  for (const char32_t code : word) {
    const char32_t letter = is_upper(code) ? U'A' : U'a';
    const char32_t kind = is_ascii_digit(code) ? U'0' : is_letter_or_digit(code) ? letter : code;
    if (shape.size() < kLongestShape && !shape.ends_with(kind)) shape += kind;
  }
  return shape;
}

const Label& edge_label() {
  static const Label kEdge("<>");
  return kEdge;
}

// Small numbers are exact, and larger ones are rounded down to one of these.
constexpr std::array<std::uint32_t, 10> kNumberSteps{0, 1, 2, 3, 4, 5, 7, 10, 15, 25};

const Label& number_label(std::uint32_t number, bool is_negative = false) {
  static const std::vector<Label> kLabels = [] {
    std::vector<Label> labels;
    for (const std::uint32_t step : kNumberSteps) {
      labels.emplace_back(fmt::format("{}", step));
      labels.emplace_back(fmt::format("-{}", step));
    }
    return labels;
  }();
  const auto step = std::ranges::upper_bound(kNumberSteps, number) - kNumberSteps.begin() - 1;
  return kLabels[2 * static_cast<std::size_t>(step) + (is_negative ? 1 : 0)];
}

void set_value(SentenceFeatures::Values& values, Attribute attribute, const Label& label) {
  values[static_cast<std::size_t>(attribute)] = &label;
}

}  // namespace

Label label_for(std::string_view text) {
  std::string kept(text.empty() ? "_" : text);
  std::ranges::replace_if(
      kept, [](unsigned char byte) { return byte <= ' '; }, '_');
  return Label(std::move(kept));
}

SentenceFeatures::SentenceFeatures(std::span<const Token> tokens)
    : gaps_(last_position(tokens) + 1) {
  const Label& edge = edge_label();
  tokens_.reserve(tokens.size() + 1);
  tokens_.push_back({edge, edge, edge, edge, edge});
  for (const Token& token : tokens) {
    const std::u32string written = to_utf32(token.text).substr(0, kLongestWord);
    std::u32string word = written;
    for (char32_t& code : word) code = is_ascii_digit(code) ? U'0' : lower_case(code);
    const auto label = [](std::u32string_view text) { return label_for(to_utf8(text)); };
    const auto last = [&](std::size_t count) {
      return label(word.substr(word.size() - std::min(count, word.size())));
    };
    std::u32string shape = letter_shape(written);
    if (token.start == 0) shape += U'^';
    tokens_.push_back({label(word), label(word.substr(0, kStemLength)), last(kEndingLength),
                       last(kLastLetters), label(shape), token.start, token.end});
    const auto number = static_cast<std::uint32_t>(tokens_.size() - 1);
    if (gaps_[token.start].after == 0) gaps_[token.start].after = number;
    if (gaps_[token.end].before != 0) continue;
    gaps_[token.end].before = number;
    gaps_[token.end].commas_before =
        gaps_[token.start].commas_before + (std::ranges::all_of(written, is_punctuation) ? 1 : 0);
  }
}

double SentenceFeatures::score(const Factor& factor, const Weights& weights) const {
  double sum = 0;
  for_each(factor, weights.templates, [&](std::uint64_t feature, const auto&, const auto&) {
    const auto found = weights.by_feature.find(feature);
    if (found != weights.by_feature.end()) sum += found->second;
  });
  return sum;
}

SentenceFeatures::Values SentenceFeatures::values_of(const Factor& factor) const {
  using enum Attribute;
  Values values;
  values.fill(&edge_label());
  if (factor.word.exists()) {
    const TokenLabels& own = at(factor.word);
    set_value(values, word, own.word);
    set_value(values, tag, *factor.word.tag);
    set_value(values, stem, own.stem);
    set_value(values, ending, own.ending);
    set_value(values, last_letters, own.last_letters);
    set_value(values, shape, own.shape);
    set_value(values, before, ending_at(own.start).word);
    set_value(values, after, starting_at(own.end).word);
    set_value(values, before_ending, ending_at(own.start).last_letters);
    set_value(values, after_ending, starting_at(own.end).last_letters);
  }
  if (factor.category != nullptr) set_value(values, category, factor.category->name);
  if (factor.weight != nullptr) set_value(values, weight, *factor.weight);
  if (factor.rule != nullptr) {
    set_value(values, category, factor.rule->category);
    set_value(values, rule, factor.rule->outline);
    set_value(values, variant, factor.rule->variant);
  }
  set_value(values, first, starting_at(factor.start).word);
  set_value(values, preceding, ending_at(factor.start).word);
  if (has_attribute(factor.kind, length)) {
    set_value(values, last, ending_at(factor.end).word);
    set_value(values, following, starting_at(factor.end).word);
    set_value(values, length, number_label(factor.end - factor.start));
  }
  if (factor.relation != nullptr) add_arc_values(factor, values);
  return values;
}

void SentenceFeatures::add_arc_values(const Factor& arc, Values& values) const {
  using enum Attribute;
  constexpr std::uint32_t kMostCommas = 2;
  static const Label kLeft{std::string(kBeforeHead)};
  static const Label kRight{std::string(kAfterHead)};
  set_value(values, relation, *arc.relation);
  if (!arc.head.exists()) return;
  const TokenLabels& head = at(arc.head);
  set_value(values, head_word, head.word);
  set_value(values, head_tag, *arc.head.tag);
  set_value(values, head_stem, head.stem);
  set_value(values, head_ending, head.ending);
  set_value(values, head_shape, head.shape);
  set_value(values, head_before, ending_at(head.start).word);
  set_value(values, head_after, starting_at(head.end).word);
  const auto [from, to] = std::minmax(at(arc.word).start, head.start);
  const bool is_left = from < head.start;
  const std::uint32_t between =
      gaps_[to].commas_before - std::min(gaps_[from].commas_before, gaps_[to].commas_before);
  set_value(values, side, is_left ? kLeft : kRight);
  set_value(values, distance, number_label(to - from, is_left));
  set_value(values, commas, number_label(std::min(between, kMostCommas)));
}

}  // namespace concord::detail
