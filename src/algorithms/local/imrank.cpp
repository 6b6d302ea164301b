// IMRank: a ranking in which each node adds more to those above it than any node below it does,
// under the independent cascade model (Cheng, Shen, Huang, Chen and Cheng, SIGIR 2014).
//
// Each round scores the nodes by a last-to-first scan of the ranking, and sorts them by score.
// Nodes that may not be picked always rank last: they hand their scores up to the candidates, and
// take nothing from them.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "algorithms/entry_points.hpp"
#include "algorithms/local/last_to_first.hpp"
#include "algorithms/local/score_sorter.hpp"
#include "algorithms/simple/random.hpp"
#include "algorithms/top_nodes.hpp"

namespace flashover {
namespace {

// Raises the scores of `leaders` above all others, in their order.
std::vector<double> led_by(const NodeSet& leaders, std::vector<double> scores) {
  double highest = 0;
  for (const double score : scores) highest = std::max(highest, score);
  for (std::size_t i = leaders.size(); i-- > 0;) scores[leaders[i]] = ++highest;
  return scores;
}

// The first ranking is by these, from the highest down.
std::vector<double> initial_scores(Backend& backend, const AlgorithmOptions& options,
                                   Progress& progress) {
  const std::string& name = options.initial;
  const auto degrees = [&] { return rank_by_degree(backend, options, progress).by_node; };
  if (name == "degree" || !options.initial_order.empty()) {
    return led_by(options.initial_order, degrees());
  }
  if (name == "pagerank") return rank_by_pagerank(backend, options, progress).by_node;
  if (name == "inverse-degree") {
    std::vector<double> scores = degrees();
    for (double& score : scores) score = 1 / (1 + score);
    return scores;
  }
  const Graph& graph = backend.diffusion().graph();
  std::vector<double> scores(graph.node_count());
  if (name == "strength") {
    for (NodeId v = 0; v < scores.size(); ++v) {
      scores[v] = static_cast<double>(graph.out().total_weight(v));
    }
    return scores;
  }
  if (name == "random") {
    NodeSet nodes(graph.node_count());
    std::iota(nodes.begin(), nodes.end(), 0);
    return led_by(draw_nodes(nodes, nodes.size(), options.rng_seed), std::move(scores));
  }
  throw InputError(fmt::format("--initial '{}' names no ranking and lists no node", name));
}

bool are_same_set(std::span<const NodeId> a, std::span<const NodeId> b, NodeId nodes) {
  std::vector<bool> is_in_a(nodes);
  for (const NodeId v : a) is_in_a[v] = true;
  return std::ranges::all_of(b, [&](NodeId v) { return is_in_a[v]; });
}

// Leaves the scores of the last whole scan in `scores`, even if it is interrupted.
void iterate(Backend& backend, const AlgorithmOptions& options, Progress& progress,
             Scores& scores) {
  const Diffusion& diffusion = backend.diffusion();
  const NodeId eligible = diffusion.eligible_count();
  const NodeId top = std::min(options.k, eligible);
  ScoreSorter sorter(diffusion);
  LastToFirst scanner(diffusion, options.depth);
  NodeSet ranking;
  sorter.sort(initial_scores(backend, options, progress), ranking);

  std::uint32_t rounds = 0;
  bool has_settled = false;
  do {
    const NodeSet before(ranking.begin(), ranking.begin() + top);
    scanner.scan(ranking, scores.by_node, progress);
    sorter.sort(scores.by_node, ranking);
    const auto after = std::span(ranking).first(top);
    has_settled = top == eligible ? std::ranges::equal(before, after)
                                  : are_same_set(before, after, diffusion.graph().node_count());
  } while (++rounds < options.rounds && !has_settled);

  scores.notes.push_back(fmt::format(
      "{} {} {} round{}", top == eligible ? "the ranking" : fmt::format("the top {}", top),
      has_settled ? "settled in" : "had not settled after", rounds, rounds == 1 ? "" : "s"));
}

}  // namespace

void select_imrank(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                   Selection& selection) {
  Scores scores;
  try {
    iterate(backend, options, progress, scores);
  } catch (const Interrupted&) {
    if (!scores.by_node.empty()) take_top(backend.diffusion(), scores, options.k, selection);
    throw;
  }
  take_top(backend.diffusion(), scores, options.k, selection);
}

Scores rank_by_imrank(Backend& backend, const AlgorithmOptions& options, Progress& progress) {
  Scores scores;
  iterate(backend, options, progress, scores);
  return scores;
}

}  // namespace flashover
