#include "algorithms/certified/allowance.hpp"

#include <cmath>
#include <functional>
#include <numeric>

namespace flashover {
namespace {

bool is_plain(const Allowance& allowance) {
  const Question& question = allowance.diffusion().question();
  return !question.candidates && !allowance.has_costs() && question.values.empty();
}

// The nodes that some admitted or active site might activate.
std::vector<bool> reachable_nodes(const Allowance& allowance) {
  const Diffusion& diffusion = allowance.diffusion();
  const Graph& graph = diffusion.graph();
  const Question& question = diffusion.question();
  std::vector<bool> is_reached(graph.node_count());
  const std::uint32_t steps = question.horizon > 0 ? question.horizon - 1 : question.deadline;
  if (is_plain(allowance)) {
    for (NodeId v = 0; v < graph.node_count(); ++v)
      is_reached[v] = steps > 0 && graph.in().degree(v) > 0;
    return is_reached;
  }
  NodeSet frontier;
  for (const NodeId site : question.active) frontier.push_back(diffusion.sites().node_of(site));
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    if (allowance.admits(v)) frontier.push_back(v);
  }
  const Adjacency& out = graph.out();
  for (std::uint32_t step = 0; step < steps && !frontier.empty(); ++step) {
    NodeSet next;
    for (const NodeId u : frontier) {
      for (ArcId arc = out.offsets[u]; arc < out.offsets[u + 1]; ++arc) {
        const NodeId v = out.neighbours[arc];
        if (out.weights[arc] == 0 || is_reached[v]) continue;
        is_reached[v] = true;
        next.push_back(v);
      }
    }
    frontier.swap(next);
  }
  return is_reached;
}

// Where all costs are multiples of one amount, so is all that can be spent. The upper bound would
// otherwise put the rest of the budget to use.
double spendable(double budget, std::span<const double> costs) {
  constexpr double kScale = 1e6;
  std::uint64_t divisor = 0;
  for (const double cost : costs) {
    const double whole = std::round(cost * kScale);
    if (whole > 1e15 || std::abs(whole - cost * kScale) > 1e-14 * whole) return budget;
    divisor = std::gcd(divisor, static_cast<std::uint64_t>(whole));
  }
  if (divisor == 0) return budget;
  const double unit = static_cast<double>(divisor) / kScale;
  return std::min(budget, std::floor(budget / unit * (1 + 1e-11)) * unit);
}

}  // namespace

Allowance::Allowance(const Diffusion& diffusion, double limit)
    : diffusion_(diffusion), limit_(limit) {
  if (!has_costs()) {
    limit_ = std::min<double>(std::floor(limit), diffusion.eligible_count());
    most_picks_ = static_cast<NodeId>(limit_);
    admitted_count_ = most_picks_ == 0 ? 0 : diffusion.eligible_count();
    return;
  }
  std::vector<double> costs;
  for (NodeId site = 0; site < diffusion.sites().size(); ++site) {
    if (admits(site)) costs.push_back(cost_of(site));
  }
  limit_ = spendable(limit, costs);
  std::ranges::sort(costs);
  std::partial_sum(costs.begin(), costs.end(), costs.begin());
  admitted_count_ = static_cast<NodeId>(costs.size());
  most_picks_ = static_cast<NodeId>(
      std::ranges::count_if(costs, [&](double sum) { return fits_budget(sum, limit); }));
}

// A site counts only if it is active, reachable or picked.
double Allowance::largest_spread() const {
  const Sites& sites = diffusion_.sites();
  const Question& question = diffusion_.question();
  if (is_plain(*this) && question.horizon == 0 && question.deadline > 0) {  // The same, quickly.
    const Adjacency& in = diffusion_.graph().in();
    std::uint64_t count = question.active.size() + most_picks_;
    for (NodeId v = 0; v < sites.size(); ++v) count += in.degree(v) > 0 ? 1 : 0;
    for (const NodeId v : question.active) count -= in.degree(v) > 0 ? 1 : 0;
    return static_cast<double>(
        std::min<std::uint64_t>(count, sites.size() - question.blocked.size()));
  }
  const std::vector<bool> is_reached = reachable_nodes(*this);
  const auto is_reachable = [&](NodeId site) {
    return is_reached[sites.node_of(site)] && (sites.horizon() == 0 || sites.step_of(site) > 1);
  };
  double spread = 0;
  for (const NodeId site : question.active)
    spread += is_reachable(site) ? 0 : diffusion_.value_of(site);
  std::vector<double> others;
  for (NodeId site = 0; site < sites.size(); ++site) {
    if (is_reachable(site)) {
      spread += diffusion_.value_of(site);
    } else if (admits(site)) {
      others.push_back(diffusion_.value_of(site));
    }
  }
  const auto end = others.begin() +
                   static_cast<std::ptrdiff_t>(std::min<std::size_t>(most_picks_, others.size()));
  std::nth_element(others.begin(), end, others.end(), std::greater());
  return std::accumulate(others.begin(), end, spread);
}

std::vector<Seed> strongest_sites(const Allowance& allowance) {
  const Diffusion& diffusion = allowance.diffusion();
  const Adjacency& out = diffusion.graph().out();
  std::vector<double> scores(diffusion.sites().size());
  for (NodeId site = 0; site < scores.size(); ++site) scores[site] = diffusion.value_of(site);
  for (NodeId u = 0; u < diffusion.graph().node_count() && diffusion.question().deadline > 0; ++u) {
    for (ArcId arc = out.offsets[u]; arc < out.offsets[u + 1]; ++arc) {
      scores[u] += as_fraction(out.weights[arc]) * diffusion.values()[out.neighbours[arc]];
    }
  }
  AlgorithmOptions goal{.k = allowance.most_picks()};
  if (allowance.has_costs()) goal.budget = allowance.limit();
  Selection selection;
  Progress unwatched;
  if (goal.k > 0) pick_by_score(diffusion, goal, scores, unwatched, selection);
  return selection.seeds;
}

}  // namespace flashover
