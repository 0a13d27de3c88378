// The module concord._core, and the passage of errors and interruptions between the languages.
#include "binding.hpp"

namespace concord::python {
namespace {

// Taking the GIL can wait for another thread's time slice, so it is taken seldom.
constexpr std::chrono::milliseconds kSignalInterval{50};

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    if (PyErr_Occurred() != nullptr) return;  // A signal's handler raised it, and stopped the work.
    const nb::object exception = to_python(error);
    PyErr_SetObject(exception.type().ptr(), exception.ptr());
  }
}

}  // namespace

nb::object to_python(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape"));
}

nb::tuple to_python(const Location& location) {
  return nb::make_tuple(to_python(location.file), location.line, location.column);
}

nb::tuple to_python(const Diagnostic& diagnostic) {
  return nb::make_tuple(to_python(diagnostic.message), to_python(diagnostic.location),
                        to_python(diagnostic.source_line), to_python(diagnostic.suggestion),
                        diagnostic.severity == Severity::error, to_python(to_string(diagnostic)));
}

nb::object to_python(const Error& error) {
  const auto* limited = dynamic_cast<const LimitError*>(&error);
  return nb::module_::import_("concord._errors")
      .attr("error_from")(
          to_list(error.diagnostics(), [](const Diagnostic& each) { return to_python(each); }),
          limited ? std::optional(to_string(limited->limit())) : std::nullopt);
}

Control::Control(bool exact_tokens, std::optional<double> timeout,
                 std::optional<std::size_t> max_memory) {
  options_.exact_tokens = exact_tokens;
  if (timeout) options_.timeout.emplace(*timeout);
  options_.max_memory = max_memory.value_or(options_.max_memory);
  const auto main_thread = nb::cast<unsigned long>(
      nb::module_::import_("threading").attr("main_thread")().attr("ident"));
  options_.interrupted = [state = state_, main_thread] {
    if (state->cancelled) return true;
    if (PyThread_get_thread_ident() != main_thread) return false;  // It alone handles signals.
    const auto now = std::chrono::steady_clock::now();
    if (now < state->next_look) return false;
    state->next_look = now + kSignalInterval;
    const nb::gil_scoped_acquire held;
    if (PyErr_CheckSignals() != 0) state->cancelled = true;
    return state->cancelled.load();
  };
}

}  // namespace concord::python

NB_MODULE(_core, module) {
  using namespace concord::python;
  // Grammars that are cached at exit are no leak.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = CONCORD_VERSION;
  nb::class_<Control>(module, "Control")
      .def(nb::init<bool, std::optional<double>, std::optional<std::size_t>>())
      .def("cancel", &Control::cancel);
  bind_terms(module);
  bind_grammars(module);
  bind_parsing(module);
  bind_rendering(module);
  bind_dependencies(module);
  bind_pairs(module);
  bind_types(module);
  bind_tools(module);
}
