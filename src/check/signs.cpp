// The rules and entries of a TDL grammar that can be in no sentence, or that repeat others.
//
// A rule is judged by its own mother and daughters, whatever words would bring to them. So what is
// said never to apply surely does not, though not all that passes does.
#include "lexicon/signs.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "lexicon/word_builder.hpp"
#include "prefix/clash_sieve.hpp"

namespace concord::detail {
namespace {

class SignCheck {
 public:
  explicit SignCheck(Inspection& inspection) : inspection_(inspection) {}

  void run() {
    build_entries();
    const std::size_t entries = makers_.size();
    add_rules_that_apply();
    report_unused();
    makers_.resize(entries);
    seek_endless_rules();
  }

 private:
  /// A rule, or the first of the entries that have one category.
  struct Maker {
    TermId category;
    Place place;
    std::span<const TermId> daughters;
    std::size_t others = 0;
  };

  std::string name_of(const Maker& maker) const {
    return fmt::format("the {} {}", maker.daughters.empty() ? "entry" : "rule",
                       instance_name(model_, maker.place));
  }

  void build_entries() {
    std::vector<TdlInstance> entries;
    for (const TdlGrammar::Stem& stem : model_.tdl->stems) entries.push_back(stem.entry);
    std::ranges::sort(entries, {}, &TdlInstance::place);
    for (const TdlInstance& entry : entries) {
      try {
        add_entry(entry);
      } catch (const DescriptionFault& fault) {
        inspection_.report(Finding::Kind::loading, fault.place,
                           fmt::format("{}, so the entry {} is left out", fault.message,
                                       model_.store.text(entry.name)));
      }
    }
  }

  void add_entry(const TdlInstance& entry) {
    note_form(lexicon_.tdl()->structure_of(entry), entry.place, "entry");
    const TermId category = builder_.category_of(entry);
    const auto [known, is_new] = entry_numbers_.try_emplace(category, makers_.size());
    is_new ? makers_.push_back({category, entry.place}) : void(++makers_[known->second].others);
  }

  void note_form(TermId form, Place place, std::string_view noun) {
    const auto [first, is_new] = first_places_.try_emplace(form, place);
    if (is_new) return;
    inspection_.report(Finding::Kind::duplicate, place,
                       fmt::format("this {} repeats {} at {}, so each reading with it comes twice",
                                   noun, instance_name(model_, first->second),
                                   inspection_.refer_to(first->second, place)));
  }

  bool fits(TermId wanted, TermId category) {
    const ClashSieve::Row left = sieve_.row_of(wanted);
    const ClashSieve::Row right = sieve_.row_of(category);
    return sieve_.may_pass(left, right, 0) && sieve_.clashes(left, right, 0) &&
           unifiable(inspection_.unifier, wanted, category);
  }

  bool can_be_made(TermId wanted) {
    return std::ranges::any_of(makers_,
                               [&](const Maker& each) { return fits(wanted, each.category); });
  }

  void add_rules_that_apply() {
    std::vector<Maker> waiting;
    model_.rules.for_each([&](RuleId, const Rule& rule) {
      waiting.push_back({rule.mother, rule.place, rule.daughters});
      const TermId daughters = inspection_.store.compound(kGroup, rule.daughters);
      note_form(inspection_.store.compound(kGroup, {rule.mother, daughters}), rule.place, "rule");
    });
    const auto is_added = [&](const Maker& rule) {
      const bool applies =
          std::ranges::all_of(rule.daughters, [&](TermId each) { return can_be_made(each); });
      if (applies) makers_.push_back(rule);
      return applies;
    };
    for (std::size_t added = 1; added > 0;) added = std::erase_if(waiting, is_added);
    for (const Maker& rule : waiting) report_idle(rule);
  }

  void report_idle(const Maker& rule) {
    const auto daughter =
        std::ranges::find_if_not(rule.daughters, [&](TermId each) { return can_be_made(each); });
    const std::string number =
        rule.daughters.size() > 1 ? fmt::format(" {}", daughter - rule.daughters.begin() + 1) : "";
    inspection_.report(
        Finding::Kind::unmatched, rule.place,
        fmt::format("{} can never apply, since no word or phrase can be its daughter{}",
                    name_of(rule), number),
        nearest_to(*daughter));
  }

