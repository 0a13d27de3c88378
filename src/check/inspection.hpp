// What the checks of a grammar share: what can build each category, and where findings go.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "concord/check.hpp"
#include "grammar/model.hpp"

namespace concord::detail {

/// A category that a rule or an entry may give.
struct Producer {
  TermId category;
  Place place;
};

class Inspection {
 public:
  explicit Inspection(const GrammarModel& grammar);

  const GrammarModel& model;
  TermStore store;
  Unifier unifier{store};

  Name name_of(TermId category) const { return model.index.name_of(store, category); }

  /// As the grammar writes it.
  std::string name_text(TermId category) const;

  /// Each category once. A `word/2` clause counts for all that its head allows.
  const std::vector<Producer>& producers(Name name) const {
    return producers_[static_cast<std::size_t>(name)];
  }
  bool is_defined(Name name) const;
  bool is_looked_up(Name name) const { return looked_up_.contains(name); }

  /// What may have been meant by a category whose name is not defined, if that can be told.
  std::string advice_on(TermId category) const;

  /// The text of the rule or clause that begins at a place.
  std::string_view text_at(Place place) const;

  /// Of a name within the rule that begins at a place, or else of the rule. `skip_first` passes
  /// over the rule's first word, its mother.
  Place place_of(std::string_view name, Place rule, bool skip_first = false) const;

  /// As `line 3`, with the file if it is not that of `from`.
  std::string refer_to(Place place, Place from) const;

  /// The same message at the same place is reported once.
  void report(Finding::Kind kind, Place place, std::string message, std::string suggestion = {});

  /// In the order of their places.
  std::vector<Finding> findings() const;

 private:
  void add_producer(TermId category, Place place);
  void add_categories_in(const Clause& start);

  std::vector<std::vector<Producer>> producers_;
  std::set<TermId> produced_;
  std::vector<std::string_view> defined_names_;
  std::set<Name> looked_up_;
  std::map<std::pair<Place, std::string>, Finding> findings_;
};

/// Whether a byte may be part of a name, in either notation.
bool is_name_byte(char byte);

/// Undefined, unreachable and unproductive categories, and the start category.
void check_categories(Inspection& inspection);
/// Returns whether anything gives the start category.
bool check_start(Inspection& inspection);
/// Daughters that nothing unifies with.
void check_daughters(Inspection& inspection);
void check_spellings(Inspection& inspection);
void check_variables(Inspection& inspection);
void check_duplicates(Inspection& inspection);
/// Words that no token can be.
void check_words(Inspection& inspection);
/// Morphemes and tags that no written word can hold.
void check_morphemes(Inspection& inspection);
/// Cycles, and growth without bound.
void check_cycles(Inspection& inspection);

/// These are for a TDL grammar, whose categories have no names for the others to go by.
void check_settings(Inspection& inspection);
void check_signs(Inspection& inspection);

}  // namespace concord::detail
