#include "check/inspection.hpp"

#include <algorithm>
#include <cctype>
#include <span>

#include <fmt/core.h>

#include "terms/evaluate.hpp"
#include "terms/print.hpp"
#include "terms/walk.hpp"
#include "text/spelling.hpp"

namespace concord {
namespace detail {

bool is_name_byte(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 || std::isalnum(code) != 0 || byte == '_';
}

Inspection::Inspection(const GrammarModel& grammar)
    : model(grammar), store(&grammar.store), producers_(grammar.index.category_names()) {
  model.rules.for_each([&](RuleId, const Rule& rule) {
    // A rule such as `X --> X, [and], X` gives nothing that another has not given.
    const bool hands_on = kind_of(rule.mother) == Kind::shared &&
                          std::ranges::find(rule.daughters, rule.mother) != rule.daughters.end();
    if (!hands_on) add_producer(rule.mother, rule.place);
  });
  if (model.reads_any_token) add_producer(store.compound(kToken, {kAny}), Place::nowhere);
  for (const Clause& clause : model.word_clauses) {
    const TermId category = store.node(clause.head).arguments()[0];
    if (store.untagged(category) == kAny) {
      add_categories_in(clause);
    } else {
      add_producer(category, clause.place);
      looked_up_.insert(name_of(category));
    }
  }
  for (const std::vector<Producer>& same_name :
       std::span(producers_).subspan(static_cast<std::size_t>(Name::foreign) + 1)) {
    if (!same_name.empty() && !store.is_hidden(same_name.front().category))
      defined_names_.push_back(store.text(name_atom(store, same_name.front().category)));
  }
}

void Inspection::add_producer(TermId category, Place place) {
  if (!produced_.insert(category).second) return;
  producers_[static_cast<std::size_t>(name_of(category))].push_back(
      {blank_expressions(store, category), place});
}

// A clause such as `word(C, W) :- ...` may take its category from any clause that it calls.
void Inspection::add_categories_in(const Clause& start) {
  const auto add_parts = [&](TermId term, Place place) {
    for_each_part(store, term, [&](TermId part) {
      const bool may_be_category = kind_of(part) == Kind::atom || kind_of(part) == Kind::compound;
      if (may_be_category && name_of(part) != Name::foreign) {
        add_producer(part, place);
        looked_up_.insert(name_of(part));
      }
      return true;
    });
  };
  std::set<PredicateId> seen;
  for (std::vector agenda{&start}; !agenda.empty();) {
    const Clause& clause = *agenda.back();
    agenda.pop_back();
    add_parts(clause.head, clause.place);
    for (const Goal& goal : clause.goals) {
      add_parts(goal.term, clause.place);
      if (goal.action != Goal::Action::call) continue;
      const PredicateId id = predicate_of(store, goal.term);
      const Predicate* predicate = model.clauses.find(id);
      if (predicate == nullptr || !seen.insert(id).second) continue;
      for (const Clause& each : predicate->clauses()) agenda.push_back(&each);
    }
  }
}

bool Inspection::is_defined(Name name) const {
  return name == Name::open || !producers(name).empty() || !producers(Name::open).empty();
}

std::string Inspection::name_text(TermId category) const {
  const TermId name = name_atom(store, category);
  if (name == kAny) return "a category";
  return model.notation == Notation::gulp ? gulp_atom(store.text(name))
                                          : std::string(store.text(name));
}

std::string Inspection::advice_on(TermId category) const {
  const TermId name = name_atom(store, category);
  const std::string_view text = store.text(name);
  if (std::string near = did_you_mean(text, defined_names_); !near.empty()) return near;
  if (!model.index.has_word(name)) return {};
  return model.notation == Notation::gulp ? fmt::format("for the word, write [{}]", gulp_atom(text))
                                          : fmt::format("for the word, write '{}'", text);
}

std::string_view Inspection::text_at(Place place) const {
  if (place == Place::nowhere) return {};
  const auto start = [](const Source& source) { return source.place(0); };
  const Source& source =
      *std::prev(std::ranges::upper_bound(model.sources.all(), place, {}, start));
  const std::string_view rest = source.text().substr(static_cast<std::size_t>(place) -
                                                     static_cast<std::size_t>(start(source)));
  std::size_t end = rest.find('\n');
  const auto goes_on = [&] {
    const std::string_view before = rest.substr(0, end);
    return model.notation != Notation::nltk ? !before.ends_with('.') : before.ends_with('\\');
  };
  constexpr std::size_t kMaxLines = 20;
  for (std::size_t i = 1; i < kMaxLines && end != std::string_view::npos && goes_on(); ++i) {
    end = rest.find('\n', end + 1);
  }
  return rest.substr(0, end);
}

Place Inspection::place_of(std::string_view name, Place rule, bool skip_first) const {
  const std::string_view text = text_at(rule);
  for (std::size_t at = text.find(name, skip_first ? 1 : 0); at != std::string_view::npos;
       at = text.find(name, at + 1)) {
    const std::size_t end = at + name.size();
    if ((at == 0 || !is_name_byte(text[at - 1])) &&
        (end == text.size() || !is_name_byte(text[end])))
      return Place{static_cast<std::uint32_t>(static_cast<std::size_t>(rule) + at)};
  }
  return rule;
}

std::string Inspection::refer_to(Place place, Place from) const {
  const Location location = model.sources.locate(place);
  return location.file == model.sources.locate(from).file
             ? fmt::format("line {}", location.line)
             : fmt::format("{}:{}", location.file, location.line);
}

void Inspection::report(Finding::Kind kind, Place place, std::string message,
                        std::string suggestion) {
  std::pair key(place, message);
  findings_.try_emplace(
      std::move(key),
      Finding{kind, model.sources.diagnostic(place, std::move(message), std::move(suggestion),
                                             Severity::warning)});
}

std::vector<Finding> Inspection::findings() const {
  std::vector<Finding> result;
  for (const Diagnostic& warning : model.warnings) {
    result.push_back({Finding::Kind::loading, warning});
  }
  for (const auto& [key, finding] : findings_) result.push_back(finding);
  std::map<std::string_view, std::size_t> ranks{{"", 0}};
  for (const Source& source : model.sources.all()) ranks.emplace(source.name(), ranks.size());
  std::ranges::stable_sort(result, {}, [&](const Finding& finding) {
    const Location& location = finding.diagnostic.location;
    const auto rank = ranks.find(location.file);
    return std::tuple(rank == ranks.end() ? 0 : rank->second, location.line, location.column);
  });
  return result;
}

}  // namespace detail

std::vector<Finding> check(const Grammar& grammar) {
  detail::Inspection inspection(*detail::GrammarAccess::model(grammar));
  if (inspection.model.tdl) {
    check_settings(inspection);
    check_signs(inspection);
    check_variables(inspection);
    return inspection.findings();
  }
  check_categories(inspection);
  check_daughters(inspection);
  check_spellings(inspection);
  check_variables(inspection);
  check_duplicates(inspection);
  check_words(inspection);
  check_morphemes(inspection);
  check_cycles(inspection);
  return inspection.findings();
}

}  // namespace concord
