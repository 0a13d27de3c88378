#include <random>

#include <gtest/gtest.h>

#include "fixtures.hpp"
#include "grammar/model.hpp"
#include "notation/term_reader.hpp"
#include "terms/block_freezer.hpp"
#include "terms/naive_types.hpp"
#include "terms/types.hpp"

namespace concord::detail {
namespace {

// Three strata of types, in which the features of each have their values in the one before.
class RandomTypes {
 public:
  static constexpr std::size_t kStratum = 9;

  explicit RandomTypes(unsigned seed) : random_(seed) {
    hierarchy.types.emplace_back();
    for (std::size_t stratum = 0; stratum < 3; ++stratum) {
      for (std::size_t i = 0; i < kStratum; ++i) add_type(stratum, i);
    }
  }

  std::vector<naive::Equation> description() {
    std::vector<naive::Equation> equations{{{}, type_in(2)}};
    for (std::size_t i = below(3); i > 0; --i)
      equations.push_back(equation(path(2, 1 + below(2)), 2));
    return equations;
  }

  static std::string text_of(const std::vector<naive::Equation>& equations) {
    std::string text = "*top*";
    const auto say = [&](const naive::Path& path, const std::string& value) {
      std::string steps;
      for (const std::string& feature : path) steps += (steps.empty() ? "" : ".") + feature;
      text += " & " + (path.empty() ? value : "[ " + steps + " " + value + " ]");
    };
    for (const auto& [path, type, other] : equations) {
      const std::string tag = "#" + std::to_string(text.size());
      say(path, other.empty() ? name_of(type) : tag);
      if (!other.empty()) say(other, tag);
    }
    return text;
  }

  static std::string name_of(std::size_t type) {
    return type == 0 ? "*top*" : "t" + std::to_string(type);
  }

  std::string grammar() const {
    std::string text = ":begin :type.\n";
    for (std::size_t i = 1; i < hierarchy.types.size(); ++i) {
      text += name_of(i) + " := ";
      for (const std::size_t parent : hierarchy.types[i].parents) text += name_of(parent) + " & ";
      text += text_of(hierarchy.types[i].constraint) + ".\n";
    }
    return text + ":end :type.\n:begin :instance.\nroot := t1.\n:end :instance.\n";
  }

  naive::Hierarchy hierarchy;

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  static std::size_t first_of(std::size_t stratum) { return 1 + stratum * kStratum; }
  std::size_t type_in(std::size_t stratum) {
    return first_of(stratum) + std::min(below(kStratum), below(kStratum));
  }

  naive::Path path(std::size_t stratum, std::size_t length) {
    naive::Path steps;
    for (std::size_t i = 0; i < length; ++i)
      steps.push_back(features_[stratum - i][below(features_[stratum - i].size())]);
    return steps;
  }

  naive::Equation equation(const naive::Path& at, std::size_t stratum) {
    if (below(2) == 0) return {at, 0, path(stratum, at.size())};
    return {at, type_in(stratum - at.size())};
  }

  void add_type(std::size_t stratum, std::size_t place) {
    const std::size_t type = hierarchy.types.size();
    std::set<std::size_t> parents;
    for (std::size_t i = 1 + below(3); i > 0; --i)
      parents.insert(place == 0 ? 0 : first_of(stratum) + below(place));
    hierarchy.types.push_back({{parents.begin(), parents.end()}});
    if (stratum == 0) return;
    std::vector<naive::Equation>& constraint = hierarchy.types.back().constraint;
    for (std::size_t i = place == 0 ? 2 : below(4) / 3; i > 0; --i) {
      const std::string feature = "F" + std::to_string(hierarchy.introducers.size());
      hierarchy.introducers[feature] = type;
      features_[stratum].push_back(feature);
      constraint.push_back({{feature}, place == 0 ? first_of(stratum - 1) : type_in(stratum - 1)});
    }
    if (place == 0 || below(2) == 0) return;
    const naive::Equation added = equation(path(stratum, 1 + below(stratum)), stratum);
    const auto is_inherited = [&](const naive::Path& steps) {
      return steps.empty() || (hierarchy.below(hierarchy.introducers[steps[0]]) >> type & 1U) != 0;
    };
    if (is_inherited(added.path) && is_inherited(added.other)) constraint.push_back(added);
  }

