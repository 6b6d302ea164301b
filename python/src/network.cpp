#include "flashover/network.hpp"

#include "binding.hpp"
#include "flashover/question.hpp"
#include "watch.hpp"

namespace flashover::python {
namespace {

// The memory of an array.array or a NumPy array, which the package has given the right type.
template <class Item>
class Items {
 public:
  explicit Items(nb::handle array) {
    if (PyObject_GetBuffer(array.ptr(), &view_, PyBUF_SIMPLE) != 0) throw nb::python_error();
  }
  ~Items() { PyBuffer_Release(&view_); }
  Items(const Items&) = delete;
  Items& operator=(const Items&) = delete;

  std::span<const Item> span() const {
    return {static_cast<const Item*>(view_.buf), view_.len / sizeof(Item)};
  }

 private:
  Py_buffer view_ = {};
};

Network load(const nb::bytes& path, const LoadOptions& options, const Callback& progress) {
  const std::string file = text_of(path);
  return Watch(progress).run(
      [&](Watch& watch) { return Network::load(file, options, watch.progress()); });
}

Network from_edges(nb::handle sources, nb::handle targets, nb::handle weights, NodeId node_count,
                   const std::vector<std::string>& names, const LoadOptions& options,
                   const Callback& progress) {
  const Items<NodeId> from(sources);
  const Items<NodeId> to(targets);
  const Items<double> column(weights);
  const EdgeArrays edges = {from.span(), to.span(), column.span(), node_count, names};
  return Watch(progress).run(
      [&](Watch& watch) { return Network::from_edges(edges, options, watch.progress()); });
}

Network generate(const std::string& kind, NodeId nodes, ArcId arcs, std::uint64_t rng_seed,
                 const LoadOptions& options, const Callback& progress) {
  return Watch(progress).run([&](Watch& watch) {
    return Network::generate({kind, nodes, arcs, rng_seed}, options, watch.progress());
  });
}

void save(const Network& network, const nb::bytes& path, const std::string& format,
          const Callback& progress) {
  const std::string file = text_of(path);
  Watch(progress).run([&](Watch& watch) {
    network.save(file, format, watch.progress());
    return std::monostate();
  });
}

void bind_figures(nb::module_& module) {
  nb::class_<NetworkInfo>(module, "NetworkInfo")
      .def_ro("format", &NetworkInfo::format)
      .def_ro("direction", &NetworkInfo::direction)
      .def_ro("weights", &NetworkInfo::weights)
      .def_ro("self_loops", &NetworkInfo::self_loops)
      .def_ro("merged_edges", &NetworkInfo::merged_edges)
      .def_ro("summary", &NetworkInfo::summary)
      .def_ro("notes", &NetworkInfo::notes);
  nb::class_<DegreeFigures>(module, "DegreeFigures")
      .def_ro("least", &DegreeFigures::least)
      .def_ro("median", &DegreeFigures::median)
      .def_ro("most", &DegreeFigures::most)
      .def_ro("hub", &DegreeFigures::hub);
  nb::class_<NetworkStatistics>(module, "NetworkStatistics")
      .def_ro("out_degree", &NetworkStatistics::out)
      .def_ro("in_degree", &NetworkStatistics::in)
      .def_ro("isolated_nodes", &NetworkStatistics::isolated_nodes)
      .def_ro("components", &NetworkStatistics::components)
      .def_ro("largest_component", &NetworkStatistics::largest_component)
      .def_ro("least_weight", &NetworkStatistics::least_weight)
      .def_ro("mean_weight", &NetworkStatistics::mean_weight)
      .def_ro("largest_weight", &NetworkStatistics::largest_weight);
}

}  // namespace

void bind_network(nb::module_& module) {
  bind_figures(module);
  nb::class_<LoadOptions>(module, "LoadOptions")
      .def(
          "__init__",
          [](LoadOptions* self, std::string_view model) {
            new (self) LoadOptions{.model = model_named(model)};
          },
          "model"_a)
      .def_rw("undirected", &LoadOptions::undirected)
      .def_rw("reverse", &LoadOptions::reverse)
      .def_rw("simple", &LoadOptions::simple)
      .def_rw("weights", &LoadOptions::weights)
      .def_rw("weight_seed", &LoadOptions::weight_seed)
      .def_rw("header", &LoadOptions::header)
      .def_rw("columns", &LoadOptions::columns)
      .def_rw("input_format", &LoadOptions::input_format)
      .def_rw("threads", &LoadOptions::threads);
  nb::class_<Network>(module, "Network")
      .def_static("load", load, "path"_a, "options"_a, "progress"_a)
      .def_static("from_edges", from_edges, "sources"_a, "targets"_a, "weights"_a, "node_count"_a,
                  "names"_a, "options"_a, "progress"_a)
      .def_static("generate", generate, "kind"_a, "nodes"_a, "arcs"_a, "rng_seed"_a, "options"_a,
                  "progress"_a)
      .def_prop_ro("node_count", &Network::node_count)
      .def_prop_ro("arc_count", &Network::arc_count)
      .def_prop_ro("info", &Network::info)
      .def("statistics", &Network::statistics, nb::call_guard<nb::gil_scoped_release>())
      .def("save", save, "path"_a, "format"_a, "progress"_a);
}

}  // namespace flashover::python
