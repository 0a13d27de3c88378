// The search for the edits of one sentence, and the test of whether they are sure.
//
// A grammar refuses many good sentences, and some edit often makes one of them parse by accident.
// So an edited tree must score better, after the costs of its edits, than the best pieces that
// cover the sentence. Pieces may have edits too, which is how a long sentence with no parse is
// corrected. The kinds of edit that pieces may have are tried first, since they are few and cheap.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "chart/engine.hpp"
#include "correct/correction_clauses.hpp"
#include "correct/word_families.hpp"

namespace concord::detail {

struct Findings {
  struct AdvisedEdit {
    Edit edit;
    Advice advice;
  };

  std::shared_ptr<const GivenText> text;
  std::vector<TypedWord> words;
  std::vector<AdvisedEdit> edits;  // From left to right.
  bool parses = false;             // After the edits.
  bool complete = true;

  /// Of the best reading that was found, sure or not. A sentence that parses may have none.
  std::vector<Analysis::Phrase> phrases;
};

/// Someone who asks why a sentence fails has said that it is wrong, and cares only for its grammar.
enum class Caution : std::uint8_t { high, low };

/// Belongs to the engine's thread.
class EditSearch {
 public:
  /// The engine must outlive it.
  EditSearch(std::shared_ptr<const GrammarModel> model, Engine& engine, ParseOptions options);

  /// Throws LimitError at the limits of the options. Its own bounds only make it incomplete.
  Findings search(std::string_view sentence, Caution caution);

  bool has_own_kinds() const { return clauses_.has_own_kinds(); }

 private:
  using Words = std::span<const TypedWord>;
  using Edits = std::vector<const Edit*>;

  void read(std::string_view sentence);
  void correct_whole(std::string_view sentence);
  void correct_stretches();
  void add_first_capital();
  std::optional<Analysis> best_edited(Words words);

  Edits propose(Words words, Gain gain);
  std::vector<Edit> misspellings(Lexicon& lexicon, Unifier& unifier, Words words) const;

  std::optional<Analysis> as_whole(Words words, const Edits& edits, Gain gain);
  std::optional<Analysis> as_pieces(Words words, const Edits& edits);
  std::optional<Analysis> analyse(Words words, const Edits& edits, Gain gain,
                                  EditLattice::Choice choice);

  void accept(const Analysis& analysis, Words words);
  Advice advise(const Edit& edit, const Analysis& analysis, Words words);
  std::vector<std::uint32_t> rivals_of(const Edit& edit, const Analysis& analysis, Words words);

  /// Runs `work(lexicon, unifier)` with the words that the engine has looked up before.
  template <typename Work>
  void with_lexicon(Work work);

  std::shared_ptr<const GrammarModel> model_;
  Engine& engine_;
  ParseOptions options_;
  CorrectionClauses clauses_;
  std::optional<WordFamilies> families_;  // Made when a plain kind first needs them.

  // For the sentence.
  ParseOptions step_options_;
  std::size_t longest_for_any_edit_ = 0;
  std::deque<Edit> proposed_;
  Findings findings_;
  bool opens_with_sentence_ = false;
};

}  // namespace concord::detail
