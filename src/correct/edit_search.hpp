// The search for the edits of one sentence, and the test of whether they are sure.
//
// A grammar refuses many good sentences, and some edit often makes one of them parse by accident.
// So an edited tree must score better, after the costs of its edits, than the best pieces that
// cover the sentence. Pieces may have edits too, which is how a long sentence with no parse is
// corrected. The kinds of edit that pieces may have are tried first, since they are few and cheap.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "chart/engine.hpp"
#include "correct/proposer.hpp"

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
  std::shared_ptr<const GrammarModel> model_;
  Engine& engine_;
  ParseOptions options_;
  CorrectionClauses clauses_{*model_};
  Proposer proposer_{clauses_, options_};
};

}  // namespace concord::detail
