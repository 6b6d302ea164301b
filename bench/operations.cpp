// Times every backend operation on every usable device, under IC and LT, with Google Benchmark.
//
// usage: flashover_operations [GRAPH] [--benchmark_filter=REGEX ...]
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <exception>

#include "backend/drills.hpp"
#include "backend/registry.hpp"
#include "flashover/error.hpp"
#include "io/load.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

// Enough work in one call to fill a GPU.
constexpr std::uint64_t kTimes = 64;

Graph graph_of(const char* path, Model model) {
  if (path == nullptr) return make_drill_graph(model);
  Progress progress;
  Graph graph = load_network(read_bytes(path, progress), {.model = model}, progress).graph;
  if (graph.node_count() < Drill::kLeastNodes) {
    throw UsageError(fmt::format("the graph needs {} nodes or more", Drill::kLeastNodes));
  }
  return graph;
}

void time_drill(benchmark::State& state, const Drill& drill, const Graph& graph, Model model,
                const BackendOptions& options) {
  Diffusion diffusion(graph, {.model = model}, options.threads);
  const auto backend = make_backend(diffusion, options);
  Progress progress;
  const Drill::Work work = drill.prepare(*backend, progress);
  while (state.KeepRunningBatch(kTimes)) work(kTimes);
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(drill.items));
}

void register_drills(const Graph& graph, Model model, std::string_view model_name) {
  for (const BackendEntry& backend : backends()) {
    for (const DeviceInfo& device : backend.devices()) {
      if (!device.problem.empty()) continue;
      const BackendOptions options = {std::string(backend.name), thread_count(0), device.number};
      const std::string number = device.number ? std::to_string(*device.number) : "";
      for (const Drill& drill : drills()) {
        auto name = fmt::format("{}{}/{}/{}", backend.name, number, model_name, drill.name);
        std::ranges::replace(name, ' ', '_');
        benchmark::RegisterBenchmark(name.c_str(), time_drill, drill, graph, model, options)
            ->UseRealTime()
            ->Unit(benchmark::kMicrosecond);
      }
    }
  }
}

}  // namespace
}  // namespace flashover

int main(int argc, char** argv) try {
  using flashover::Model;
  benchmark::Initialize(&argc, argv);
  const char* const path = argc == 2 && argv[1][0] != '-' ? argv[1] : nullptr;
  if (path == nullptr && benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  for (const auto& [model, name] :
       {std::pair{Model::kIndependentCascade, "ic"}, std::pair{Model::kLinearThreshold, "lt"}}) {
    flashover::register_drills(flashover::graph_of(path, model), model, name);
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
