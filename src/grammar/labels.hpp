// The short names, such as NP and S/NP, that a grammar gives to the nodes of its trees.
//
// A category has the first label that fits it. If a slash fits it too, and it has the part that the
// slash points to, the label of that part follows. Labels change no parse, and cost a few
// unifications for each node that is shown. Once loading is over, they are safe to share between
// threads.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "grammar/model.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

class Labels {
 public:
  /// How a pattern must stand to a category. The LKB and ACE ask only that the two unify.
  enum class Fit : std::uint8_t { subsumes, unifies };

  struct Slash {
    TermId pattern = kAny;
    /// Where the missing phrase is in a category. A step that is no feature is `argument(i)`.
    Path source;
    /// Where that value would be in the missing phrase's own category.
    Path target;
    std::string before = "/";
    std::string after;
  };
  static constexpr TermId argument(std::size_t index) {
    return make_term(Kind::any, static_cast<std::uint32_t>(index));
  }

  explicit Labels(Fit fit) : fit_(fit) {}

  void add(std::string text, TermId pattern) { labels_.push_back({std::move(text), pattern}); }
  void add(Slash slash) { slashes_.push_back(std::move(slash)); }
  bool empty() const { return labels_.empty(); }

  /// Empty if no label fits. The unifier's store is over the grammar's.
  std::string of(Unifier& unifier, TermId category) const;

 private:
  struct Label {
    std::string text;
    TermId pattern;
  };

  bool fits(Unifier& unifier, TermId pattern, TermId category) const;
  std::string without_slash(Unifier& unifier, TermId category) const;

  Fit fit_;
  std::vector<Label> labels_;
  std::vector<Slash> slashes_;
};

/// Empty if the grammar has none for the category.
std::string label_for(const GrammarModel& model, const Term& category);

}  // namespace concord::detail
