#include "flashover/devices.hpp"

#include <fmt/core.h>

#include "api/engine_state.hpp"
#include "backend/conformance.hpp"
#include "backend/custom/audit.hpp"
#include "backend/custom/definitions.hpp"
#include "backend/drills.hpp"
#include "support/parallel.hpp"

namespace flashover {

int available_threads() { return thread_count(0); }

std::vector<std::string> backend_names() {
  std::vector<std::string> names;
  for (const BackendEntry& backend : backends()) names.emplace_back(backend.name);
  for (const auto& definition : custom::definitions()) names.push_back(definition->name);
  return names;
}

std::vector<Device> devices() {
  std::vector<Device> found;
  const auto list = [&](std::string_view backend, const std::vector<DeviceInfo>& of_backend) {
    for (const auto& [number, description, problem] : of_backend) {
      found.push_back({std::string(backend), number, description, problem});
    }
  };
  for (const BackendEntry& backend : backends()) list(backend.name, backend.devices());
  for (const auto& definition : custom::definitions()) {
    list(definition->name, custom::devices_of(*definition));
  }
  return found;
}

ConformanceReport check_conformance(const EngineOptions& options, Progress* progress) {
  check_options(options);
  Call call(progress);
  if (const auto definition = custom::find_definition(options.backend)) {
    return custom::audit(definition, backend_options_of(options), call.progress());
  }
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
  check_options(options);
  Call call(progress);
  call.progress().begin("timing");
  const BackendOptions wanted = backend_options_of(options);
  Diffusion timed(make_drill_graph(Question().model), {}, wanted.threads);
  SpeedReport report = {fmt::format("under IC on {} nodes and {} arcs", timed.graph().node_count(),
                                    timed.graph().arc_count()),
                        {}};
  const auto backend = make_backend(timed, wanted);
  for (const Drill& drill : drills()) {
    report.rates.push_back({std::string(drill.name), rate_of(drill, *backend, call.progress())});
  }
  return report;
}

}  // namespace flashover
