// SimPath (Goyal, Lu and Lakshmanan, "SimPath: an efficient algorithm for influence maximization
// under the linear threshold model", ICDM 2011).
//
// The spread of a set is the worth of the simple paths that start at a seed and meet no other. So
// the gain of x is the worth of its own paths that avoid the seeds, less that of the seeds' paths
// through x. A path lighter than --prune still counts, as in the authors' program, but is not
// extended. The first round searches from a vertex cover.
//
// The paper's look-ahead finds the second term for the next few candidates, in one search from all
// seeds. Here it is kept for every node, and a new seed changes only the paths that meet it. That
// also tightens every stale gain in the lazy queue.
#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/paths/path_lister.hpp"
#include "algorithms/paths/rounding.hpp"
#include "algorithms/paths/vertex_cover.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr std::size_t kLookAhead = 4;  // Candidates that are searched from at once.

class SimPath {
 public:
  SimPath(const Diffusion& diffusion, double prune, Progress& progress)
      : diffusion_(diffusion),
        out_(diffusion.graph().out(), diffusion.threads(), progress),
        in_(diffusion.graph().in(), diffusion.threads(), progress),
        searches_(diffusion.threads(), PathLister(diffusion, prune, progress)),
        is_seed_(diffusion.graph().node_count()),
        through_(diffusion.graph().node_count()) {
    const NodeSet& active = diffusion.question().active;
    for (const NodeId node : active) close(node);
    progress.begin("taking the active nodes", active.size());
    for (const NodeId node : active) {
      count_paths(node, 1, +1);
      progress.advance(1);
    }
    own_ = bound_by_vertex_cover(diffusion, out_, searches_, progress);
  }

  double bound(NodeId node) const {
    return without_noise(remainder_of(own_[node], std::max(through_[node], 0.0)));
  }

  void evaluate(std::span<const NodeId> nodes, std::span<double> gains) {
    parallel_blocks(diffusion_.threads(), nodes.size(), 1, [&](int worker, std::uint64_t i, auto) {
      own_[nodes[i]] = weigh_paths(searches_[worker], nodes[i], 1, PathLister::Ignore{});
      gains[i] = bound(nodes[i]);
    });
  }

  void take(NodeId seed) {
    close(seed);
    if (through_[seed] > 0) drop_paths_through(seed);
    count_paths(seed, 1, +1);
  }

 private:
  void close(NodeId seed) {
    is_seed_[seed] = true;
    for (PathLister& search : searches_) search.close(seed);
  }

  // The worth of a path of `weight` to `root` with all its extensions. Calls passed(node, worth)
  // in the same way for each extension.
  template <class Passed>
  double weigh_paths(PathLister& search, NodeId root, double weight, Passed passed) const {
    const NodeValues& values = diffusion_.values();
    // With the steps that the search leaves out, which are the last of the row.
    const auto with_light_steps = [&](NodeId last, double path_weight) {
      double worth = path_weight * values[last];
      if (!search.keeps(path_weight)) return worth;
      const auto steps = out_.from(last);
      for (std::size_t place = steps.size(); place-- > 0;) {
        const PathStep& step = steps[place];
        const double extended = path_weight * as_fraction(step.weight);
        if (search.keeps(extended)) break;
        const double added = extended * values[step.node] * !search.is_closed(step.node);
        passed(step.node, added);
        worth += added;
      }
      return worth;
    };
    const auto arrive = [&](const PathStep& step, double path_weight, std::uint32_t /*arcs*/) {
      return with_light_steps(step.node, path_weight);
    };
    const double worth = with_light_steps(root, weight);
    return worth + search.follow(out_, root, weight, PathLister::kAnyLength, arrive, passed);
  }

  // Adds those paths to through_, or takes them from it.
  double count_paths(NodeId root, double weight, double sign) {
    return weigh_paths(searches_[0], root, weight,
                       [&](NodeId node, double worth) { through_[node] += sign * worth; });
  }

  // Searches backwards for the paths from the other seeds to `seed`, and on from there for each.
  // The last arc has no say in whether a path counts, so a search starts from each in-neighbour.
  void drop_paths_through(NodeId seed) {
    for (const PathStep& last : in_.from(seed)) {
      if (is_seed_[last.node]) {
        count_paths(seed, as_fraction(last.weight), -1);
      } else if (through_[last.node] > 0) {
        drop_paths_along(last, seed);
      }
    }
  }

  void drop_paths_along(const PathStep& last, NodeId seed) {
    PathLister& search = searches_[0];
    const auto from_seeds = [&](NodeId first, double weight) {
      double worth = 0;
      for (const PathStep& step : in_.from(first)) {
        const double from_source = weight * as_fraction(step.weight);
        if (!search.keeps(from_source)) break;
        if (!is_seed_[step.node] || step.node == seed) continue;
        worth += count_paths(seed, from_source * as_fraction(last.weight), -1);
      }
      return worth;
    };
    const auto arrive = [&](const PathStep& step, double weight, std::uint32_t /*arcs*/) {
      return from_seeds(step.node, weight);
    };
    const auto leave = [&](NodeId node, double worth) { through_[node] -= worth; };
    search.close(last.node);
    const double direct = from_seeds(last.node, 1);
    leave(last.node,
          direct + search.follow(in_, last.node, 1, PathLister::kAnyLength, arrive, leave));
    search.open(last.node);
  }

  const Diffusion& diffusion_;
  PathSteps out_;
  PathSteps in_;
  std::vector<PathLister> searches_;  // One for each thread.
  std::vector<bool> is_seed_;
  std::vector<double> through_;  // The worth of the seeds' paths that meet a node.
  std::vector<double> own_;      // At least the worth of its paths that avoid the seeds.
};

}  // namespace

void select_simpath(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                    Selection& selection) {
  SimPath simpath(backend.diffusion(), options.prune, progress);
  const Objective objective = {
      .evaluate = [&](auto nodes, auto gains) { simpath.evaluate(nodes, gains); },
      .take = [&](NodeId seed) { simpath.take(seed); },
      .bound = [&](NodeId node) { return simpath.bound(node); },
      .batch = kLookAhead};
  pick_greedily(backend.diffusion(), options, objective, progress, selection);
}

}  // namespace flashover
