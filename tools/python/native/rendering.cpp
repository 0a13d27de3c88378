// Trees, forests and terms in each format.
#include "binding.hpp"
#include "concord/gloss.hpp"
#include "concord/render.hpp"

namespace concord::python {

void bind_rendering(nb::module_& module) {
  using Trees = const std::vector<Tree>&;
  using Options = const RenderOptions&;

  nb::class_<RenderOptions>(module, "RenderOptions")
      .def(nb::init<std::optional<std::vector<std::string>>, bool, std::size_t>());

  module.def("tree_as_drawing", &to_drawing)
      .def("tree_as_brackets", nb::overload_cast<const Tree&, Options>(&to_brackets))
      .def("tree_as_avm", nb::overload_cast<const Tree&, Options>(&to_avm))
      .def("tree_as_json", nb::overload_cast<const Tree&, Options>(&to_json))
      .def("trees_as_svg", [](Trees trees, Options options) { return to_svg(trees, options); })
      .def("trees_as_latex", [](Trees trees, Options options) { return to_latex(trees, options); })
      .def("tree_as_gloss", &to_gloss)
      .def("trees_as_gloss_latex", [](Trees trees) { return to_gloss_latex(trees); })
      .def("forest_as_dot", &to_dot, WithoutGil())
      .def("term_as_avm", nb::overload_cast<const Term&, Options>(&to_avm))
      .def("term_as_json", nb::overload_cast<const Term&, Options>(&to_json))
      .def("term_as_svg", nb::overload_cast<const Term&, Options>(&to_svg));
}

}  // namespace concord::python
