#include "generate/sign_source.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

SignSource::SignSource(const Grammar& grammar, GenerateOptions options)
    : options_(std::move(options)), parser_(grammar, options_.limits) {
  if (options_.draw == Draw::exact) throw Error("a TDL grammar has no weights to draw exactly by");
  if (!options_.pattern.empty()) read_pattern();
}

// The approximation has its words in lower case, and knows nothing of the grammar's tokenizer.
void SignSource::read_pattern() {
  const std::string text = decode(std::exchange(options_.pattern, {}), "<pattern>");
  wanted_.max_length = 0;
  for (const std::string_view piece : split_at_space(text)) {
    const bool is_blank = piece.starts_with('_') && is_all_punctuation(piece);
    for (const std::string& token : is_blank ? Tokens{"_"} : parser_.parse(piece).tokens()) {
      options_.pattern += wanted_.tokens.emplace_back(lower_case(token)) + ' ';
      ++wanted_.max_length;
    }
  }
}

Generator& SignSource::begin() {
  const Approximation approximation =
      approximate(*GrammarAccess::model(parser_.grammar()), wanted_, options_.limits);
  lacks_words_ = approximation.lacks_words;
  sure_length_ = approximation.sure_length;
  // A list that skipped some sentences would not be the shortest first.
  if (sure_length_ && !options_.seed) {
    if (*sure_length_ < options_.min_length) throw past_sure_length(*sure_length_);
    options_.max_length = *sure_length_;
  }
  return generator_.emplace(approximation.grammar, options_);
}

std::optional<Tokens> SignSource::next(Watch& watch) {
  constexpr std::size_t kMostRefused = 5000;
  Generator& generator = generator_ ? *generator_ : begin();
  for (std::size_t refused = 0; refused < kMostRefused; ++refused, watch.check()) {
    std::optional<GeneratedSentence> sentence = generator.next();
    if (!sentence && sure_length_) throw past_sure_length(*sure_length_);
    if (!sentence) return std::nullopt;
    if (!parser_.parse(to_string(*sentence)).empty()) return std::move(sentence->tokens);
  }
  throw LimitError(Limit::steps,
                   fmt::format("stopped at the limit of {} attempts at a sentence", kMostRefused));
}

}  // namespace concord::detail
