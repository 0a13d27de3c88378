// Parsers, forests and trees.
#include <tuple>
#include <variant>

#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>

#include "binding.hpp"
#include "concord/gloss.hpp"
#include "concord/probability.hpp"
#include "concord/robust.hpp"

namespace concord::python {
namespace {

using Arcs = std::vector<std::tuple<std::size_t, std::size_t, std::string, double>>;

// A list with no members is one of tokens.
using Sentence = std::variant<std::string, std::vector<std::string>, Arcs>;

Forest parse(Parser& parser, const Sentence& sentence) {
  if (const auto* text = std::get_if<std::string>(&sentence)) return parser.parse(*text);
  const Arcs* arcs = std::get_if<Arcs>(&sentence);
  if (arcs == nullptr) return parser.parse_tokens(std::get<1>(sentence));
  Lattice lattice;
  for (const auto& [from, to, word, weight] : *arcs)
    lattice.arcs.push_back({from, to, word, weight});
  return parser.parse_lattice(lattice);
}

nb::list read_lattice(std::string_view text) {
  return to_list(Lattice::from_json(text).arcs, [](const Lattice::Arc& arc) {
    return nb::make_tuple(arc.from, arc.to, arc.word, arc.weight);
  });
}

nb::list gloss_of(const Tree& tree) {
  return to_list(glossed_words(tree), [](const GlossedWord& word) {
    return nb::make_tuple(word.written, word.morphemes, word.gloss);
  });
}

// A forest or an exception for each sentence. The GIL is taken back once for them all.
nb::list parse_batch(Parser& parser, const std::vector<Sentence>& sentences) {
  std::vector<std::variant<Forest, Error, LimitError>> outcomes;
  without_gil([&] {
    for (const Sentence& sentence : sentences) {
      try {
        outcomes.emplace_back(parse(parser, sentence));
      } catch (const LimitError& error) {
        if (error.limit() == Limit::interrupted) throw;
        outcomes.emplace_back(error);
      } catch (const Error& error) {
        outcomes.emplace_back(error);
      }
    }
  });
  return to_list(outcomes, [](const auto& outcome) {
    if (const auto* forest = std::get_if<Forest>(&outcome)) return nb::cast(*forest);
    const auto* error = std::get_if<Error>(&outcome);
    return to_python(error ? *error : std::get<LimitError>(outcome));
  });
}

nb::tuple parse_robustly(RobustParser& parser, std::string_view sentence) {
  const RobustParse found = without_gil([&] { return parser.parse(sentence); });
  return nb::make_tuple(found.forest, found.repaired, to_python(to_json(found.repairs)),
                        to_python(to_string(found.repairs)));
}

nb::dict statistics_of(const Forest& forest) {
  const Statistics& figures = forest.statistics();
  nb::dict named;
  named["items"] = figures.items;
  named["constituents"] = figures.constituents;
  named["predictions"] = figures.predictions;
  named["predictions_subsumed"] = figures.predictions_subsumed;
  named["unifications"] = figures.unifications;
  named["unifications_filtered"] = figures.unifications_filtered;
  named["unifications_failed"] = figures.unifications_failed;
  named["cache_hits"] = figures.cache_hits;
  named["cache_misses"] = figures.cache_misses;
  named["memory"] = figures.memory;
  named["seconds"] = figures.seconds;
  return named;
}

// A whole tree in one call, with each mother after her daughters. A word is None.
template <typename Describe>
nb::list bottom_up(const Tree& root, Describe describe) {
  nb::list nodes;
  for (std::vector<Tree> stack{root}; !stack.empty();) {
    const Tree node = std::move(stack.back());
    stack.pop_back();
    if (node.is_word()) {
      nodes.append(nb::none());
      continue;
    }
    const std::vector<Tree> daughters = node.daughters();
    nodes.append(describe(node, daughters.size()));
    stack.insert(stack.end(), daughters.begin(), daughters.end());
  }
  nodes.reverse();
  return nodes;
}

// A phrase is its own category, its number of daughters and its log probability.
nb::list outline(const Tree& root) {
  return bottom_up(root, [](const Tree& phrase, std::size_t size) {
    return nb::make_tuple(to_string(phrase.own_category()), size, phrase.log_probability());
  });
}

// A phrase is its own category, its number of daughters, and the line of its rule.
nb::list derivation(const Tree& root) {
  return bottom_up(root, [](const Tree& phrase, std::size_t size) {
    return nb::make_tuple(to_string(phrase.own_category()), size, phrase.rule().line);
  });
}

}  // namespace

void bind_parsing(nb::module_& module) {
  module.def("read_lattice", &read_lattice);

  nb::class_<Tree>(module, "Tree")
      .def("is_word", &Tree::is_word)
      .def("word", &Tree::word)
      .def("category", &Tree::category)
      .def("own_category", &Tree::own_category)
      .def("daughters", &Tree::daughters)
      .def("span", [](const Tree& tree) { return std::pair(tree.start(), tree.end()); })
      .def("characters",
           [](const Tree& tree) {
             return std::pair(tree.characters().begin, tree.characters().end);
           })
      .def("written", &Tree::written)
      .def("gloss", &gloss_of)
      .def("rule", [](const Tree& tree) { return to_python(tree.rule()); })
      .def("rule_name", &Tree::rule_name)
      .def("label", &Tree::label)
      .def("log_probability", &Tree::log_probability)
      .def("outline", &outline)
      .def("derivation", &derivation);

  // Making a tree waits for its parser, which may in turn wait for the GIL to look for signals.
  nb::class_<Trees>(module, "Trees").def("next", &Trees::next, WithoutGil());

  nb::class_<Forest>(module, "Forest")
      .def("tokens", &Forest::tokens)
      .def("unknown_words", &Forest::unknown_words)
      .def("empty", &Forest::empty)
      .def(
          "count", [](const Forest& forest) { return to_string(forest.count()); }, WithoutGil())
      .def("log_probability", &log_probability, WithoutGil())
      .def("trees", &Forest::trees)
      .def("acyclic_trees", &Forest::acyclic_trees)
      .def("statistics", &statistics_of);

  nb::class_<Parser>(module, "Parser")
      .def("__init__",
           [](Parser* self, const Grammar& grammar, const Control& control) {
             new (self) Parser(grammar, control.options());
           })
      .def("parse", &parse, WithoutGil())
      .def("parse_batch", &parse_batch);

  nb::class_<RobustParser>(module, "RobustParser")
      .def("__init__",
           [](RobustParser* self, const Grammar& grammar, const Control& control) {
             new (self) RobustParser(grammar, control.options());
           })
      .def("parse", &parse_robustly);
}

}  // namespace concord::python
