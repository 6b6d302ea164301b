#include "flashover/devices.hpp"

#include <fmt/core.h>

#include "api/engine_state.hpp"
#include "backend/conformance.hpp"
#include "backend/speed.hpp"
#include "support/parallel.hpp"

namespace flashover {

int available_threads() { return thread_count(0); }

std::vector<std::string> backend_names() {
  std::vector<std::string> names;
  for (const BackendEntry& backend : backends()) names.emplace_back(backend.name);
  return names;
}

std::vector<Device> devices() {
  std::vector<Device> found;
  for (const BackendEntry& backend : backends()) {
    for (const auto& [number, description, problem] : backend.devices()) {
      found.push_back({std::string(backend.name), number, description, problem});
    }
  }
  return found;
}

ConformanceReport check_conformance(const EngineOptions& options, Progress* progress) {
  check_options(options);
  Call call(progress);
  ConformanceReport report = {conformance_cases().size(), {}};
  call.progress().begin("checking", report.cases);
  for (const ConformanceCase& test : conformance_cases()) {
    if (const auto failure = find_failure(test, backend_options_of(options))) {
      report.failures.push_back({std::string(test.name), *failure});
    }
    call.progress().advance(1);
  }
  return report;
}

SpeedReport measure_speeds(const EngineOptions& options, Progress* progress) {
  constexpr Shape kShape = {Shape::kSkewed, 100'000, 1'000'000};
  check_options(options);
  Call call(progress);
  call.progress().begin("timing");
  const BackendOptions wanted = backend_options_of(options);
  Diffusion timed(make_shaped_graph(kShape, "indegree", Question().model), {}, wanted.threads);
  SpeedReport report = {fmt::format("under IC on {} nodes and {} arcs", timed.graph().node_count(),
                                    timed.graph().arc_count()),
                        {}};
  for (const auto& [work, rate] : measure_speeds(*make_backend(timed, wanted), call.progress())) {
    report.rates.push_back({std::string(work), rate});
  }
  return report;
}

}  // namespace flashover
