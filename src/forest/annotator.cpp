#include "forest/annotator.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "grammar/marks.hpp"
#include "terms/print.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

TermId bare_word_category(TermStore& store, TermId mother, TermId mark) {
  return store.compound(kMark, {mother, mark == kUnmarked ? store.atom("head") : mark});
}

std::optional<std::string> Annotator::tag(TermId category, std::string_view word) {
  return first_text("ud_tag", {category, store_.atom(word)});
}

std::optional<std::string> Annotator::lemma(TermId category, std::string_view word) {
  return first_text("ud_lemma", {category, store_.atom(word)}, true);
}

// CoNLL-U orders names and values without regard to letter case.
std::string Annotator::features(TermId category, std::string_view word) {
  using Spelled = std::pair<std::string, std::string>;
  const auto spelled = [&](TermId result) {
    const std::string text = text_of(result);
    if (text.find_first_of("=|") != std::string::npos) refuse(result, "a name without = or |");
    return Spelled{lower_case(text), text};
  };
  std::map<Spelled, std::set<Spelled>> found;
  ask("ud_feature", {category, store_.atom(word)}, 2, [&](std::span<const TermId> results) {
    found[spelled(results[0])].insert(spelled(results[1]));
    return true;
  });
  std::string text;
  for (const auto& [name, values] : found) {
    text.append(text.empty() ? "" : "|").append(name.second);
    char separator = '=';
    for (const Spelled& value : values) (text += std::exchange(separator, ',')) += value.second;
  }
  return text;
}

std::vector<Annotator::MarkedWord> Annotator::words(TermId category, std::string_view tokens) {
  const std::size_t count = split_at_space(tokens).size();
  std::vector<MarkedWord> found;
  ask("ud_words", {category, store_.atom(tokens)}, 1, [&](std::span<const TermId> results) {
    const std::vector<TermId> list = store_.elements(results[0]).value_or(std::vector<TermId>());
    if (list.empty()) refuse(results[0], "a list of words");
    if (count > 1 && list.size() != count)
      refuse(results[0], fmt::format("a word for each token of \"{}\"", tokens));
    for (const TermId each : list) {
      const bool is_marked = store_.is_compound(each, kMark, 2);
      found.push_back({text_of(is_marked ? store_.arguments(each)[0] : each),
                       is_marked ? store_.atom(text_of(store_.arguments(each)[1])) : kUnmarked});
    }
    return false;
  });
  return found;
}

TermId Annotator::word_term(std::string_view tag, TermId category, std::span<const TermId> marks) {
  return store_.compound(store_.atom("word"), {store_.atom(tag), category, store_.list(marks)});
}

std::string Annotator::relation(TermId mark, TermId dependent, TermId head) {
  return first_text("ud_relation", {mark, dependent, head})
      .value_or(std::string(store_.text(mark)));
}

bool Annotator::holds(std::string_view name, std::initializer_list<TermId> given) {
  bool has_answer = false;
  ask(name, given, 0, [&](std::span<const TermId>) {
    has_answer = true;
    return false;
  });
  return has_answer;
}

void Annotator::ask(std::string_view name, std::initializer_list<TermId> given, std::size_t results,
                    const OnAnswer& on_answer) {
  const TermId functor = store_.atom(name);
  asked_ = predicate_id(functor, given.size() + results);
  if (model_.clauses.find(asked_) == nullptr) return;
  unifier_.clear();
  std::vector<Value> arguments;
  std::vector<TermId> terms;
  for (const TermId term : given) {
    arguments.push_back(unifier_.instantiate(term));
    terms.push_back(unifier_.freeze(unifier_.instantiate(term)));
  }
  arguments.resize(given.size() + results);
  terms.resize(arguments.size());
  const Value goal = unifier_.with_all_tags(unifier_.compound(functor, arguments));
  lexicon_.solver().solve(goal, [&](double) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const TermId now = unifier_.freeze(unifier_.parts(goal)[i]);
      if (i < given.size() && now != terms[i]) return true;
      terms[i] = now;
    }
    return on_answer(std::span(terms).last(results));
  });
}

std::optional<std::string> Annotator::first_text(std::string_view name,
                                                 std::initializer_list<TermId> given,
                                                 bool may_have_spaces) {
  std::optional<std::string> text;
  ask(name, given, 1, [&](std::span<const TermId> results) {
    text = text_of(results[0], may_have_spaces);
    return false;
  });
  return text;
}

std::string Annotator::text_of(TermId result, bool may_have_spaces) const {
  std::string text(is_constant(result) ? store_.text(result) : "");
  std::string joined = text;
  if (may_have_spaces) std::erase(joined, ' ');
  if (!is_relation_name(joined))
    refuse(result, may_have_spaces ? "an atom on one line" : "an atom without spaces");
  return text;
}

void Annotator::refuse(TermId result, std::string_view expected) const {
  throw Error(model_.sources.diagnostic(
      model_.clauses.find(asked_)->clauses().front().place,
      fmt::format("{} gave {}, and must give {}", indicator(store_, asked_),
                  print(store_, result, Notation::gulp), expected)));
}

}  // namespace concord::detail