  std::mt19937 random_;
  std::array<std::vector<std::string>, 3> features_;
};

class TypedTrial {
 public:
  TypedTrial(const RandomTypes& types, const Grammar& grammar)
      : written_(types.hierarchy), model_(*GrammarAccess::model(grammar)) {}

  /// Returns whether the two unify.
  bool compare(const std::vector<naive::Equation>& a, const std::vector<naive::Equation>& b) {
    SCOPED_TRACE(RandomTypes::text_of(a) + "\n" + RandomTypes::text_of(b));
    const std::optional<TermId> first = read(a);
    const std::optional<TermId> second = read(b);
    if (!first || !second) return false;
    naive::Structure expected(written_);
    const bool unifies = expected.add(a) && expected.add(b);
    const std::optional<TermId> found = unify(unifier_, *first, *second);
    EXPECT_EQ(found.has_value(), unifies);
    EXPECT_EQ(unifiable(unifier_, *first, *second), unifies);
    if (!found || !unifies) return false;
    expect_same(*found, expected);
    EXPECT_EQ(found, unify(unifier_, *second, *first));
    EXPECT_TRUE(subsumes(unifier_, *first, *found) && subsumes(unifier_, *second, *found));
    expect_same(*freezer_.freeze(unifier_, unifier_.instantiate(*found)), expected);
    return true;
  }

 private:
  std::optional<TermId> read(const std::vector<naive::Equation>& equations) {
    std::optional<TermId> term;
    error_from(
        [&] { term = read_term(RandomTypes::text_of(equations), "<test>", model_, store_); });
    EXPECT_EQ(term.has_value(), naive::Structure(written_).add(equations));
    return term;
  }

  naive::TypeSet types_below(TermId term) {
    naive::TypeSet set = 0;
    for (std::size_t i = 0; i < written_.types.size(); ++i) {
      const Type type = *types_.find(store_.atom(RandomTypes::name_of(i)));
      if (types_.is_subtype(type, types_.type_of(store_, term))) set |= naive::TypeSet{1} << i;
    }
    return set;
  }

  // A value is known by the last tag on the way to it, and the path from there.
  void expect_same(TermId whole, const naive::Structure& expected) {
    std::map<std::size_t, std::string> names;
    std::map<std::string, std::size_t> nodes;
    for (const auto& [path, node] : expected.paths()) {
      TermId term = whole;
      std::string name;
      for (const std::string& feature : path) {
        term = types_.value_of(store_, term, store_.atom(feature)).value_or(kAny);
        const bool is_tagged = kind_of(term) == Kind::shared;
        name = is_tagged ? std::to_string(store_.node(term).tag()) : name.append(feature);
      }
      EXPECT_EQ(types_below(term), expected.types_of(node)) << name;
      if (is_constant(term)) continue;
      EXPECT_EQ(names.try_emplace(node, name).first->second, name);
      EXPECT_EQ(nodes.try_emplace(name, node).first->second, node);
    }
  }

  const naive::Hierarchy& written_;
  const GrammarModel& model_;
  const TypeHierarchy& types_ = *model_.store.types();
  TermStore store_{&model_.store};
  Unifier unifier_{store_};
  BlockFreezer freezer_{store_};
};

bool is_consistent(const naive::Hierarchy& hierarchy) {
  for (std::size_t type = 0; type < hierarchy.types.size(); ++type) {
    if (!naive::Structure(hierarchy).add({{{}, type}})) return false;
  }
  return true;
}

TEST(TypedUnification, AgreesWithANaiveReferenceOnRandomHierarchies) {
  const char* wanted = std::getenv("CONCORD_TEST_GRAMMARS");
  const unsigned seeds = wanted != nullptr ? std::stoi(wanted) : 60;
  std::size_t successes = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    RandomTypes types(seed);
    SCOPED_TRACE(types.grammar());
    std::optional<Grammar> grammar;
    const std::string error = error_from([&] { grammar = Grammar::from_string(types.grammar()); });
    ASSERT_EQ(grammar.has_value(), is_consistent(types.hierarchy)) << error;
    if (!grammar) continue;
    TypedTrial trial(types, *grammar);
    for (int i = 0; i < 12; ++i) {
      const std::vector<naive::Equation> first = types.description();
      successes += trial.compare(first, types.description()) ? 1 : 0;
    }
  }
  EXPECT_GT(successes, seeds);
}

}  // namespace
}  // namespace concord::detail
