#include "algorithms/algorithm_table.hpp"

#include <fmt/format.h>

#include "algorithms/certified.hpp"
#include "flashover/error.hpp"

namespace flashover {

std::span<const Algorithm> algorithms() {
  static const std::vector<Algorithm> table = {
      {"certified",
       "greedy on reverse-reachable sets, with a bound on the distance to the optimum",
       {"certify", "confidence"},
       select_certified},
  };
  return table;
}

const Algorithm& find_algorithm(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.name == name) return algorithm;
    names.push_back(algorithm.name);
  }
  throw UsageError(
      fmt::format("unknown algorithm '{}'; choose from: {}", name, fmt::join(names, ", ")));
}

Selection select_seeds(const Algorithm& algorithm, Backend& backend, const SelectOptions& options,
                       Progress& progress) {
  const NodeId nodes = backend.diffusion().graph().node_count();
  if (options.k < 1 || options.k > nodes) {
    throw InputError(fmt::format("cannot pick {} seeds from {} nodes", options.k, nodes));
  }
  return algorithm.run(backend, options, progress);
}

}  // namespace flashover
