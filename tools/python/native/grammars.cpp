// Loading grammars, from the disk or from the files that a pickle carries.
#include <map>

#include <nanobind/stl/filesystem.h>

#include "binding.hpp"
#include "concord/grammar.hpp"
#include "concord/text.hpp"

namespace concord::python {
namespace {

using Path = std::filesystem::path;
using Files = std::vector<std::pair<Path, std::string>>;

LoadOptions load_options(std::vector<Path> lexicons, std::string start, Path wordnet,
                         const Files& files, const std::string& notation, std::string encoding,
                         const std::optional<std::string>& weights) {
  LoadOptions options{std::move(lexicons),
                      std::move(start),
                      std::move(wordnet),
                      [carried = std::map(files.begin(), files.end())](const Path& path) {
                        const auto found = carried.find(path);
                        return found == carried.end() ? std::nullopt : std::optional(found->second);
                      },
                      {std::move(encoding)},
                      notation == "gulp"     ? PrologNotation::gulp
                      : notation == "prolog" ? PrologNotation::prolog
                                             : PrologNotation::detect};
  if (weights) options.weights = *weights;
  return options;
}

}  // namespace

void bind_grammars(nb::module_& module) {
  const nb::class_<LoadOptions> options(module, "LoadOptions");
  module.def("load_options", &load_options, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg().none());
  module.def("read_text", &read_text);

  nb::class_<Grammar>(module, "Grammar")
      .def_static(
          "load",
          [](const std::vector<Path>& files, const LoadOptions& given) {
            return Grammar::load(files, given);
          },
          WithoutGil())
      .def_static("from_string", &Grammar::from_string, WithoutGil())
      .def_static("english", &Grammar::english, WithoutGil())
      .def("notation", &Grammar::notation)
      .def("start", &Grammar::start)
      .def("warnings",
           [](const Grammar& grammar) {
             return to_list(grammar.warnings(), [](const auto& each) { return to_python(each); });
           })
      .def("files", [](const Grammar& grammar) {
        return to_list(grammar.files(), [](const SourceFile& file) {
          return nb::make_tuple(to_python(file.path), file.text);
        });
      });
}

}  // namespace concord::python
