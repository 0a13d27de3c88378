// Types, labels, and the meanings and derivations of grammars in TDL.
#include "concord/types.hpp"

#include "binding.hpp"
#include "concord/mrs.hpp"

namespace concord::python {
namespace {

nb::object type_named(const Grammar& grammar, std::string_view name) {
  const std::optional<TypeInfo> type = find_type(grammar, name);
  if (!type) return nb::none();
  const auto feature = [](const TypeInfo::Feature& each) {
    return std::pair(each.name, each.value);
  };
  const auto definition = [](const TypeInfo::Definition& each) {
    return nb::make_tuple(to_python(each.location), each.text);
  };
  return nb::make_tuple(type->name, type->parents, type->children, to_list(type->features, feature),
                        type->constraint, to_list(type->definitions, definition));
}

}  // namespace

void bind_types(nb::module_& module) {
  module.def("type_names", &type_names).def("find_type", &type_named).def("type_of", &type_of);
  module.def("read_term", &read_term).def("has_types_of", &has_types_of).def("label_of", &label_of);
  module.def("mrs", [](const Tree& tree) { return to_string(mrs_of(tree)); });
  module.def("derivation", [](const Tree& tree) { return to_derivation(tree); });
  module.def("isomorphic", [](std::string_view a, std::string_view b) {
    return isomorphic(Mrs::read(a), Mrs::read(b));
  });
}

}  // namespace concord::python
