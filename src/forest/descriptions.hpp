// What ranking by weights needs to know of a grammar's rules, categories and words. A parser keeps
// it from one sentence to the next, in its workspace, whose mutex guards it.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "forest/annotator.hpp"
#include "forest/features.hpp"
#include "grammar/marks.hpp"

namespace concord::detail {

struct Workspace;

/// The marks of a rule, and how to read its daughters from the last to the first.
struct RuleShape {
  struct Slot {
    Headship headship;
    TermId mark;  // That it has if it is a dependent. It is kAny if each tree has its own.
    std::vector<std::uint32_t> predecessors;  // In a rule with choices or repeats.
    bool may_begin = false;
  };

  std::uint32_t number = 0;
  std::vector<Slot> slots;           // In such a rule, a last one stands for the end.
  std::optional<RuleId> with_order;  // Plain sequences with the same marks share a shape.
};

/// Whatever it returns lasts as long as it does.
class Descriptions {
 public:
  Descriptions(const GrammarModel& model, TermStore& store)
      : model_(model), store_(store), annotator_(model, store) {}

  struct OfRule {
    RuleLabels labels;
    const RuleShape* shape;
    bool has_words;
    bool has_only_words;
  };
  const OfRule& rule(RuleId id);
  const CategoryLabels& category(TermId category);
  const Label& weight(double weight);

  /// The grammar's tag, or else the name of the category.
  const Label& tag(TermId category, std::string_view word);

  /// Without its subtype, and as far as the tags alone tell. It is `?` for one that each tree
  /// settles.
  const Label& relation(TermId mark, const Label& tag, const Label& heads_tag);
  const Label& label(std::string_view text);

  /// Whether a rule's daughter, taken by itself, can be a phrase of this category.
  bool fits(TermId daughter, TermId category);

  Annotator& annotator() { return annotator_; }
  TermStore& store() { return store_; }

 private:
  const RuleShape& shape_of(RuleId id);
  std::string outline_of(const Rule& rule) const;
  std::string name_of(TermId category) const;
  void add_values(TermId term, const std::string& path, std::size_t depth,
                  std::vector<Label>& values) const;

  const GrammarModel& model_;
  TermStore& store_;
  Annotator annotator_;
  std::map<RuleId, OfRule> rules_;
  std::deque<RuleShape> shapes_;
  std::map<std::vector<TermId>, const RuleShape*> plain_shapes_;
  std::map<TermId, CategoryLabels> categories_;
  std::map<std::string, Label, std::less<>> labels_;
  boost::unordered_flat_map<std::uint64_t, const Label*> tags_;
  boost::unordered_flat_map<std::uint64_t, const Label*> relations_;
  boost::unordered_flat_map<std::uint64_t, bool> fits_;
};

/// The caller holds its mutex.
Descriptions& descriptions_in(Workspace& workspace);

}  // namespace concord::detail
