// Dependency trees, which go to Python as tuples and come back as such to be written.
#include "concord/dependencies.hpp"

#include <tuple>

#include <nanobind/stl/tuple.h>

#include "binding.hpp"

namespace concord::python {
namespace {

using Text = std::string;
using WordRecord = std::tuple<Text, Text, Text, Text, Text, std::size_t, Text, bool>;
using TokenRecord = std::tuple<std::size_t, std::size_t, Text>;
using TreeRecord = std::tuple<Text, std::vector<WordRecord>, std::vector<TokenRecord>>;

TreeRecord record_of(const Tree& parse) {
  const DependencyTree tree = dependencies(parse);
  std::vector<WordRecord> words;
  words.reserve(tree.words.size());
  for (const auto& [form, lemma, tag, category, features, head, relation, space] : tree.words)
    words.emplace_back(form, lemma, tag, category, features, head, relation, space);
  std::vector<TokenRecord> tokens;
  tokens.reserve(tree.multiword_tokens.size());
  for (const auto& [first, last, form] : tree.multiword_tokens)
    tokens.emplace_back(first, last, form);
  return {tree.text, std::move(words), std::move(tokens)};
}

DependencyTree tree_of(const TreeRecord& record, Text id = {}) {
  DependencyTree tree{std::move(id), std::get<0>(record)};
  for (const auto& [form, lemma, tag, category, features, head, relation, space] :
       std::get<1>(record))
    tree.words.push_back({form, lemma, tag, category, features, head, relation, space});
  for (const auto& [first, last, form] : std::get<2>(record))
    tree.multiword_tokens.push_back({first, last, form});
  return tree;
}

}  // namespace

void bind_dependencies(nb::module_& module) {
  module.def("dependencies", &record_of, WithoutGil())
      .def("dependencies_as_conllu",
           [](const TreeRecord& record, Text id) {
             return to_conllu(tree_of(record, std::move(id)));
           })
      .def("dependencies_as_json",
           [](const TreeRecord& record) { return to_json(tree_of(record)); })
      .def("dependencies_as_svg",
           [](const TreeRecord& record) { return to_svg(std::vector{tree_of(record)}); });
}

}  // namespace concord::python
