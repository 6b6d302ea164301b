// IRIE: influence ranking with influence estimation (Jung, Heo and Chen, ICDM 2012).
//
// A node's rank is r(u) = (1 - a(u)) * (value(u) + 0.7 * sum over v of w(u,v) * r(v)). The chance
// a(u) that the seeds reach u is estimated as the sum, up to 1, of the likeliest path from each
// seed, where that is at least theta and meets no earlier seed. The ranks start from the values,
// and get 20 sweeps before the first pick and 5 after each. Where they would diverge, in-weights
// are scaled as for PageRank.
#include <algorithm>
#include <queue>
#include <utility>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/linear/linear_model.hpp"

namespace flashover {
namespace {

constexpr double kAlpha = 0.7;
constexpr int kFirstSweeps = 20;
constexpr int kLaterSweeps = 5;

class Irie {
 public:
  Irie(LinearModel& model, bool uses_divisors, double theta, Progress& progress)
      : diffusion_(model.diffusion()),
        iteration_(model.iteration()),
        theta_(theta),
        progress_(progress),
        divisors_(diffusion_.graph().node_count(), 1),
        reached_(divisors_.size()),
        best_paths_(divisors_.size()),
        terms_(divisors_.size()) {
    std::vector<double> guess(terms_.size());
    for (NodeId v = 0; v < terms_.size(); ++v) {
      if (uses_divisors) divisors_[v] = model.divisor_of(v);
      add_reach(v, 0);
      guess[v] = terms_[v].base;
    }
    iteration_.start({.direction = Iteration::Direction::kBackward, .guess = guess});
  }

  double rank_of(NodeId node) const { return divided_ranks_[node] * divisors_[node]; }

  void update_ranks(int sweeps) {
    iteration_.set_terms(terms_);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      iteration_.sweep(0);
      progress_.check();
    }
    divided_ranks_ = iteration_.read_all();
  }

  // Dijkstra's search for the likeliest paths.
  void add_seed(NodeId seed) {
    const Adjacency& out = diffusion_.graph().out();
    NodeSet found;
    std::priority_queue<std::pair<double, NodeId>> queue;
    queue.emplace(1, seed);
    best_paths_[seed] = 1;  // For good, which keeps later paths out.
    while (!queue.empty()) {
      const auto [chance, u] = queue.top();
      queue.pop();
      if (chance < best_paths_[u]) continue;
      add_reach(u, chance);
      if (u != seed) found.push_back(u);
      for (ArcId arc = out.offsets[u]; arc < out.offsets[u + 1]; ++arc) {
        const double onward = chance * as_fraction(out.weights[arc]);
        if (onward < theta_ || onward <= best_paths_[out.neighbours[arc]]) continue;
        best_paths_[out.neighbours[arc]] = onward;
        queue.emplace(onward, out.neighbours[arc]);
      }
      progress_.check();
    }
    for (const NodeId v : found) best_paths_[v] = 0;
  }

 private:
  void add_reach(NodeId node, double chance) {
    reached_[node] = std::min(1.0, reached_[node] + chance);
    const double share = (1 - reached_[node]) / divisors_[node];
    terms_[node] = {share * diffusion_.values()[node], share * kAlpha};
  }

  const Diffusion& diffusion_;
  Iteration& iteration_;
  double theta_;
  Progress& progress_;

  // By node.
  std::vector<double> divisors_;
  std::vector<double> reached_;
  std::vector<double> best_paths_;
  std::vector<Iteration::Term> terms_;
  std::vector<double> divided_ranks_;
};

}  // namespace

void select_irie(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                 Selection& selection) {
  LinearModel model(backend, kAlpha, progress);
  const bool diverges = !model.contracts() && !model.rank();
  if (diverges) selection.notes.push_back(model.note_on_divisors("irie"));

  progress.begin("ranking nodes");
  Irie irie(model, diverges, options.theta, progress);
  for (const NodeId v : backend.diffusion().question().active) irie.add_seed(v);
  irie.update_ranks(kFirstSweeps);

  const auto look_up = [&](std::span<const NodeId> nodes, std::span<double> gains) {
    std::ranges::transform(nodes, gains.begin(), [&](NodeId v) { return irie.rank_of(v); });
  };
  const auto take = [&](NodeId seed) {
    irie.add_seed(seed);
    irie.update_ranks(kLaterSweeps);
  };
  // The ranks have not quite converged, so one may still rise.
  pick_greedily(backend.diffusion(), options, {.evaluate = look_up, .take = take, .is_lazy = false},
                progress, selection);
  if (options.budget) std::erase_if(selection.seeds, [](Seed seed) { return seed.gain == 0; });
}

}  // namespace flashover
