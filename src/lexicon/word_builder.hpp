// What the lexical rules of a TDL grammar make of its entries, apart from any sentence: from a
// written word to its analyses, and from a stem to its forms.
//
// It belongs to one thread, and remembers what the rules make of each category. Its calls clear the
// unifier.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "lexicon/tdl_lexicon.hpp"

namespace concord::detail {

struct BuiltWord {
  const TdlGrammar::Stem* stem;
  std::string form;
  TermId category;
  std::vector<RuleId> rules;  // The innermost first.
};

class WordBuilder {
 public:
  enum class Detail : std::uint8_t { whole, survey };  // See `omitted_for_surveys`.

  WordBuilder(Lexicon& lexicon, Detail detail);

  /// An entry that fits the spelling, but of which the rules make no such word.
  struct Refusal {
    BuiltWord word;  // As far as it got.
    RuleId rule;     // The spelling rule that does not apply to it.
  };
  struct Analyses {
    std::vector<BuiltWord> words;
    std::vector<Refusal> refusals;
  };
  /// Of an entry that gives finished words, only those. Throws LimitError if there are too many.
  Analyses analyse(std::string_view word);

  struct Forms {
    std::vector<BuiltWord> words;  // Those of fewer rules first.
    bool is_complete = true;
  };
  /// The finished words of a stem, out of at most `most` words, finished or not.
  Forms inflect(const TdlGrammar::Stem& stem, std::size_t most);

  /// The category of an entry that may take any affixes. Throws DescriptionFault.
  TermId category_of(const TdlInstance& entry);

  /// Whether it can be a root, or a daughter of some rule that is not lexical.
  bool is_finished(TermId category);

  struct Step {
    RuleId rule;
    TermId mother;
  };
  /// What the lexical rules make of a category.
  std::vector<Step> steps_from(TermId category);

  bool spells(RuleId rule) const;

 private:
  TermId frozen(TermId category);
  std::vector<BuiltWord> derive(BuiltWord entry);
  Refusal refusal_of(std::span<const BuiltWord> derived) const;
  void add_longer(const BuiltWord& word, std::vector<BuiltWord>& words);

  Lexicon& lexicon_;
  const GrammarModel& model_;
  Unifier& unifier_;
  std::vector<bool> omitted_;
  BlockFreezer freezer_;
  std::vector<RuleId> lexical_rules_;
  std::vector<TermId> takers_;  // The roots, and the daughters of the other rules.
  boost::unordered_flat_map<TermId, std::vector<Step>> steps_;
  boost::unordered_flat_map<TermId, bool> are_finished_;
};

/// The distinct spellings of words, in their order.
std::vector<std::string> forms_in(std::span<const BuiltWord> words);

}  // namespace concord::detail
