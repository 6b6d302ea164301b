#include "binding.hpp"
#include "flashover/devices.hpp"
#include "flashover/edge_columns.hpp"
#include "flashover/memory.hpp"
#include "flashover/version.hpp"
#include "process.hpp"

namespace flashover::python {
namespace {

void raise(const Error& error, bool is_callers_fault) {
  const nb::object exception =
      nb::module_::import_("flashover._errors")
          .attr("exception_for")(nb::bytes(error.what()), is_callers_fault);
  PyErr_SetObject(exception.type().ptr(), exception.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise(error, true);
  } catch (const UsageError& error) {
    raise(error, true);
  } catch (const Error& error) {
    raise(error, false);
  }
}

void bind_tables(nb::module_& module) {
  nb::class_<Device>(module, "Device")
      .def_ro("backend", &Device::backend)
      .def_ro("number", &Device::number)
      .def_ro("description", &Device::description)
      .def_ro("problem", &Device::problem);
  module.def("devices", devices, nb::call_guard<nb::gil_scoped_release>());
  module.def("version", version);
  module.def("set_memory_limit", set_memory_limit, "bytes"_a.none());
  module.def("parse_memory_size", parse_memory_size, "text"_a);
  module.def("tuning_options", [] {
    std::map<std::string_view, std::vector<std::string_view>> choices;
    for (const TuningOption& option : list_tuning_options()) choices[option.name] = option.choices;
    return choices;
  });

  nb::class_<EdgeColumns>(module, "EdgeColumns")
      .def_ro("source", &EdgeColumns::source)
      .def_ro("target", &EdgeColumns::target)
      .def_ro("weight", &EdgeColumns::weight);
  module.def(
      "find_edge_columns",
      [](const std::vector<std::string>& headings) { return find_edge_columns(headings); },
      "headings"_a);
  module.def("may_head_weights", may_head_weights, "heading"_a);
}

}  // namespace
}  // namespace flashover::python

NB_MODULE(_core, module) {
  using namespace flashover::python;
  // Objects that outlive the interpreter, as those of a daemon thread do, are no fault of ours.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  watch_process();
  bind_tables(module);
  bind_network(module);
  bind_nodes(module);
  bind_results(module);
  bind_engine(module);
}
