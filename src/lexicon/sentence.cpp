#include "lexicon/sentence.hpp"

#include <algorithm>
#include <numeric>

#include "lexicon/capitals.hpp"
#include "lexicon/tdl_tokens.hpp"
#include "lexicon/text_divider.hpp"
#include "lexicon/word_classes.hpp"
#include "text/decode.hpp"

namespace concord::detail {
namespace {

Sentence chain_of(std::vector<Token> tokens, std::shared_ptr<const GivenText> text,
                  Lexicon& lexicon) {
  make_chain(tokens);
  assign_word_classes(tokens, lexicon.knower());
  Sentence sentence{{std::move(tokens), std::move(text)}};
  sentence.look_up(lexicon);
  return sentence;
}

Sentence with_entries(Wording wording, std::shared_ptr<const GivenText> text, Lexicon& lexicon) {
  Sentence sentence{std::move(wording)};
  sentence.text = std::move(text);
  sentence.look_up(lexicon);
  // A rule that takes any token must not hide that a word has no analysis, or no known bounds.
  const Orthography& orthography = *lexicon.model().orthography;
  if (orthography.is_unspaced || !orthography.analysers.empty()) {
    std::erase_if(sentence.entries, [&](const LexicalEdge& edge) {
      return edge.size == 1 && !sentence.tokens[edge.first].known;
    });
  }
  return sentence;
}

bool divides(const Lexicon& lexicon, const ParseOptions& options) {
  return lexicon.model().orthography && !options.exact_tokens;
}

}  // namespace

std::vector<std::string> Wording::written_words() const {
  std::vector<std::string> texts;
  if (is_divided) {
    for (const WrittenWord& word : words) texts.push_back(word.text);
  } else {
    for (const Token& token : tokens) texts.push_back(token.text);
  }
  return texts;
}

void Sentence::look_up(Lexicon& lexicon) {
  check_token_count(tokens.size());
  runs.resize(tokens.size());
  std::iota(runs.begin(), runs.end(), 0);
  if (is_chain(tokens)) {
    entries = lexicon.edges(tokens);
    return;
  }
  if (lexicon.model().looks_ahead()) {
    throw Error(Diagnostic{
        .message = "the input has several readings, so a rule cannot look at the rest of it",
        .suggestion = "parse each by itself, with its tokens taken as they are"});
  }
  entries = lexicon.lattice_edges(tokens, runs);
}

void Sentence::mark_tokens_of_entries() {
  for (const LexicalEdge& edge : entries) {
    for (const std::uint32_t token : tokens_of(edge)) tokens[token].known = true;
  }
}

Sentence Sentence::along(const TokenPath& path) const {
  Sentence chain{{.text = text, .is_divided = is_divided, .words = words}};
  for (const std::uint32_t token : path) {
    chain.runs.push_back(static_cast<std::uint32_t>(chain.tokens.size()));
    chain.tokens.push_back(tokens[token]);
  }
  make_chain(chain.tokens);
  for (const LexicalEdge& edge : entries) {
    const std::span<const std::uint32_t> run = tokens_of(edge);
    const auto start =
        static_cast<std::uint32_t>(std::ranges::lower_bound(path, run.front()) - path.begin());
    if (start + edge.size <= path.size() && std::equal(run.begin(), run.end(), &path[start]))
      chain.entries.push_back({start, start + edge.size, edge.entry});
  }
  return chain;
}

Sentence read_sentence(std::string_view text, const ParseOptions& options, Lexicon& lexicon,
                       UnknownStems stems) {
  const auto given = std::make_shared<const GivenText>(std::string(text));
  if (divides(lexicon, options))
    return with_entries(TextDivider(lexicon, stems).read(given->decoded()), given, lexicon);
  const KnowsWord knows = lexicon.knower();
  if (options.exact_tokens)
    return chain_of(tokenize_exactly(given->decoded(), knows), given, lexicon);
  if (lexicon.model().tdl)
    return chain_of(split_tdl_sentence(given->decoded(), lexicon), given, lexicon);
  std::vector<Token> tokens = tokenize(given->decoded(), knows);
  try_lower_case_after_marks(tokens, lexicon);
  split_unknown_words(tokens, knows);
  return chain_of(std::move(tokens), given, lexicon);
}

Sentence read_tokens(std::span<const std::string> texts, const ParseOptions& options,
                     Lexicon& lexicon) {
  std::string joined;
  std::vector<std::string> words;
  for (const std::string& text : texts) {
    words.push_back(decode(text, "<sentence>"));
    joined.append(words.size() > 1 ? " " : "").append(words.back());
  }
  const auto given = std::make_shared<const GivenText>(std::move(joined));
  if (divides(lexicon, options))
    return with_entries(TextDivider(lexicon).read_words(given->decoded(), words), given, lexicon);
  const KnowsWord knows = lexicon.knower();
  std::vector<Token> tokens;
  tokens.reserve(words.size());
  for (const std::string& word : words) tokens.push_back(exact_token(word, knows));
  return chain_of(std::move(tokens), given, lexicon);
}

}  // namespace concord::detail
