// Minimal pairs, which pass to Python as their JSON.
#include "concord/pairs.hpp"

#include "binding.hpp"

namespace concord::python {
namespace {

using Texts = std::vector<std::string>;
using Bounds = std::pair<std::size_t, std::size_t>;

void make_pair_maker(PairMaker* self, const Grammar& grammar, const nb::dict& given,
                     const Control& control) {
  const auto texts = [&](const char* name) { return nb::cast<Texts>(given[name]); };
  const auto range = [&](const char* name) {
    const auto [min, max] = nb::cast<Bounds>(given[name]);
    return PairOptions::Range{min, max};
  };
  new (self)
      PairMaker(grammar, {.feature = nb::cast<std::string>(given["feature"]),
                          .change = texts("change"),
                          .constructions = texts("constructions"),
                          .across = texts("across"),
                          .distance = range("distance"),
                          .nouns = range("nouns"),
                          .attractors = range("attractors"),
                          .noun_categories = texts("noun_categories"),
                          .words = texts("words"),
                          .seed = nb::cast<std::uint64_t>(given["seed"]),
                          .min_length = nb::cast<std::size_t>(given["min_length"]),
                          .max_length = nb::cast<std::optional<std::size_t>>(given["max_length"]),
                          .limits = control.options()});
}

std::optional<std::string> next_pair(PairMaker& maker) {
  const std::optional<MinimalPair> pair = maker.next();
  return pair ? std::optional(to_json(*pair)) : std::nullopt;
}

Texts pairs_of(PairMaker& maker, std::string_view sentence, std::size_t most) {
  Texts lines;
  for (const MinimalPair& pair : maker.pairs_of(sentence, most)) lines.push_back(to_json(pair));
  return lines;
}

}  // namespace

void bind_pairs(nb::module_& module) {
  nb::class_<PairMaker>(module, "PairMaker")
      .def("__init__", &make_pair_maker)
      .def("next", &next_pair, WithoutGil())
      .def("pairs_of", &pairs_of, WithoutGil());
}

}  // namespace concord::python
