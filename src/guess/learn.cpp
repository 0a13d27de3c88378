// Learning words: each occurrence leaves a word some alternatives, and occurrences narrow each
// other by unification. The most telling occurrences are taken first.

#include <algorithm>

#include "concord/guess.hpp"
#include "notation/tables/word_table_writer.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

using Alternatives = std::vector<Term>;

void add_unless_subsumed(Alternatives& alternatives, const Term& category) {
  const auto covers = [&](const Term& other) { return subsumes(other, category); };
  if (std::ranges::any_of(alternatives, covers)) return;
  std::erase_if(alternatives, [&](const Term& other) { return subsumes(category, other); });
  alternatives.push_back(category);
}

Alternatives common_to(const Alternatives& a, const Alternatives& b) {
  Alternatives result;
  for (const Term& first : a) {
    for (const Term& second : b) {
      if (const std::optional<Term> both = unify(first, second)) add_unless_subsumed(result, *both);
    }
  }
  return result;
}

Alternatives combine_occurrences(std::vector<Alternatives> occurrences) {
  std::ranges::stable_sort(occurrences, {}, &Alternatives::size);
  std::vector<Alternatives> readings;
  for (const Alternatives& occurrence : occurrences) {
    const auto narrows = [&](Alternatives& reading) {
      Alternatives narrowed = common_to(reading, occurrence);
      if (narrowed.empty()) return false;
      reading = std::move(narrowed);
      return true;
    };
    if (std::ranges::find_if(readings, narrows) == readings.end()) readings.push_back(occurrence);
  }
  Alternatives result;
  for (const Alternatives& reading : readings) {
    for (const Term& category : reading) add_unless_subsumed(result, category);
  }
  return result;
}

}  // namespace

void Learner::add(const Guess& guess) {
  if (!guess.complete || guess.categories.empty()) return;
  std::string printed;
  for (const Term& category : guess.categories) printed += to_string(category) + '\n';
  Evidence& evidence = evidence_[guess.word];
  evidence.occurrences.try_emplace(std::move(printed), guess.categories);
  evidence.always_first &= guess.position == 0;
  evidence.written.insert(guess.written.empty() ? guess.word : guess.written);
}

std::set<std::string> Learner::chosen_stems() const {
  std::map<std::string, const std::string*> best;  // By written word.
  const auto merit = [&](const std::string& stem) {
    return std::pair(evidence_.at(stem).written.size(), -std::ssize(stem));
  };
  for (const auto& [stem, evidence] : evidence_) {
    for (const std::string& written : evidence.written) {
      const std::string*& chosen = best[written];
      if (chosen == nullptr || merit(stem) > merit(*chosen)) chosen = &stem;
    }
  }
  std::set<std::string> stems;
  for (const auto& [written, stem] : best) stems.insert(*stem);
  return stems;
}

std::map<std::string, std::vector<Term>> Learner::words() const {
  std::map<std::string, std::vector<Alternatives>> occurrences;
  for (const std::string& word : chosen_stems()) {
    const Evidence& evidence = evidence_.at(word);
    // A capital that only ever opens a sentence is the sentence's, if the word also comes without.
    const std::string lower = detail::lower_case(word);
    auto& gathered = occurrences[evidence.always_first && evidence_.contains(lower) ? lower : word];
    for (const auto& [printed, alternatives] : evidence.occurrences)
      gathered.push_back(alternatives);
  }
  std::map<std::string, std::vector<Term>> result;
  for (auto& [word, each] : occurrences) result[word] = combine_occurrences(std::move(each));
  return result;
}

std::string Learner::table(char separator) const {
  return detail::write_word_table(*detail::GrammarAccess::model(grammar_), words(), separator);
}

}  // namespace concord
