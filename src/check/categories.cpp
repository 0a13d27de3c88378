// Faults that show in the names of categories alone. Each is reported at its cause, and not again
// at the categories that it spoils.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "terms/print.hpp"
#include "text/spelling.hpp"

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
    for (std::size_t name = kFirstName; name < below_.size(); ++name) {
      const std::vector<Producer>& producers = inspection.producers(as_name(name));
      if (producers.empty()) continue;
      defined_names_.push_back(
          model_.store.text(name_atom(inspection.store, producers[0].category)));
    }
  }

  void run() {
    report_undefined();
    if (is_gulp()) report_undefined_arities();
    report_unproductive();
    if (report_unmet_start()) return;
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

  std::string advice_on(TermId category) const {
    const TermId name = name_atom(inspection_.store, category);
    const std::string_view text = model_.store.text(name);
    if (std::string near = did_you_mean(text, defined_names_); !near.empty()) return near;
    if (!model_.index.has_word(name)) return {};
    return is_gulp() ? fmt::format("for the word, write [{}]", gulp_atom(text))
                     : fmt::format("for the word, write '{}'", text);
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
                         ++reported <= kMaxAdvised ? advice_on(daughter) : "");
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

  Place start_place() const {
    const bool is_first = model_.start_is_default && model_.rules.size() > 0;
    return is_first ? model_.rules[RuleId{0}].place : model_.start_place;
  }

  std::string directive_for(const std::string& start) const {
    return is_gulp() ? fmt::format(":- start({}).", start) : fmt::format("% start {}", start);
  }

  // Whether there can be no sentence at all.
  bool report_unmet_start() {
    const Name name = inspection_.name_of(model_.start);
    if (name == Name::open || !inspection_.producers(Name::open).empty()) return false;
    const std::string text = print(model_.store, model_.start, model_.notation);
    const std::vector<Producer>& producers = inspection_.producers(name);
    const auto fits = [&](const Producer& each) {
      return unifiable(inspection_.unifier, model_.start, each.category);
    };
    if (std::ranges::none_of(producers, fits)) {
      inspection_.report(Finding::Kind::start, start_place(),
                         fmt::format("no rule or entry gives the start category {}", text),
                         producers.empty() ? advice_on(model_.start) : "");
      return true;
    }
    if (model_.start_is_default && !is_gulp() && !std::ranges::all_of(producers, fits)) {
      const std::string plain = inspection_.name_text(model_.start);
      inspection_.report(Finding::Kind::start, start_place(),
                         fmt::format("the start category is {}, as in the first rule, which "
                                     "leaves out other rules for {}",
                                     text, plain),
                         "to admit them, add " + directive_for(plain));
    }
    return false;
  }

  // Where nobody chose the start category: one out of its reach that leads to more than it does.
  std::optional<std::size_t> better_start(const Names& reached) const {
    constexpr std::size_t kMaxTried = 200;
    if (!model_.start_is_default || reached.contains(kOpenName)) return std::nullopt;
    std::optional<std::size_t> best;
    std::size_t most = reached.size();
    Names covered = reached;
    for (std::size_t name = kFirstName, tried = 0; name < below_.size(); ++name) {
      if (covered.contains(name) || below_[name].empty() || ++tried > kMaxTried) continue;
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
        Finding::Kind::start, start_place(),
        fmt::format("{} is the start category because its rule comes first, but {} leads to more "
                    "of the grammar",
                    inspection_.name_text(model_.start), inspection_.name_text(mother)),
        "to start there, add " + directive_for(text));
  }

  Inspection& inspection_;
  const GrammarModel& model_;
  std::vector<Names> below_;  // By name, as are the users.
  std::vector<std::vector<RuleId>> users_;
  std::vector<std::string_view> defined_names_;
};

}  // namespace

void check_categories(Inspection& inspection) { CategoryCheck(inspection).run(); }

}  // namespace concord::detail
