#include "generate/writer.hpp"

#include <algorithm>

namespace concord::detail {

SentenceWriter::SentenceWriter(const Orthography& orthography, std::size_t max_lemmas)
    : orthography_(orthography), speller_(orthography) {
  std::vector<std::string> all = speller_.followers(speller_.begin());
  std::erase_if(all, [&](const std::string& each) { return orthography.is_tag(each); });
  const std::size_t count = std::min(max_lemmas, all.size());
  for (std::size_t i = 0; i < count; ++i) lemmas_.push_back(all[i * all.size() / count]);
  morphemes_ = lemmas_;
  for (const Transducer& analyser : orthography.analysers) {
    for (const std::string_view tag : analyser.tags()) morphemes_.emplace_back(tag);
  }
}

bool SentenceWriter::may_begin(std::span<const std::string> morphemes) const {
  Speller::Draft draft = speller_.begin();
  for (const std::string& morpheme : morphemes) {
    Speller::Draft longer = speller_.extend(draft, morpheme);
    if (longer.empty() && !speller_.finish(draft).empty())
      longer = speller_.extend(speller_.begin(), morpheme);
    draft = std::move(longer);
  }
  // The longest word was taken at each step, and a shorter one may serve.
  std::size_t spelled = 0;
  if (!draft.empty() || speller_.spell(morphemes, &spelled)) return true;
  draft = speller_.begin();
  for (const std::string& each : morphemes.subspan(spelled)) draft = speller_.extend(draft, each);
  return !draft.empty();
}

void SentenceWriter::assign(std::vector<std::string> morphemes) {
  assigned_ = std::move(morphemes);
  spellings_ = speller_.spell(assigned_);
  choices_.assign(spellings_ ? spellings_->size() : 0, 0);
}

std::optional<GeneratedSentence> SentenceWriter::next() {
  while (spellings_) {
    const Speller::Spellings& words = *spellings_;
    GeneratedSentence sentence{{}, assigned_, orthography_.is_unspaced};
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i)
      (text += sentence.tokens.emplace_back(words[i][choices_[i]])) +=
          sentence.is_unspaced ? "" : " ";
    std::size_t word = words.size();
    while (word > 0 && ++choices_[word - 1] == words[word - 1].size()) choices_[--word] = 0;
    if (word == 0) spellings_.reset();
    if (!given_.insert(text).second) continue;
    memory_ += 2 * sizeof(std::string) + text.size();
    return sentence;
  }
  return std::nullopt;
}

std::optional<GeneratedSentence> SentenceWriter::draw(std::vector<std::string> morphemes,
                                                      std::mt19937_64& random) const {
  constexpr std::size_t kLemmasTried = 50;
  std::size_t spelled = 0;
  std::optional<Speller::Spellings> words = speller_.spell(morphemes, &spelled);
  for (std::size_t tries = 0; !words && !lemmas_.empty() && tries < kLemmasTried;) {
    // A lemma that the grammar lists is a word even without its tags.
    const std::size_t place =
        spelled > 0 && orthography_.is_tag(morphemes[spelled]) ? spelled - 1 : spelled;
    morphemes[place] = lemmas_[random() % lemmas_.size()];
    words = speller_.spell(morphemes, &spelled);
    tries = spelled > place + 1 && !orthography_.is_tag(morphemes[spelled]) ? 0 : tries + 1;
  }
  if (!words) return std::nullopt;
  GeneratedSentence sentence{{}, std::move(morphemes), orthography_.is_unspaced};
  for (const std::vector<std::string>& spellings : *words)
    sentence.tokens.push_back(spellings[random() % spellings.size()]);
  return sentence;
}

}  // namespace concord::detail
