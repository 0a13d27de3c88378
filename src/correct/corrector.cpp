// Corrects running text a sentence at a time.
#include "concord/correct.hpp"
#include "concord/running_text.hpp"
#include "correct/rewriting.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

// The same characters, with U+FFFD for each that decoding would refuse.
std::string without_strays(std::string_view text) {
  std::u32string characters = detail::to_utf32(text);
  std::ranges::replace(characters, U'\0', U'\uFFFD');
  return detail::to_utf8(characters);
}

Characters moved_by(Characters characters, std::size_t offset) {
  return {characters.begin + offset, characters.end + offset};
}

}  // namespace

std::string with_corrections(std::string_view text, std::span<const Correction> corrections) {
  std::size_t character = 0;
  const auto take_until_character = [&](std::size_t end) {
    const char* const first = text.data();
    for (; character < end && !text.empty(); ++character)
      text.remove_prefix(detail::first_character(text).size);
    return std::string_view(first, text.data());
  };
  std::string result;
  for (const Correction& each : corrections) {
    result.append(take_until_character(each.characters.begin)).append(each.replacement);
    take_until_character(each.characters.end);
  }
  return result.append(text);
}

class Corrector::State {
 public:
  State(const Grammar& grammar, ParseOptions options)
      : model_(detail::GrammarAccess::model(grammar)),
        splitter_(grammar),
        search_(model_, engine_, std::move(options)) {}

  CorrectedText correct(std::string_view text) {
    CorrectedText result{std::string(text)};
    for (const TextSentence& sentence : splitter_.split(without_strays(text)))
      add(sentence, result);
    result.corrected = with_corrections(text, result.corrections);
    return result;
  }

 private:
  void add(const TextSentence& sentence, CorrectedText& result) {
    const detail::Findings findings = search_.search(sentence.text, detail::Caution::high);
    result.parses = result.parses && findings.parses;
    result.complete = result.complete && findings.complete;
    for (Correction& each : corrections_for(findings, sentence.text, *model_)) {
      each.characters = moved_by(each.characters, sentence.start);
      for (Characters& word : each.evidence) word = moved_by(word, sentence.start);
      result.corrections.push_back(std::move(each));
    }
  }

  std::shared_ptr<const detail::GrammarModel> model_;
  SentenceSplitter splitter_;
  detail::Engine engine_{model_};
  detail::EditSearch search_;
};

Corrector::Corrector(const Grammar& grammar, ParseOptions options)
    : state_(std::make_unique<State>(grammar, std::move(options))) {}
Corrector::Corrector(Corrector&&) noexcept = default;
Corrector& Corrector::operator=(Corrector&&) noexcept = default;
Corrector::~Corrector() = default;

CorrectedText Corrector::correct(std::string_view text) { return state_->correct(text); }

}  // namespace concord
