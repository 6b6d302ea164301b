#include "sampling/diffusion.hpp"

#include <numeric>
#include <utility>

#include "flashover/error.hpp"

namespace flashover {
namespace {

void require_threshold_weights(const Graph& graph) {
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    const auto weights = graph.in().weights_of(v);
    if (std::accumulate(weights.begin(), weights.end(), std::uint64_t{0}) > kCertain) {
      throw InputError("the in-weights of node " + graph.names().name(v) +
                       " sum above 1, which the linear threshold model does not allow");
    }
  }
}

// Out-arcs are in order of source, so each target meets its in-arcs in the order of its own row.
Buffer<Probability> interval_starts(const Graph& graph) {
  const Adjacency& out = graph.out();
  Buffer<Probability> lows(graph.arc_count());
  Buffer<Probability> filled(graph.node_count(), 0);
  for (ArcId arc = 0; arc < lows.size(); ++arc) {
    Probability& sum = filled[out.neighbours[arc]];
    lows[arc] = sum;
    sum += out.weights[arc];
  }
  return lows;
}

}  // namespace

Diffusion::Diffusion(Graph graph, const Question& question, int threads)
    : graph_(std::move(graph)), question_(question), threads_(threads) {
  if (question_.model == Model::kLinearThreshold) require_threshold_weights(graph_);
}

ForwardView Diffusion::forward() {
  const Adjacency& out = graph_.out();
  return {out.offsets.data(), out.neighbours.data(), out.weights.data(), forward_lows().data()};
}

std::span<const Probability> Diffusion::forward_lows() {
  if (question_.model == Model::kLinearThreshold && lows_.empty()) lows_ = interval_starts(graph_);
  return lows_;
}

const ReverseTables& Diffusion::reverse() {
  if (!reverse_) reverse_.emplace(graph_, question_.model, threads_);
  return *reverse_;
}

}  // namespace flashover
