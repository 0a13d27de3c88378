#include "words.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "concord/lexicon.hpp"
#include "concord/parser.hpp"
#include "console.hpp"

namespace concord::cli {
namespace {

Diagnostic naming_unknown(const std::string& word) {
  return {fmt::format("unknown word \"{}\"", word)};
}

std::string fields_of(const LexicalEntry& entry) {
  return fmt::format("{}\t{}\t{}\t{}\t{}:{}", entry.word, entry.name, entry.type,
                     entry.rules.empty() ? "-" : fmt::to_string(fmt::join(entry.rules, " ")),
                     entry.location.file, entry.location.line);
}

}  // namespace

SignLines sign_lines(const Grammar& grammar, const std::string& word, bool shows_signs) {
  SignLines lines;
  for (const LexicalEntry& entry : lookup(grammar, word))
    lines.analyses +=
        fields_of(entry) + (shows_signs ? '\t' + to_string(entry.category) : "") + '\n';
  for (const auto& [entry, reason] : refused_entries(grammar, word))
    lines.refusals += fmt::format("{}\t(refused: {})\n", fields_of(entry), reason);
  return lines;
}

Status for_each_word(Sentences words, const std::function<bool(const std::string&)>& answer) {
  Status status = Status::ok;
  while (const std::optional<InputSentence> word = words.next()) {
    const std::string& text = word->text;
    const std::size_t first = std::min(text.find_first_not_of(" \t"), text.size());
    if (!answer(text.substr(first, text.find_last_not_of(" \t") + 1 - first))) {
      status = Status::failed;
    }
    if (!words.ready()) flush_output();
  }
  return status;
}

WordParts parts_of(const Grammar& grammar, const std::string& word) {
  WordParts parts;
  if (!divides_words(grammar)) return parts;
  Parser parser(grammar, {.exact_tokens = true});
  std::vector<WordParts::Division> loose;
  for (const std::vector<std::string>& division : divide(grammar, word)) {
    if (division.size() == 1 && division.front() == word) continue;
    std::string text;
    for (const std::string& morpheme : division) {
      text += (text.empty() ? "" : " ") + morpheme;
      if (morpheme != word && std::ranges::count(parts.morphemes, morpheme) == 0)
        parts.morphemes.push_back(morpheme);
    }
    const std::vector<Constituent> phrases = parser.constituents(text);
    const bool is_phrase = !phrases.empty() && phrases[0].end - phrases[0].start == division.size();
    (is_phrase ? parts.divisions : loose)
        .push_back({text, is_phrase ? "(a phrase of)" : "(divides as)"});
  }
  parts.divisions.insert(parts.divisions.end(), loose.begin(), loose.end());
  return parts;
}

Diagnostic unknown_word(const Grammar& grammar, const std::string& word) {
  Diagnostic diagnostic = naming_unknown(word);
  const std::vector<std::string> near = suggest_words(grammar, word);
  for (std::size_t i = 0; i < near.size(); ++i) {
    const bool is_last = i + 1 == near.size();
    const char* before = i == 0 ? "did you mean " : is_last ? " or " : ", ";
    diagnostic.suggestion += fmt::format("{}\"{}\"{}", before, near[i], is_last ? "?" : "");
  }
  return diagnostic;
}

std::string describe_unknown_words(const Grammar& grammar, const std::vector<std::string>& words,
                                   const InputSentence& sentence) {
  constexpr std::size_t kSentencesWithSuggestions = 100;
  constexpr std::size_t kWordsWithSuggestions = 10;
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_early = sentence.number < kSentencesWithSuggestions && i < kWordsWithSuggestions;
    Diagnostic diagnostic = is_early ? unknown_word(grammar, words[i]) : naming_unknown(words[i]);
    diagnostic.location = sentence.location;
    text += describe(diagnostic);
  }
  return text;
}

}  // namespace concord::cli
