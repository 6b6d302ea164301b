#include "process.hpp"

#include <nanobind/nanobind.h>

namespace flashover::python {
namespace {

namespace nb = nanobind;

unsigned long main_thread = 0;
unsigned forks = 0;

void after_fork_in_child() {
  main_thread = PyThread_get_thread_ident();
  ++forks;
}

}  // namespace

void watch_process() {
  main_thread = nb::cast<unsigned long>(
      nb::module_::import_("threading").attr("main_thread")().attr("ident"));
  nb::module_::import_("os").attr("register_at_fork")(nb::arg("after_in_child") =
                                                          nb::cpp_function(after_fork_in_child));
}

bool is_main_thread() { return PyThread_get_thread_ident() == main_thread; }

unsigned fork_depth() { return forks; }

}  // namespace flashover::python
