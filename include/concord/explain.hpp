// Why a sentence has no parse, or why it has several.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concord/correct.hpp"
#include "concord/parser.hpp"

namespace concord {

struct Explanation {
  enum class Verdict {
    parsed,         ///< It has one parse.
    ambiguous,      ///< See `forks`.
    unknown_words,  ///< See `unknown_words`.
    clashes,        ///< See `clashes` and `analysis`.
    dead_end,       ///< No clashes were found that account for it. See `dead_end`.
    failed_goals,   ///< See `failed_goals` and `analysis`.
  };

  /// The tokens from `start` up to, but not including, `end`.
  struct Span {
    std::size_t start = 0;
    std::size_t end = 0;

    friend bool operator==(Span, Span) = default;
  };

  struct UnknownWord {
    std::string word;
    std::size_t position = 0;  ///< Of its token, from 0.
    std::vector<std::string> suggestions;

    /// If the grammar divides words: the morphemes that reach furthest into it, and what is left.
    std::vector<std::string> beginning;
    std::string rest;
  };

  /// Text that the parses divide in different ways.
  struct Division {
    std::string written;
    std::vector<std::vector<std::string>> ways;
  };

  /// The lexical entry or the rule that wrote a value.
  struct Origin {
    bool is_word = false;
    Span span;  ///< The word, or the phrase that the rule built.
    Location location;
    Location row;  ///< Of the table that a lexical rule drew on for this entry.

    /// In a TDL grammar: the entry, rule or root; and if it inherits the value, the type that says
    /// it. A value that only the meet of two types asks for has that type, and no name.
    std::string name;
    std::string type;
    Location type_location;
  };

  struct Side {
    Term value;
    std::string text;  ///< The value as a message gives it: `+` for NLTK's `+AUX`.

    /// From left to right. If any word gives the value, only words are listed.
    std::vector<Origin> origins;
  };

  /// Two values that a rule needs to be one.
  struct Clash {
    std::string path;  ///< Within the daughter, as `Term::at` takes it.
    Side expected;     ///< By the rule, and the daughters before this one.
    Side found;        ///< In the daughter.
    Constituent daughter;
    Span phrase;            ///< What the rule would have built.
    Location rule;          ///< Or the start directive, if the clash is with the start category.
    std::string rule_text;  ///< As it is written. Empty for the start category.
    std::string rule_name;  ///< In a TDL grammar: of the rule, or of the root.
  };

  /// A goal in braces that has no answer, or none that fits.
  struct FailedGoal {
    std::string text;  ///< With the values that its variables then had.
    Location location;
    Span phrase;  ///< What its rule had read.
  };

  struct DeadEnd {
    /// How many tokens were read before no rule could go on.
    std::size_t position = 0;
    std::vector<Term> expected_categories;
    std::vector<std::string> expected_words;
    bool could_end = false;  ///< Whether the tokens before `position` are a sentence.

    /// The fewest phrases that cover the tokens, but for any token that is in no phrase.
    std::vector<Constituent> cover;
  };

  /// One way to build a phrase.
  struct Reading {
    Term category;
    Location rule;
    std::vector<Constituent> daughters;  ///< Those that are not words.

    /// In a TDL grammar: the rule or entry, and those of the daughters.
    std::string name;
    std::vector<std::string> daughter_names;
  };

  /// Words over which the parses part.
  struct Fork {
    Span span;
    std::vector<Reading> readings;
  };

  Verdict verdict = Verdict::parsed;
  /// If the grammar divides words, and knows them all: the morphemes of the division that the rest
  /// speaks of, which is that of the first tree or else the one that comes nearest to a parse.
  std::vector<std::string> tokens;
  Count count;
  std::vector<UnknownWord> unknown_words;

  /// The analysis with the fewest clashes. A value that clashed is left open in its categories.
  /// There is none if the clashes lie between the stem and the affixes of words of a TDL grammar.
  std::optional<Tree> analysis;
  std::vector<Clash> clashes;

  /// Where one clash is enough: others that would each account for the sentence nearly as well.
  std::vector<Clash> alternatives;

  /// Also given beside three clashes or more, since so many seldom show what is wrong, and beside a
  /// clash with a rule if the words are one phrase that a sentence can begin with.
  std::optional<DeadEnd> dead_end;

  std::vector<Fork> forks;  ///< The shortest first.

  /// False if the work was cut short: an analysis with fewer clashes may have been missed, or there
  /// are more forks or readings than are listed.
  bool complete = true;

  /// Faults of the grammar that may be why there is no parse, with what to do about them.
  std::vector<Diagnostic> warnings;

  /// The goals that fail in `analysis`, which may have clashes too. Beside unknown words: those
  /// that kept a rule from taking one.
  std::vector<FailedGoal> failed_goals;

  std::vector<Division> divisions;  ///< From left to right.
  std::string written;              ///< The sentence, if the grammar divides words.

  /// If the grammar describes learners' mistakes and this has one: what the sentence should be.
  /// Where that makes it parse, a clash that lies elsewhere is an accident, and is left out.
  /// In a grammar of signs: the sentence in another order, if that is likelier than the clashes.
  std::optional<CorrectedText> correction;

  /// A grammar of signs (see docs/explain.md) has no `dead_end`, but without clashes its cover.
  std::vector<Constituent> cover;
};

/// It belongs to one thread, and throws LimitError as Parser does.
class Explainer {
 public:
  static constexpr std::size_t kMaxClashes = 6;

  explicit Explainer(Grammar grammar, ParseOptions options = {});
  Explainer(Explainer&&) noexcept;
  Explainer& operator=(Explainer&&) noexcept;
  ~Explainer();

  /// Analyses with more than `max_clashes` are not sought.
  Explanation explain(std::string_view sentence, std::size_t max_clashes = kMaxClashes);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// The name of the enumerator.
std::string to_string(Explanation::Verdict verdict);

/// One line, such as `CASE is dat from "folge", but acc from "den"`.
std::string to_string(const Explanation::Clash& clash, const std::vector<std::string>& tokens);

/// The report that `concord explain` prints. It has no final newline.
std::string to_string(const Explanation& explanation, bool colour = false);

/// One object, on one line.
std::string to_json(const Explanation& explanation);

}  // namespace concord
