// The tools of a grammar writer.
#include "binding.hpp"
#include "concord/check.hpp"
#include "concord/correct.hpp"
#include "concord/explain.hpp"
#include "concord/generate.hpp"
#include "concord/gloss.hpp"
#include "concord/lexicon.hpp"
#include "concord/next.hpp"
#include "concord/paradigm.hpp"
#include "concord/running_text.hpp"
#include "concord/trace.hpp"

namespace concord::python {
namespace {

nb::list entries_for(const Grammar& grammar, std::string_view word) {
  return to_list(without_gil([&] { return lookup(grammar, word); }), [](const auto& entry) {
    return nb::make_tuple(entry.word, entry.category, to_python(entry.location), entry.weight);
  });
}

nb::list sentences_in(const Grammar& grammar, std::string_view text) {
  return to_list(without_gil([&] { return split_sentences(grammar, text); }),
                 [](const auto& each) { return nb::make_tuple(each.text, each.start, each.end); });
}

nb::tuple explain(const Grammar& grammar, std::string_view sentence, const Control& control) {
  const Explanation found =
      without_gil([&] { return Explainer(grammar, control.options()).explain(sentence); });
  const auto unknown_word = [](const Explanation::UnknownWord& unknown) {
    return std::pair(unknown.word, unknown.suggestions);
  };
  const auto clash = [&](const Explanation::Clash& each) {
    return nb::make_tuple(each.path, each.expected.value, each.found.value,
                          std::pair(each.daughter.start, each.daughter.end), to_python(each.rule),
                          to_string(each, found.tokens));
  };
  return nb::make_tuple(to_string(found.verdict), to_string(found.count), found.tokens,
                        to_list(found.unknown_words, unknown_word), to_list(found.clashes, clash),
                        to_python(to_json(found)), to_python(to_string(found)));
}

void make_corrector(Corrector* self, const Grammar& grammar, const Control& control) {
  new (self) Corrector(grammar, control.options());
}

nb::tuple correct(Corrector& corrector, std::string_view text) {
  const CorrectedText found = without_gil([&] { return corrector.correct(text); });
  return nb::make_tuple(to_python(to_json(found)), to_python(to_string(found)));
}

nb::list findings_in(const Grammar& grammar) {
  return to_list(without_gil([&] { return check(grammar); }), [](const Finding& finding) {
    return nb::make_tuple(to_string(finding.kind), to_python(finding.diagnostic),
                          to_python(to_string(finding)));
  });
}

nb::tuple continuations(const Grammar& grammar, std::string_view text, std::string starting_with,
                        std::size_t max_words, const Control& control) {
  const Continuations found = without_gil([&] {
    Prefix prefix(grammar, control.options());
    prefix.assign(text);
    return prefix.next({.starting_with = std::move(starting_with), .max_words = max_words});
  });
  const auto word = [](const NextWord& next) { return std::pair(next.word, next.categories); };
  return nb::make_tuple(found.tokens, found.unknown_words, found.viable_tokens, found.is_sentence,
                        found.categories, to_list(found.words, word), found.has_more_words);
}

// What `concord trace` prints, and why the strategy stopped early, if it did.
nb::tuple trace(const Grammar& grammar, std::string_view sentence, std::string_view strategy,
                std::size_t max_steps, const Control& control) {
  const StrategyOptions options{
      .strategy = read_strategy(strategy), .preterminals = true, .max_steps = max_steps};
  const Trace steps = without_gil(
      [&] { return StrategyParser(grammar, options, control.options()).trace(sentence); });
  if (steps.limit == Limit::interrupted && PyErr_Occurred() != nullptr) throw nb::python_error();
  return nb::make_tuple(to_python(to_text(steps)),
                        to_python(steps.error ? steps.error->message : ""));
}

nb::tuple forms_of(const Grammar& grammar, std::string_view stem, std::string category,
                   std::size_t max_length, const Control& control) {
  const Paradigm found = without_gil([&] {
    return paradigm(grammar, stem, {std::move(category), max_length, control.options()});
  });
  const auto form = [](const Paradigm::Form& each) {
    const GlossedWord whole = gloss_of_whole(each.tree);
    return nb::make_tuple(each.word, whole.morphemes, whole.gloss, each.tree.category());
  };
  return nb::make_tuple(found.category, to_list(found.forms, form), found.other_categories,
                        found.complete);
}

void make_generator(Generator* self, const Grammar& grammar, std::optional<std::uint64_t> seed,
                    std::size_t min_length, std::size_t max_length, int draw, std::string pattern,
                    const Control& control) {
  new (self) Generator(grammar, {.seed = seed,
                                 .min_length = min_length,
                                 .max_length = max_length,
                                 .limits = control.options(),
                                 .draw = static_cast<Draw>(draw),
                                 .pattern = std::move(pattern)});
}

std::optional<std::vector<std::string>> next_tokens(Generator& generator) {
  std::optional<GeneratedSentence> sentence = generator.next();
  return sentence ? std::optional(std::move(sentence->tokens)) : std::nullopt;
}

}  // namespace

void bind_tools(nb::module_& module) {
  module.def("lookup", &entries_for).def("explain", &explain).def("check", &findings_in);
  module.def("continuations", &continuations).def("trace", &trace);
  module.def("split_sentences", &sentences_in);
  module.def("divide", &divide, WithoutGil()).def("paradigm", &forms_of);
  nb::class_<Corrector>(module, "Corrector")
      .def("__init__", &make_corrector)
      .def("correct", &correct);
  nb::class_<Generator>(module, "Generator")
      .def("__init__", &make_generator)
      .def("next", &next_tokens, WithoutGil());
}

}  // namespace concord::python
