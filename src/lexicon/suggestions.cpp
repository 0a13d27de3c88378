#include "lexicon/suggestions.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "lexicon/word_builder.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxSuggestions = 3;
constexpr std::size_t kLongestMisspelling = 40;
constexpr std::size_t kShortestMisspelling = 3;
constexpr std::string_view kWordNetLetters = "abcdefghijklmnopqrstuvwxyz-";

struct Suggestion {
  std::size_t distance;
  bool changes_letters;  // Swapping or doubling letters is the likelier slip.
  std::int64_t rarity;
  std::string word;

  friend auto operator<=>(const Suggestion&, const Suggestion&) = default;
};

// A grammar's own words are mostly its closed classes, which are commoner than any of WordNet's.
constexpr std::int64_t kOwnWord = std::numeric_limits<std::int64_t>::min();

std::set<std::string> single_edits(const std::string& word) {
  std::set<std::string> edits{word};
  for (std::size_t at = 0; at <= word.size(); ++at) {
    for (const char letter : kWordNetLetters) {
      edits.insert(std::string(word).insert(at, 1, letter));
      edits.insert(std::string(word).replace(at, 1, 1, letter));
    }
    edits.insert(std::string(word).erase(at, 1));
    if (at + 1 >= word.size()) continue;
    std::string swapped = word;
    std::swap(swapped[at], swapped[at + 1]);
    edits.insert(std::move(swapped));
  }
  return edits;
}

class Suggester {
 public:
  Suggester(const GrammarModel& model, std::string_view word)
      : model_(model), word_(word), lower_(lower_case(word)) {}

  std::set<Suggestion> run(Lexicon& lexicon) {
    if (model_.tdl) add_forms_of_stems(lexicon);
    for (std::uint32_t i = 0; i < model_.store.symbol_count(); ++i) {
      const TermId symbol = make_term(Kind::word, i);
      if (model_.index.has_word(symbol)) consider(model_.store.text(symbol));
    }
    if (model_.word_clauses.empty()) return std::move(found_);
    const ClauseVocabulary& vocabulary = resources().vocabulary();
    for (const std::string_view atom : vocabulary.atoms) consider(atom);
    if (vocabulary.uses_morphology) add_right_forms(vocabulary.uses_wordnet);
    if (vocabulary.uses_wordnet && word_.size() >= kShortestMisspelling) {
      for (const std::string& edit : single_edits(lower_)) {
        add_if_in_wordnet(edit, vocabulary.uses_morphology);
      }
    }
    return std::move(found_);
  }

 private:
  const LexicalResources& resources() const { return *model_.lexical_resources; }

  void add(std::size_t distance, std::int64_t rarity, std::string word) {
    const bool changes_letters = distance > 0 && letter_bits(word) != bits_;
    found_.insert({distance, changes_letters, rarity, std::move(word)});
  }

  void consider(std::string_view candidate) {
    if (near_spellings(word_, {&candidate, 1}).empty()) return;
    add(edit_distance(word_, candidate), kOwnWord, std::string(candidate));
  }

  // A slip in the stem leaves affixes that can be undone, and one in an affix leaves the stem
  // whole.
  std::vector<std::string> likely_stems(TdlLexicon& lexicon) const {
    constexpr std::size_t kMostBases = 20;
    constexpr std::size_t kMostWholeStems = 5;
    std::vector<std::string_view> all;
    for (const TdlGrammar::Stem& stem : model_.tdl->stems) {
      if (all.empty() || all.back() != stem.text) all.push_back(stem.text);
    }
    std::vector<std::string> stems;
    for (const std::string_view stem : all) {
      if (lower_.find(stem) != std::string::npos) stems.emplace_back(stem);
    }
    std::ranges::stable_sort(stems, std::greater(), &std::string::size);
    stems.resize(std::min(stems.size(), kMostWholeStems));
    std::vector<std::string> bases = lexicon.bases_of(lower_);
    bases.resize(std::min(bases.size(), kMostBases));
    for (const std::string& base : bases)
      std::ranges::move(near_spellings(base, all), std::back_inserter(stems));
    return stems;
  }

  void add_forms_of_stems(Lexicon& lexicon) {
    // A large grammar has many entries for a stem, and may treat punctuation as affixes.
    constexpr std::size_t kMostWords = 1000;
    constexpr std::size_t kFewestOfEntry = 16;
    const std::vector<std::string> likely = likely_stems(*lexicon.tdl());
    std::vector<const TdlGrammar::Stem*> stems;
    for (const std::string& text : std::set(likely.begin(), likely.end())) {
      for (const TdlGrammar::Stem& stem : model_.tdl->stems_spelled(text)) stems.push_back(&stem);
    }
    WordBuilder builder(lexicon, WordBuilder::Detail::survey);
    for (const TdlGrammar::Stem* stem : stems) {
      const std::size_t most = std::max(kFewestOfEntry, kMostWords / stems.size());
      for (const std::string& form : forms_in(builder.inflect(*stem, most).words)) consider(form);
    }
  }

  // How often the lemma was tagged, negated; nothing if WordNet lacks it as this part of speech.
  std::optional<std::int64_t> rarity(const Inflected& analysis) const {
    const std::optional<Pos> pos = pos_named(analysis.pos);
    if (!pos || !resources().wordnet().has(analysis.lemma, *pos)) return std::nullopt;
    return -std::int64_t{resources().wordnet().tag_count(analysis.lemma)};
  }

  void add_right_forms(bool uses_wordnet) {
    const Morphology& morphology = resources().morphology();
    for (const Inflected& analysis : morphology.analyse(lower_, Strictness::loose)) {
      std::optional<std::int64_t> rank = uses_wordnet ? rarity(analysis) : kOwnWord;
      if (!rank || analysis.suffix.empty()) continue;
      for (std::string& form : morphology.right_forms(analysis)) {
        add(0, (*rank)++, std::move(form));  // In the order of the paradigm.
      }
    }
  }

  void add_if_in_wordnet(const std::string& edit, bool inflected) {
    std::vector<Inflected> analyses;
    if (inflected) {
      analyses = resources().morphology().analyse(edit, Strictness::strict);
    } else {
      for (const Pos pos : kPartsOfSpeech) analyses.push_back({edit, edit, name_of(pos)});
    }
    for (const Inflected& analysis : analyses) {
      const std::optional<std::int64_t> rank = rarity(analysis);
      if (!rank) continue;
      const std::size_t distance = edit == lower_ ? 0 : 1;
      if (!analysis.suffix.empty()) {
        add(distance, *rank, edit);
        continue;
      }
      for (std::string& spelling : resources().wordnet().spellings(edit)) {
        if (spelling == edit || distance == 0) add(distance, *rank, std::move(spelling));
      }
    }
  }

  const GrammarModel& model_;
  std::string_view word_;
  std::string lower_;
  std::uint32_t bits_ = letter_bits(word_);
  std::set<Suggestion> found_;
};

}  // namespace

std::vector<std::string> suggest_words(const GrammarModel& model, Lexicon& lexicon,
                                       std::string_view word) {
  std::vector<std::string> result;
  if (word.size() > kLongestMisspelling) return result;
  std::optional<std::size_t> nearest;
  for (const Suggestion& suggestion : Suggester(model, word).run(lexicon)) {
    if (result.size() == kMaxSuggestions || (nearest && suggestion.distance > *nearest)) break;
    if (suggestion.word == word || std::ranges::count(result, suggestion.word) > 0) continue;
    if (!lexicon.knows(suggestion.word)) continue;
    result.push_back(suggestion.word);
    nearest = suggestion.distance;
  }
  return result;
}

}  // namespace concord::detail
