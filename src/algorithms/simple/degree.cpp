// The nodes of highest out-degree, with each parallel edge counted: a baseline of Kempe, Kleinberg
// and Tardos (KDD 2003).
#include "algorithms/simple/degree.hpp"

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"

namespace flashover {

std::vector<double> out_degrees(const Graph& graph) {
  std::vector<double> degrees(graph.node_count());
  for (NodeId v = 0; v < graph.node_count(); ++v) degrees[v] = graph.out().degree(v);
  const std::span<const std::uint32_t> repeats = graph.repeats();
  for (ArcId arc = 0; arc < repeats.size(); ++arc) {
    if (repeats[arc] > 1) degrees[graph.in().neighbours[arc]] += repeats[arc] - 1;
  }
  return degrees;
}

Scores rank_by_degree(Backend& backend, const AlgorithmOptions& /*options*/,
                      Progress& /*progress*/) {
  return {out_degrees(backend.diffusion().graph())};
}

void select_degree(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                   Selection& selection) {
  const Diffusion& diffusion = backend.diffusion();
  pick_by_score(diffusion, options, out_degrees(diffusion.graph()), progress, selection);
}

}  // namespace flashover
