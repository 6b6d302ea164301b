// Reverse sets under the parts of a question that change their rule.
#include "backend/conformance.hpp"

namespace flashover {

std::vector<ConformanceCase> reverse_cases() {
  constexpr Shape kNetwork = {Shape::kSkewed, 300, 1200};
  std::vector<double> values(kNetwork.nodes);
  for (NodeId v = 0; v < values.size(); ++v) values[v] = v % 4 * 0.3;
  const Workload sets = {.seed_counts = {2}, .cascades = 3, .reverse_sets = 111};
  const Question listening = {.model = Model::kListenOnce, .listen_probabilities = {0.3}};
  return {
      {"reverse_values", kNetwork, "indegree", {.values = values}, sets},
      {"reverse_listen_once", kNetwork, "indegree", listening, sets},
      {"reverse_horizon_ic", kNetwork, "constant:0.6", {.horizon = 7}, sets},
      {"reverse_horizon_lt",
       kNetwork,
       "random",
       {.model = Model::kLinearThreshold, .horizon = 40, .values = values},
       sets},
  };
}

}  // namespace flashover
