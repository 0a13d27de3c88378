#include "concord/running_text.hpp"

#include <optional>
#include <utility>

#include "lexicon/lexicon_session.hpp"
#include "text/sentence_ends.hpp"
#include "text/unicode.hpp"

namespace concord {

struct SentenceSplitter::State {
  static constexpr std::size_t kMaxMemory = std::size_t{64} << 20U;

  explicit State(Grammar given) : grammar(std::move(given)) {}

  bool knows(std::string_view word) {
    if (!session || session->store.memory() + session->lexicon.memory() > kMaxMemory) {
      session.emplace(grammar);
    }
    return session->lexicon.knows(word);
  }

  Grammar grammar;
  std::optional<detail::LexiconSession> session;
};

SentenceSplitter::SentenceSplitter(const Grammar& grammar)
    : state_(std::make_unique<State>(grammar)) {}
SentenceSplitter::SentenceSplitter(SentenceSplitter&&) noexcept = default;
SentenceSplitter& SentenceSplitter::operator=(SentenceSplitter&&) noexcept = default;
SentenceSplitter::~SentenceSplitter() = default;

std::vector<TextSentence> SentenceSplitter::split(std::string_view text) {
  const std::u32string letters = detail::to_utf32(text);
  std::size_t character = 0;
  std::size_t byte = 0;
  const auto byte_of = [&](std::size_t later) {
    for (; character < later; ++character) byte += detail::first_character(text.substr(byte)).size;
    return byte;
  };
  std::vector<TextSentence> sentences;
  const auto knows = [&](std::string_view word) { return state_->knows(word); };
  for (const std::u32string_view found : detail::find_sentences(letters, knows)) {
    const auto start = static_cast<std::size_t>(found.data() - letters.data());
    const std::size_t end = start + found.size();
    const std::size_t first = byte_of(start);
    sentences.push_back({std::string(text.substr(first, byte_of(end) - first)), start, end, first});
  }
  return sentences;
}

std::vector<TextSentence> split_sentences(const Grammar& grammar, std::string_view text) {
  return SentenceSplitter(grammar).split(text);
}

}  // namespace concord
