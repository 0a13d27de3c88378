// Finding what is probably a mistake in a grammar that loads.
#pragma once

#include <string>
#include <vector>

#include "concord/error.hpp"
#include "concord/grammar.hpp"

namespace concord {

struct Finding {
  enum class Kind {
    loading,        ///< One of `Grammar::warnings`.
    undefined,      ///< A daughter has a name that no rule or entry has.
    unreachable,    ///< The start category does not lead to a category.
    unproductive,   ///< No rule for a category can ever be finished.
    unmatched,      ///< A daughter unifies with no mother or entry.
    misspelling,    ///< A feature or value is very like a commoner one.
    lone_variable,  ///< A variable is used once.
    duplicate,      ///< A rule or entry repeats another.
    cycle,          ///< A category can be built from itself, over the same words.
    growth,         ///< Rules can build ever larger categories over the same words.
    start,          ///< The start category is probably not the one that was meant.
    dead_word,      ///< No text can match a word, as when it is empty or has spaces.
  };

  Kind kind = Kind::loading;
  Diagnostic diagnostic;  ///< A warning.
};

/// In the order of the files and their lines.
std::vector<Finding> check(const Grammar& grammar);

/// The name of the enumerator.
std::string to_string(Finding::Kind kind);

/// The diagnostic, with the kind after its message. It has no final newline.
std::string to_string(const Finding& finding, bool colour = false);

/// One object, on one line.
std::string to_json(const Finding& finding);

}  // namespace concord
