// Faults that show in the names of categories alone. Each is reported at its cause, and not again
// at the categories that it spoils.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "explain/start_category.hpp"
#include "lexicon/base_entries.hpp"

namespace concord::detail {
namespace {

class CategoryCheck {
 public:
  explicit CategoryCheck(Inspection& inspection)
      : inspection_(inspection),
        model_(inspection.model),
        below_(model_.index.category_names()),
        users_(below_.size()) {
    model_.rules.for_each([&](RuleId id, const Rule& rule) {
      for (const TermId daughter : rule.daughters) {
        if (kind_of(daughter) == Kind::word || daughter == rule.mother) continue;
        below_[number(rule.mother)].insert(number(daughter));
      }
      for (const TermId daughter : rule.daughters) {
        if (kind_of(daughter) != Kind::word) users_[number(daughter)].push_back(id);
      }
    });
    for (const Clause& clause : model_.word_clauses) add_bases(clause);
    for (const TermId name : model_.categories_called_as_goals) {
      below_[number(model_.start)].insert(number(name));
    }
  }

  void run() {
    report_undefined();
    if (is_gulp()) report_undefined_arities();
    report_unproductive();
    if (!check_start(inspection_)) return;
    Names reached = reach(number(model_.start));
    if (const std::optional<std::size_t> better = better_start(reached)) {
      report_start(*better);
      reached.merge(reach(*better));
    }
    report_unreachable(reached);
  }

 private:
  using Names = std::set<std::size_t>;
  static constexpr auto kOpenName = static_cast<std::size_t>(Name::open);
  static constexpr auto kFirstName = static_cast<std::size_t>(Name::foreign) + 1;

  static Name as_name(std::size_t name) { return Name{static_cast<std::uint32_t>(name)}; }
  std::size_t number(TermId category) const {
    return static_cast<std::size_t>(inspection_.name_of(category));
  }
  bool has_rules(std::size_t name) const { return !model_.index.rules_for(as_name(name)).empty(); }
  Rule first_rule(std::size_t name) const {
    return model_.rules[model_.index.rules_for(as_name(name)).front()];
  }
  bool is_gulp() const { return model_.notation == Notation::gulp; }

  // A lexical rule leads to the categories that it builds on, as a rule does to its daughters.
  void add_bases(const Clause& clause) {
    const TermId category = model_.store.node(clause.head).arguments()[0];
    for (const TermId base : base_categories(model_, clause)) {
      if (base != category) below_[number(category)].insert(number(base));
    }
  }

  void report_undefined() {
    // Advice compares a name with all the others, so only the first names get any.
    constexpr std::size_t kMaxAdvised = 100;
    std::size_t reported = 0;
    for (std::size_t name = kFirstName; name < users_.size(); ++name) {
      if (users_[name].empty() || inspection_.is_defined(as_name(name))) continue;
      const Rule rule = model_.rules[users_[name].front()];
      const TermId daughter =
          *std::ranges::find_if(rule.daughters, [&](TermId each) { return number(each) == name; });
      const std::string text = inspection_.name_text(daughter);
      inspection_.report(Finding::Kind::undefined, inspection_.place_of(text, rule.place, true),
                         fmt::format("no rule or entry defines {}", text),
                         ++reported <= kMaxAdvised ? inspection_.advice_on(daughter) : "");
    }
  }

  // Loading warns of most of these, but cannot see the categories that look-up may give.
  void report_undefined_arities() {
    if (!inspection_.producers(Name::open).empty()) return;
    const TermStore& store = inspection_.store;
    const auto arity = [&](TermId term) { return is_node(term) ? store.node(term).size() : 0; };
    std::set<std::pair<std::size_t, std::size_t>> seen;
    model_.rules.for_each([&](RuleId, const Rule& rule) {
      for (const TermId daughter : rule.daughters) {
        if (kind_of(daughter) != Kind::atom && kind_of(daughter) != Kind::compound) continue;
        if (!seen.emplace(number(daughter), arity(daughter)).second) continue;
        const std::vector<Producer>& producers = inspection_.producers(as_name(number(daughter)));
        const auto fits = [&](const Producer& each) {
          return arity(each.category) == arity(daughter);
        };
        if (producers.empty() || std::ranges::any_of(producers, fits) ||
            std::ranges::count(model_.warnings, model_.sources.locate(rule.place),
                               &Diagnostic::location) > 0) {
          continue;
        }
        inspection_.report(Finding::Kind::undefined, rule.place,
                           fmt::format("no rule or entry defines {}/{}",
                                       inspection_.name_text(daughter), arity(daughter)));
      }
    });
  }

  // The names below this one, and itself.
  Names reach(std::size_t top) const {
    Names reached;
    for (std::vector agenda{top}; !agenda.empty();) {
      const std::size_t name = agenda.back();
      agenda.pop_back();
      if (!reached.insert(name).second) continue;
      agenda.insert(agenda.end(), below_[name].begin(), below_[name].end());
      // A rule whose mother has no name may build anything.
      agenda.insert(agenda.end(), below_[kOpenName].begin(), below_[kOpenName].end());
    }
    return reached;
  }

