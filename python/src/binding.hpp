// flashover._core: the C++ API in ids and plain values. The package around it checks the arguments,
// and translates between ids and the caller's nodes.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

namespace flashover::python {

namespace nb = nanobind;
using namespace nb::literals;

void bind_network(nb::module_& module);
void bind_nodes(nb::module_& module);
void bind_results(nb::module_& module);
void bind_engine(nb::module_& module);

// Paths travel as bytes, since they need not be UTF-8.
inline std::string text_of(const nb::bytes& path) { return {path.c_str(), path.size()}; }

}  // namespace flashover::python
