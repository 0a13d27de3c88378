// Words: their entries in a grammar, and their inflection.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "concord/error.hpp"
#include "concord/grammar.hpp"
#include "concord/term.hpp"

namespace concord {

struct LexicalEntry {
  std::string word;  ///< As the grammar spells it.
  Term category;
  Location location;  ///< Of the entry, the row of a table, or the clause that gave it.
  double weight = 1;
  /// If a lexical rule made it: the row of a table, or the written entry, that the rule drew on.
  Location row;

  /// In a TDL grammar: the entry, its lexical type, and the lexical rules that make this word of
  /// it, the innermost first.
  std::string name;
  std::string type;
  std::vector<std::string> rules;
};

/// An entry of a TDL grammar that a word's spelling leads back to, but that cannot take its
/// affixes.
struct RefusedEntry {
  LexicalEntry entry;  ///< With the rules that do apply.
  std::string reason;  ///< Such as `plural needs noun at HEAD, not verb`.
};

/// Every entry for a word, or for several words parted by spaces, in the order of the files. If
/// there is none, those for the spelling that the word would get in a sentence, as in lower case.
std::vector<LexicalEntry> lookup(const Grammar& grammar, std::string_view word);

/// None, unless the grammar is in TDL. `lookup` gives only the entries whose rules all apply.
std::vector<RefusedEntry> refused_entries(const Grammar& grammar, std::string_view word);

/// Whether the grammar has morphemes or a transducer, or is unspaced.
bool divides_words(const Grammar& grammar);

/// Every way to divide a written word into the grammar's morphemes, or into a transducer's lemmas
/// and tags, whether or not the rules combine them so. Throws LimitError past 10,000 ways.
std::vector<std::vector<std::string>> divide(const Grammar& grammar, std::string_view word);

/// Where rules name the word among other daughters, as in `inf --> [to], vp`.
std::vector<Location> rules_with_word(const Grammar& grammar, std::string_view word);

/// At most three words of the grammar that an unknown one may stand for, the likeliest first: near
/// spellings, and the right form of a wrongly inflected word ("went" for "goed").
std::vector<std::string> suggest_words(const Grammar& grammar, std::string_view word);

struct Inflection {
  std::string form;
  std::string lemma;
  std::string part_of_speech;  ///< In English: n, v, a or r. In TDL, the lexical type.
  /// Such as `-ed` or `-pl`, or `none` for the lemma itself. In TDL, the spelling rules' names.
  std::string suffix;

  friend bool operator==(const Inflection&, const Inflection&) = default;
};

struct MorphologyOptions {
  /// The spelling rules and irregular forms, in place of the English ones.
  std::filesystem::path rules;

  /// The folder of WordNet's database, in place of `WNSEARCHDIR` and the usual places.
  std::filesystem::path wordnet;

  /// Whether to accept every lemma, and not only WordNet's.
  bool any_lemma = false;

  /// Whether analysis also accepts forms that the lemma does not take, such as "goed".
  bool loose = false;

  /// Of the rules, if they are not in Unicode.
  Encoding encoding;
};

/// Cheap to copy, and safe to share between threads.
class Morphology {
 public:
  /// Throws Error if the rules have faults, or if WordNet is needed and absent.
  explicit Morphology(const MorphologyOptions& options = {});

  /// A grammar's rules, unless the options name others, with its own words as lemmas. WordNet's
  /// count too, unless the grammar has rules of its own and does not use WordNet.
  explicit Morphology(const Grammar& grammar, const MorphologyOptions& options = {});

  /// What the word may be a form of, in any letter case, the most frequent lemma first.
  std::vector<Inflection> analyse(std::string_view word) const;

  /// The lemma and its forms, for each part of speech that it has.
  std::vector<Inflection> forms(std::string_view lemma) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace concord
