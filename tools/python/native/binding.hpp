// What the parts of the extension share.
//
// The extension is private and thin: handles are classes, and records are tuples. The typed Python
// in ../concord makes the public interface of them, and _core.pyi states what they are.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "concord/error.hpp"
#include "concord/parser.hpp"

namespace concord::python {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

template <typename Work>
auto without_gil(Work work) {
  const nb::gil_scoped_release released;
  return work();
}

template <typename Range, typename Convert>
nb::list to_list(const Range& range, Convert convert) {
  nb::list list;
  for (const auto& each : range) list.append(convert(each));
  return list;
}

/// For text that may hold a file's name, which need not be UTF-8.
nb::object to_python(std::string_view text);
nb::tuple to_python(const Location& location);
nb::tuple to_python(const Diagnostic& diagnostic);

/// The exception of concord._errors that stands for this one.
nb::object to_python(const Error& error);

/// The options of a parse, and the means to stop it: Ctrl-C, or a call from another thread.
class Control {
 public:
  Control(bool exact_tokens, std::optional<double> timeout, std::optional<std::size_t> max_memory);

  const ParseOptions& options() const { return options_; }
  void cancel() { state_->cancelled = true; }

 private:
  struct State {
    std::atomic<bool> cancelled = false;
    std::chrono::steady_clock::time_point next_look;  // The main thread's alone.
  };

  std::shared_ptr<State> state_ = std::make_shared<State>();
  ParseOptions options_;
};

void bind_terms(nb::module_& module);
void bind_grammars(nb::module_& module);
void bind_parsing(nb::module_& module);
void bind_rendering(nb::module_& module);
void bind_dependencies(nb::module_& module);
void bind_pairs(nb::module_& module);
void bind_types(nb::module_& module);
void bind_tools(nb::module_& module);

}  // namespace concord::python
