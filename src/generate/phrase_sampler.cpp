#include "generate/phrase_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace concord::detail {
namespace {

constexpr std::size_t kCandidates = 32;
constexpr std::size_t kMaxBuilds = 20'000;
constexpr std::size_t kMaxPhrasesInSentence = 2000;
constexpr std::size_t kFormsOfLemma = 3;

// What each of these multiplies the weight of a sentence by.
constexpr double kStale = 1e-9;
constexpr double kJarring = 0;
constexpr double kRepeatedWord = 1e-3;
constexpr double kUnseenPair = 0.2;
constexpr double kNoTripleSeen = 0.03;  // In proportion, so that length is no fault.

// A word that is this frequent often comes twice in a sentence.
constexpr double kFrequencyOfFunctionWord = 0.015;

std::vector<std::uint64_t> triples_in(std::span<const std::string> tokens) {
  std::vector<std::uint64_t> triples;
  for (std::size_t i = 0; i + 3 <= tokens.size(); ++i)
    triples.push_back(sentence_digest(tokens.subspan(i, 3)));
  return triples;
}

}  // namespace

PhraseSampler::PhraseSampler(const GrammarModel& model, const CountsFile& file,
                             const WordCounts& words, const GenerateOptions& options,
                             std::mt19937_64& random)
    : phrases_(file),
      words_(words),
      shortest_(options.min_length),
      longest_(options.max_length),
      random_(random),
      expansions_(phrases_.size()) {
  add_expansions(std::min(options.vocabulary, words.size()) * kFormsOfLemma);
  const TermId start = name_atom(model.store, model.start);
  add_starts(start == kAny ? "" : model.store.text(start));
  file.for_each_row("[digests]", [&](double, CountsFile::Cells cells) {
    stale_.insert(static_cast<std::uint32_t>(file.count_in(cells[0])));
  });
}

void PhraseSampler::add_expansions(std::size_t vocabulary) {
  const auto is_rare = [&](PhraseId id) {
    const WordId word = words_.find(phrases_[id].head);
    return static_cast<std::size_t>(word) > vocabulary;
  };
  for (const Expansion& each : phrases_.expansions()) {
    if (std::ranges::none_of(each.daughters, is_rare))
      expansions_[static_cast<std::size_t>(each.mother)].add(&each, each.count);
  }
}

// The corpus's sentences, or if the start category is another, its phrases wherever they were.
void PhraseSampler::add_starts(std::string_view name) {
  for (const Expansion& each : phrases_.expansions()) {
    const PhraseId first = each.daughters.front();
    if (each.mother == PhraseId::top && (name.empty() || phrases_[first].name == name))
      starts_.add(first, each.count);
  }
  if (!starts_.empty()) return;
  for (const Expansion& each : phrases_.expansions()) {
    if (phrases_[each.mother].name == name) starts_.add(each.mother, each.count);
  }
}

std::optional<Tokens> PhraseSampler::next(Watch& watch) {
  const std::optional<HeadedPhrase> sentence = choose(build(kCandidates, watch));
  return sentence ? std::optional(sentence->tokens()) : std::nullopt;
}

std::vector<HeadedPhrase> PhraseSampler::build(std::size_t count, Watch& watch) {
  std::vector<HeadedPhrase> built;
  for (std::size_t i = 0; i < kMaxBuilds && built.size() < count && !starts_.empty(); ++i) {
    watch.tick(longest_);
    if (std::optional<HeadedPhrase> sentence = build_sentence())
      built.push_back(std::move(*sentence));
  }
  return built;
}

std::optional<HeadedPhrase> PhraseSampler::choose(std::vector<HeadedPhrase> sentences) {
  std::vector<double> weights;
  weights.reserve(sentences.size());
  for (const HeadedPhrase& sentence : sentences) weights.push_back(weigh(sentence.tokens()));
  const std::optional<std::size_t> drawn = draw_by_weight(weights, random_);
  if (!drawn) return std::nullopt;
  const Tokens tokens = sentences[*drawn].tokens();
  stale_.insert(sentence_digest(tokens));
  for (const std::uint64_t triple : triples_in(tokens)) ++given_triples_[triple];
  return std::move(sentences[*drawn]);
}

std::optional<HeadedPhrase> PhraseSampler::build_sentence() {
  used_.clear();
  length_ = 0;
  HeadedPhrase sentence;
  if (!build_phrase(starts_.draw(random_), sentence) || length_ < shortest_) return std::nullopt;
  return sentence;
}

// No phrase is used twice, which keeps out cycles and "have to have to".
bool PhraseSampler::build_phrase(PhraseId id, HeadedPhrase& phrase) {
  phrase.name = phrases_[id].name;
  phrase.head = phrases_[id].head;
  if (phrases_[id].is_entry) {
    length_ += 1 + static_cast<std::size_t>(std::ranges::count(phrase.head, ' '));
    return length_ <= longest_;
  }
  const Urn<const Expansion*>& urn = expansions_[static_cast<std::size_t>(id)];
  if (urn.empty() || used_.size() == kMaxPhrasesInSentence || std::ranges::count(used_, id) > 0)
    return false;
  used_.push_back(id);
  const Expansion& expansion = *urn.draw(random_);
  phrase.head_daughter = expansion.head_daughter;
  phrase.daughters.reserve(expansion.daughters.size());
  return std::ranges::all_of(expansion.daughters, [&](PhraseId daughter) {
    if (phrase.daughters.size() < phrase.head_daughter) daughter = namesake_of(daughter);
    return build_phrase(daughter, phrase.daughters.emplace_back());
  });
}

PhraseId PhraseSampler::namesake_of(PhraseId id) {
  if (namesakes_.empty()) return id;
  const std::vector<PhraseId>& all = namesakes_[static_cast<std::size_t>(id)];
  return all.empty() ? id : all[random_() % all.size()];
}

void PhraseSampler::loosen() {
  std::map<std::pair<std::string_view, std::string_view>, std::vector<PhraseId>> groups;
  for (std::uint32_t i = 0; i < phrases_.size(); ++i) {
    if (!expansions_[i].empty())
      groups[{phrases_[PhraseId{i}].name, phrases_[PhraseId{i}].head}].push_back(PhraseId{i});
  }
  namesakes_.resize(phrases_.size());
  for (const auto& [key, group] : groups) {
    for (const PhraseId id : group) namesakes_[static_cast<std::size_t>(id)] = group;
  }
}

double PhraseSampler::weigh(const Tokens& tokens) const {
  double weight = stale_.contains(sentence_digest(tokens)) ? kStale : 1;
  double unseen_triples = 0;
  std::vector<WordId> before;
  for (const std::string& token : tokens) {
    const WordId word = words_.find(token);
    const std::size_t run = words_.longest_seen_run(before, word);
    if (run == 1)
      weight *= !before.empty() && words_.jars(before.back(), token) ? kJarring : kUnseenPair;
    if (run < 3 && !before.empty()) ++unseen_triples;
    if (words_.frequency(word) < kFrequencyOfFunctionWord && std::ranges::count(before, word) > 0)
      weight *= kRepeatedWord;
    before.push_back(word);
  }
  for (const std::uint64_t triple : triples_in(tokens)) {
    const auto given = given_triples_.find(triple);
    if (given != given_triples_.end()) weight /= std::sqrt(1 + given->second);
  }
  return weight * std::pow(kNoTripleSeen, unseen_triples / static_cast<double>(tokens.size()));
}

}  // namespace concord::detail