  void report_unreachable(const Names& reached) {
    if (reached.contains(kOpenName)) return;
    for (std::size_t name = kFirstName; name < below_.size(); ++name) {
      if (reached.contains(name) || !has_rules(name)) continue;
      const Rule rule = first_rule(name);
      const std::string text = inspection_.name_text(rule.mother);
      inspection_.report(Finding::Kind::unreachable, rule.place,
                         fmt::format("{} cannot be reached from the start category {}", text,
                                     inspection_.name_text(model_.start)),
                         users_[name].empty() ? "no rule has it as a daughter" : "");
    }
  }

  bool can_finish(const Rule& rule, const std::vector<bool>& productive) const {
    const auto is_productive = [&](TermId daughter) {
      return kind_of(daughter) == Kind::word || productive[number(daughter)];
    };
    if (rule.order == nullptr || rule.order->is_free()) {
      return std::ranges::all_of(rule.daughters, is_productive);
    }
    std::set<Dot> seen;
    for (std::vector<std::optional<Dot>> dots(1); !dots.empty();) {
      const std::optional<Dot> dot = dots.back();
      dots.pop_back();
      if (rule.may_end_after(dot)) return true;
      for (const Move& move : rule.moves_after(dot)) {
        if (is_productive(rule.daughters[move.to.daughter]) && seen.insert(move.to).second) {
          dots.emplace_back(move.to);
        }
      }
    }
    return false;
  }

  std::vector<bool> productive_names() const {
    std::vector<bool> productive(below_.size());
    for (std::size_t name = 0; name < productive.size(); ++name) {
      productive[name] =
          name == kOpenName || !has_rules(name) || inspection_.is_looked_up(as_name(name));
    }
    std::vector<RuleId> agenda;
    model_.rules.for_each([&](RuleId id, const Rule&) { agenda.push_back(id); });
    while (!agenda.empty()) {
      const Rule rule = model_.rules[agenda.back()];
      agenda.pop_back();
      const std::size_t mother = number(rule.mother);
      if (productive[mother] || !can_finish(rule, productive)) continue;
      productive[mother] = true;
      agenda.insert(agenda.end(), users_[mother].begin(), users_[mother].end());
    }
    return productive;
  }

  void report_unproductive() {
    if (!inspection_.producers(Name::open).empty()) return;
    const std::vector<bool> productive = productive_names();
    for (std::size_t name = kFirstName; name < productive.size(); ++name) {
      if (productive[name]) continue;
      // It is a cause if it would still be stuck once all that is not stuck on it were mended.
      std::vector<bool> mended(productive.size(), true);
      for (std::vector agenda{name}; !agenda.empty();) {
        const std::size_t stuck = agenda.back();
        agenda.pop_back();
        if (productive[stuck] || !mended[stuck]) continue;
        mended[stuck] = false;
        for (const RuleId id : users_[stuck]) agenda.push_back(number(model_.rules[id].mother));
      }
      const auto finishes = [&](RuleId id) { return can_finish(model_.rules[id], mended); };
      if (std::ranges::any_of(model_.index.rules_for(as_name(name)), finishes)) continue;
      const std::string text = inspection_.name_text(first_rule(name).mother);
      inspection_.report(
          Finding::Kind::unproductive, first_rule(name).place,
          fmt::format("{0} can never be finished: each of its rules leads back to {0}", text),
          "add a rule or an entry that ends the recursion");
    }
  }

  // Where nobody chose the start category: one out of its reach that leads to more than it does.
  std::optional<std::size_t> better_start(const Names& reached) const {
    constexpr std::size_t kMaxTried = 200;
    if (!model_.start_is_default || reached.contains(kOpenName)) return std::nullopt;
    std::optional<std::size_t> best;
    std::size_t most = reached.size();
    Names covered = reached;
    for (std::size_t name = kFirstName, tried = 0; name < below_.size(); ++name) {
      if (covered.contains(name) || below_[name].empty() || !has_rules(name) || ++tried > kMaxTried)
        continue;
      Names names = reach(name);
      if (names.size() > most) {
        most = names.size();
        best = name;
      }
      covered.merge(names);
    }
    return best;
  }

  void report_start(std::size_t better) {
    const TermId mother = first_rule(better).mother;
    std::string text = inspection_.name_text(mother);
    if (is_gulp() && kind_of(mother) == Kind::compound) {
      for (std::size_t i = 0; i < model_.store.node(mother).size(); ++i)
        text += i == 0 ? "(_" : ",_";
      text += ')';
    }
    inspection_.report(
        Finding::Kind::start, place_of_start(model_),
        fmt::format("{} is the start category because its rule comes first, but {} leads to more "
                    "of the grammar",
                    inspection_.name_text(model_.start), inspection_.name_text(mother)),
        "to start there, add " + start_directive(model_, text));
  }

  Inspection& inspection_;
  const GrammarModel& model_;
  std::vector<Names> below_;  // By name, as are the users.
  std::vector<std::vector<RuleId>> users_;
};

}  // namespace

void check_categories(Inspection& inspection) { CategoryCheck(inspection).run(); }

}  // namespace concord::detail
