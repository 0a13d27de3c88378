// Features and values that look like misspellings.
//
// A name is suspect if a commoner one in the same role differs only in letter case, or if it is
// written just once and a commoner one is a likely slip away. Names that stand side by side in one
// structure or set are meant to differ.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "terms/walk.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

class SpellingCheck {
 public:
  explicit SpellingCheck(Inspection& inspection)
      : inspection_(inspection), model_(inspection.model), store_(inspection.store) {
    model_.rules.for_each([&](RuleId, const Rule& rule) {
      note(rule.mother, rule.place, true);
      for (const TermId daughter : rule.daughters) note(daughter, rule.place, true);
    });
    model_.clauses.for_each([&](const Predicate& predicate) {
      for (const Clause& clause : predicate.clauses()) {
        note(clause.head, clause.place, false);
        for (const Goal& goal : clause.goals) note(goal.term, clause.place, false);
      }
    });
  }

  void run() {
    // Declared features were checked as the grammar was read.
    if (!model_.declared_features) compare(features_, std::nullopt);
    for (const auto& [role, values] : values_) compare(values, role);
  }

 private:
  /// A feature, or a category's name with the number of an argument.
  using Role = std::pair<TermId, std::size_t>;

  struct Use {
    Place first;
    Place last;
    std::size_t places = 1;
  };
  using Uses = std::map<TermId, Use>;

  static void count(Uses& uses, TermId name, Place place) {
    Use& use = uses.try_emplace(name, Use{place, place}).first->second;
    if (std::exchange(use.last, place) != place && place != use.first) ++use.places;
  }

  void note(TermId term, Place place, bool is_category) {
    if (!is_node(term)) return;
    for_each_part(store_, term, [&](TermId part) {
      if (kind_of(part) == Kind::atom) count(atoms_, part, place);
      if (!is_node(part)) return false;
      const Node node = store_.node(part);
      if (kind_of(part) == Kind::set || kind_of(part) == Kind::structure) groups_.insert(part);
      for (std::size_t i = 0; i < node.features().size(); ++i) {
        const TermId feature = node.features()[i];
        if (feature == kType || feature == kSlash) continue;
        count(features_, feature, place);
        note_value({feature, 0}, node.arguments()[i], place);
      }
      for (std::size_t i = 0; is_category && part == term && i < node.size(); ++i) {
        if (kind_of(part) != Kind::compound) break;
        note_value({node.label(), i + 1}, node.arguments()[i], place);
      }
      return true;
    });
  }

  void note_value(Role role, TermId value, Place place) {
    value = store_.untagged(value);
    const std::span<const TermId> atoms =
        kind_of(value) == Kind::set ? store_.node(value).arguments() : std::span(&value, 1);
    for (const TermId atom : atoms) {
      if (kind_of(atom) == Kind::atom) count(values_[role], atom, place);
    }
  }

  bool stand_together(TermId a, TermId b) const {
    return std::ranges::any_of(groups_, [&](TermId group) {
      const Node node = store_.node(group);
      const auto names = kind_of(group) == Kind::set ? node.arguments() : node.features();
      return std::ranges::binary_search(names, a) && std::ranges::binary_search(names, b);
    });
  }

  bool is_slip_for(TermId rare, TermId common, bool is_unique) const {
    const std::string_view a = store_.text(rare);
    const std::string_view b = store_.text(common);
    const auto [shorter, longer] = std::minmax({a.size(), b.size()});
    if (longer - shorter > 1 || a == b) return false;
    return (edit_distance(a, b) == 0 || (is_unique && is_likely_slip(a, b))) &&
           !stand_together(rare, common);
  }

  void compare(const Uses& uses, std::optional<Role> role) {
    // A feature with more values than this holds stems or meanings, which may well be alike.
    constexpr std::size_t kMaxValues = 16;
    constexpr std::size_t kMaxFeatures = 2000;
    if (uses.size() > (role ? kMaxValues : kMaxFeatures)) return;
    for (const auto& [name, use] : uses) {
      if (role && model_.index.has_word(name)) continue;
      const bool is_unique = (role ? atoms_.at(name) : use).places == 1;
      const Uses::value_type* meant = nullptr;
      for (const auto& other : uses) {
        const Use& rival = other.second;
        const bool is_commoner = rival.places > use.places;
        const bool is_earlier = rival.places == use.places && other.first < name;
        if ((is_commoner || is_earlier) &&
            (meant == nullptr || rival.places > meant->second.places) &&
            is_slip_for(name, other.first, is_unique && is_commoner)) {
          meant = &other;
        }
      }
      if (meant != nullptr) report(name, use, role, *meant);
    }
  }

  void report(TermId name, const Use& use, std::optional<Role> role,
              const Uses::value_type& meant) {
    const std::string_view text = store_.text(name);
    const std::string what = role
                                 ? fmt::format("the value {} of {}", text, store_.text(role->first))
                                 : fmt::format("the feature {}", text);
    inspection_.report(Finding::Kind::misspelling, inspection_.place_of(text, use.first),
                       fmt::format("{} looks like a misspelling", what),
                       fmt::format("did you mean {}, as at {}?", store_.text(meant.first),
                                   inspection_.refer_to(meant.second.first, use.first)));
  }

  Inspection& inspection_;
  const GrammarModel& model_;
  const TermStore& store_;
  Uses features_;
  Uses atoms_;
  std::map<Role, Uses> values_;
  boost::unordered_flat_set<TermId> groups_;  // Every structure and set.
};

}  // namespace

void check_spellings(Inspection& inspection) { SpellingCheck(inspection).run(); }

}  // namespace concord::detail
