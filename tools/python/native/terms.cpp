// Terms.
#include "binding.hpp"
#include "concord/term.hpp"

namespace concord::python {

void bind_terms(nb::module_& module) {
  nb::enum_<Notation>(module, "Notation")
      .value("gulp", Notation::gulp)
      .value("nltk", Notation::nltk)
      .value("tdl", Notation::tdl);

  nb::enum_<Term::Kind>(module, "Kind")
      .value("variable", Term::Kind::variable)
      .value("atom", Term::Kind::atom)
      .value("number", Term::Kind::number)
      .value("compound", Term::Kind::compound)
      .value("list", Term::Kind::list)
      .value("one_of", Term::Kind::one_of)
      .value("none_of", Term::Kind::none_of)
      .value("structure", Term::Kind::structure)
      .value("tuple", Term::Kind::tuple)
      .value("set", Term::Kind::set)
      .value("expression", Term::Kind::expression);

  nb::class_<Term>(module, "Term")
      .def_static("read", &Term::read)
      .def("kind", &Term::kind)
      .def("notation", &Term::notation)
      .def("name", &Term::name)
      .def("arguments", &Term::arguments)
      .def("features", &Term::features)
      .def("at", &Term::at)
      .def("tag", &Term::tag)
      .def("text", [](const Term& term) { return to_string(term); })
      .def("equals", [](const Term& a, const Term& b) { return a == b; })
      .def("unify", [](const Term& a, const Term& b) { return unify(a, b); })
      .def("subsumes", [](const Term& a, const Term& b) { return subsumes(a, b); })
      .def("restrict", [](const Term& term, const std::vector<std::string>& paths) {
        return restrict(term, paths);
      });
}

}  // namespace concord::python
