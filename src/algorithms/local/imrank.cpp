// IMRank: a ranking in which each node adds more to those above it than any node below it does,
// under the independent cascade model (Cheng, Shen, Huang, Chen and Cheng, SIGIR 2014).
//
// Each round scores the nodes by a last-to-first scan of the ranking, and sorts them by score.
// Nodes that may not be picked always rank last: they hand their scores up to the candidates, and
// take nothing from them.
#include <fmt/core.h>

#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/local/last_to_first.hpp"
#include "algorithms/local/score_sorter.hpp"
#include "algorithms/top_nodes.hpp"

namespace flashover {
namespace {

// The first ranking is by these, from the highest down.
std::vector<double> initial_scores(Backend& backend, const AlgorithmOptions& options,
                                   Progress& progress) {
  const Graph& graph = backend.diffusion().graph();
  const std::string& name = options.initial;
  const bool is_listed = !options.initial_order.empty();
  if (is_listed || name == "degree" || name == "inverse-degree") {
    std::vector<double> scores = rank_by_degree(backend, options, progress).by_node;
    double highest = 0;
    for (const double score : scores) highest = std::max(highest, score);
    if (!is_listed && name == "inverse-degree") {
      for (double& score : scores) score = highest - score;
    }
    for (std::size_t i = options.initial_order.size(); i-- > 0;) {
      scores[options.initial_order[i]] = ++highest;
    }
    return scores;
  }
  if (name == "pagerank") return rank_by_pagerank(backend, options, progress).by_node;
  if (name != "strength" && name != "random") {
    throw InputError(fmt::format("--initial '{}' names no ranking and lists no node", name));
  }
  const bool is_random = name == "random";
  const Stream stream = {options.rng_seed, Stream::Purpose::kSelection};
  std::vector<double> scores(graph.node_count());
  for (NodeId v = 0; v < scores.size(); ++v) {
    scores[v] = static_cast<double>(is_random ? sample_of(stream, v).spare_bits
                                              : graph.out().total_weight(v));
  }
  return scores;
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
