// flashover devices: the backends, and why one is unavailable.
#include "backend/registry.hpp"
#include "output.hpp"

namespace flashover::cli {
namespace {

void run(const Arguments& arguments, Console& console) {
  Output output(arguments);
  Result result;
  result.table.columns = {"backend", "device", "status", "description"};
  for (const BackendEntry& backend : backends()) {
    for (const auto& [number, description, problem] : backend.devices()) {
      result.document["devices"].push_back({{"backend", backend.name},
                                            {"device", number ? Json(*number) : Json()},
                                            {"available", problem.empty()},
                                            {"reason", problem.empty() ? Json() : Json(problem)},
                                            {"description", description}});
      result.table.rows.push_back({std::string(backend.name), number ? std::to_string(*number) : "",
                                   problem.empty() ? "available" : "unavailable: " + problem,
                                   description});
    }
  }
  output.write(result, console);
}

}  // namespace

Command devices_command() {
  return {"devices",
          "List the backends, and why one is unavailable",
          {},
          "",
          {output_options()},
          {"--format json"},
          run};
}

}  // namespace flashover::cli
