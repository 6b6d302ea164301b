#include "process.hpp"

#include <nanobind/nanobind.h>
#include <omp.h>

namespace flashover::python {
namespace {

namespace nb = nanobind;

unsigned long main_thread = 0;
unsigned forks = 0;

// A child would wait for ever for the idle OpenMP threads of its parent. The next parallel loop of
// either process starts new ones.
void before_fork() { omp_pause_resource_all(omp_pause_soft); }

void after_fork_in_child() {
  main_thread = PyThread_get_thread_ident();
  ++forks;
}

}  // namespace

void watch_process() {
  main_thread = nb::cast<unsigned long>(
      nb::module_::import_("threading").attr("main_thread")().attr("ident"));
  nb::module_::import_("os").attr("register_at_fork")(
      nb::arg("before") = nb::cpp_function(before_fork),
      nb::arg("after_in_child") = nb::cpp_function(after_fork_in_child));
}

bool is_main_thread() { return PyThread_get_thread_ident() == main_thread; }

unsigned fork_depth() { return forks; }

}  // namespace flashover::python
