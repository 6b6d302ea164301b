#include "sampling/diffusion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "flashover/error.hpp"
#include "graph/reshape.hpp"
#include "graph/weights.hpp"
#include "sampling/reverse_tables.hpp"

namespace flashover {
namespace {

void sort_distinct(NodeSet& nodes) {
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

Question checked(Question question, const Graph& graph) {
  check_question(question, Sites(graph.names(), question.horizon));
  sort_distinct(question.active);
  sort_distinct(question.blocked);
  // Or a large value that nothing can reach would draw the samples and the precision to itself.
  for (const NodeId node : question.blocked) {
    if (!question.values.empty()) question.values[node] = 0;
  }
  return question;
}

void require_threshold_weights(const Graph& graph) {
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    if (graph.in().total_weight(v) > kCertain) {
      throw InputError("the in-weights of node " + graph.names().name(v) +
                       " sum above 1, which the linear threshold model does not allow");
    }
  }
}

Graph with_chances(const Graph& graph, std::span<const double> chances) {
  std::vector<Probability> weights(graph.node_count());
  for (NodeId v = 0; v < weights.size(); ++v) {
    weights[v] = to_probability(chances[chances.size() == 1 ? 0 : v]);
  }
  return with_weights_by_target(graph, weights);
}

Graph shaped(Graph graph, const Question& question) {
  if (weighing_model(question.model) == Model::kLinearThreshold) require_threshold_weights(graph);
  if (!question.blocked.empty()) graph = with_isolated(graph, question.blocked);
  if (question.model == Model::kListenOnce)
    return with_chances(graph, question.listen_probabilities);
  if (question.model == Model::kDecreasing) return with_chances(graph, {&question.probability, 1});
  return graph;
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

Diffusion::Diffusion(Graph graph, Question question, int threads)
    : question_(checked(std::move(question), graph)),
      sites_(graph.names(), question_.horizon),
      graph_(shaped(std::move(graph), question_)),
      values_(question_.values, std::max(question_.horizon, 1U)),
      threads_(std::max(threads, 1)) {
  refuse_blocked(question_.active, "active");
  bar_sites();
}

void Diffusion::refuse_blocked(const NodeSet& sites, const char* role) const {
  for (const NodeId site : sites) {
    const NodeId node = sites_.node_of(site);
    if (!std::ranges::binary_search(question_.blocked, node)) continue;
    throw InputError(
        fmt::format("node '{}' is both {} and blocked", graph_.names().name(node), role));
  }
}

void Diffusion::bar_sites() {
  if (!question_.candidates && question_.active.empty() && question_.blocked.empty()) return;
  const NodeId nodes = graph_.node_count();
  is_barred_.assign(sites_.size(), question_.candidates.has_value());
  if (question_.candidates) {
    for (const NodeId node : *question_.candidates) is_barred_[node] = false;
  }
  for (const NodeId node : question_.blocked) is_barred_[node] = true;
  for (NodeId site = nodes; site < sites_.size(); ++site)
    is_barred_[site] = is_barred_[site - nodes];
  for (const NodeId site : question_.active) is_barred_[site] = true;
}

double Diffusion::cost_of(std::span<const NodeId> sites) const {
  double cost = 0;
  for (const NodeId site : sites) cost += cost_of(site);
  return cost;
}

NodeSet Diffusion::eligible_sites() const {
  NodeSet eligible;
  for (NodeId site = 0; site < sites_.size(); ++site) {
    if (is_eligible(site)) eligible.push_back(site);
  }
  return eligible;
}

NodeId Diffusion::eligible_count() const {
  return sites_.size() -
         static_cast<NodeId>(std::count(is_barred_.begin(), is_barred_.end(), true));
}

NodeSet Diffusion::starting_set(const NodeSet& seeds) const {
  refuse_blocked(seeds, "a seed");
  NodeSet start = question_.active;
  for (const NodeId seed : seeds) {
    if (!std::ranges::binary_search(question_.active, seed)) start.push_back(seed);
  }
  return start;
}

ForwardView Diffusion::forward() {
  const Adjacency& out = graph_.out();
  return {out.offsets.data(), out.neighbours.data(), out.weights.data(), forward_lows().data()};
}

std::span<const Probability> Diffusion::forward_lows() {
  if (!lows_.empty()) return lows_;
  if (question_.model == Model::kLinearThreshold) lows_ = interval_starts(graph_);
  if (question_.model == Model::kListenOnce) lows_.assign(graph_.arc_count(), 0);
  return lows_;
}

const ReverseTables& Diffusion::reverse() {
  if (!reverse_) reverse_ = std::make_shared<ReverseTables>(*this);
  return *reverse_;
}

}  // namespace flashover
