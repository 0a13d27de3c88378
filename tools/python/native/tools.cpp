// The tools of a grammar writer.
#include "binding.hpp"
#include "concord/explain.hpp"
#include "concord/lexicon.hpp"

namespace concord::python {
namespace {

nb::list entries_for(const Grammar& grammar, std::string_view word) {
  return to_list(without_gil([&] { return lookup(grammar, word); }), [](const auto& entry) {
    return nb::make_tuple(entry.word, entry.category, to_python(entry.location), entry.weight);
  });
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

}  // namespace

void bind_tools(nb::module_& module) {
  module.def("lookup", &entries_for).def("explain", &explain);
}

}  // namespace concord::python