  std::string nearest_to(TermId wanted) {
    constexpr std::size_t kMostPlaces = 3;
    const TermStore& store = inspection_.store;
    for (std::size_t places = 1; places <= kMostPlaces; ++places) {
      for (const Maker& maker : makers_) {
        if (is_word_sign(store, wanted) && !is_word_sign(store, maker.category)) continue;
        if (!sieve_.clashes(sieve_.row_of(wanted), sieve_.row_of(maker.category), places)) continue;
        return fmt::format("of the nearest, {}, it needs {}", name_of(maker),
                           wanted_and_found(inspection_.unifier, wanted, maker.category));
      }
    }
    return {};
  }

  void report_unused() {
    std::vector<Maker> unused = makers_;
    std::vector<TermId> wanted = model_.roots;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      std::erase_if(unused, [&](const Maker& maker) {
        if (!fits(wanted[i], maker.category)) return false;
        wanted.insert(wanted.end(), maker.daughters.begin(), maker.daughters.end());
        return true;
      });
    }
    for (const TermId root : model_.roots) {
      if (can_be_made(root)) continue;
      inspection_.report(Finding::Kind::start, place_of_root(model_, inspection_.store, root),
                         "no word or phrase can be this root", nearest_to(root));
    }
    if (unused.size() == makers_.size()) return;
    for (const Maker& maker : unused) {
      const std::string others =
          maker.others == 0 ? "" : fmt::format(", or {} more of its kind", maker.others);
      inspection_.report(
          Finding::Kind::unreachable, maker.place,
          fmt::format("no sentence can use {}{}{}", maker.daughters.empty() ? "" : "the mother of ",
                      name_of(maker), others));
    }
  }

  void seek_endless_rules() {
    constexpr std::size_t kMostCategories = 3000;
    std::vector<TermId> categories;
    for (const Maker& entry : makers_) categories.push_back(entry.category);
    std::set<TermId> seen(categories.begin(), categories.end());
    for (std::size_t i = 0; i < std::min(categories.size(), kMostCategories); ++i) {
      follow_unspelled(categories[i], 0);
      for (const WordBuilder::Step step : builder_.steps_from(categories[i])) {
        if (!endless_.contains(step.rule) && seen.insert(step.mother).second)
          categories.push_back(step.mother);
      }
    }
  }

  void follow_unspelled(TermId category, std::size_t depth) {
    constexpr std::size_t kEndlessDepth = 40;
    if (followed_.contains(category)) return;
    for (const WordBuilder::Step step : builder_.steps_from(category)) {
      if (builder_.spells(step.rule) || endless_.contains(step.rule)) continue;
      depth < kEndlessDepth ? follow_unspelled(step.mother, depth + 1) : report_endless(step.rule);
    }
    followed_.insert(category);
  }

  void report_endless(RuleId rule) {
    const Place place = model_.rules[rule].place;
    endless_.insert(rule);
    inspection_.report(Finding::Kind::cycle, place,
                       fmt::format("the lexical rule {} can apply to one word again and again",
                                   instance_name(model_, place)),
                       "make its mother clash with its daughter, in a type or a flag");
  }

  Inspection& inspection_;
  const GrammarModel& model_ = inspection_.model;
  Lexicon lexicon_{model_, inspection_.unifier};
  WordBuilder builder_{lexicon_, WordBuilder::Detail::survey};
  ClashSieve sieve_{inspection_.store};
  std::vector<Maker> makers_;
  boost::unordered_flat_map<TermId, std::size_t> entry_numbers_;
  boost::unordered_flat_map<TermId, Place> first_places_;
  std::set<TermId> followed_;
  std::set<RuleId> endless_;
};

}  // namespace

void check_signs(Inspection& inspection) { SignCheck(inspection).run(); }

}  // namespace concord::detail
