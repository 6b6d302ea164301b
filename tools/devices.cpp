// flashover devices: the backends, and why one is unavailable.
#include "flashover/devices.hpp"
#include "output.hpp"

namespace flashover::cli {
namespace {

void run(const Arguments& arguments, Console& console) {
  Output output(arguments);
  Result result;
  result.table.columns = {"backend", "device", "status", "description"};
  for (const auto& [backend, number, description, problem] : devices()) {
    result.document["devices"].push_back({{"backend", backend},
                                          {"device", number ? Json(*number) : Json()},
                                          {"available", problem.empty()},
                                          {"reason", problem.empty() ? Json() : Json(problem)},
                                          {"description", description}});
    result.table.rows.push_back({backend, number ? std::to_string(*number) : "",
                                 problem.empty() ? "available" : "unavailable: " + problem,
                                 description});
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
