// IMT (Lu, Fan, Wu, Thuraisingham and Yang, "Efficient influence spread estimation for influence
// maximization under the linear threshold model", 2014, Algorithms 3 to 5).
//
// Picks the node of the highest l(v) (1 - p(v)), where l(v) is its spread within T hops on the
// graph without the seeds, and p(v) is roughly the chance that the seeds reach it. A new seed
// changes both only nearby: the paths into it lower l, and the paths out of it raise p. Each of
// those two trees leaves out the paths lighter than --prune.
#include <fmt/core.h>

#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/paths/hop_spreads.hpp"
#include "algorithms/paths/onward_paths.hpp"
#include "algorithms/paths/rounding.hpp"

namespace flashover {
namespace {

class Imt {
 public:
  Imt(Backend& backend, const AlgorithmOptions& options, Progress& progress)
      : diffusion_(backend.diffusion()),
        hops_(useful_hops(diffusion_.graph(), options)),
        out_(diffusion_.graph().out(), diffusion_.threads(), progress),
        in_(diffusion_.graph().in(), diffusion_.threads(), progress),
        search_(diffusion_, options.prune, progress),
        onward_(diffusion_, out_, search_, hops_),
        spreads_(backend, options, out_, progress),
        lost_(diffusion_.graph().node_count()),
        reached_(diffusion_.graph().node_count()) {}

  std::size_t batch() const { return spreads_.batch(); }

  // An upper bound, until the node has been evaluated once.
  double score(NodeId node) const {
    // An estimated spread can be less than what is then lost of it.
    const double spread =
        std::max(remainder_of(spreads_[node], lost_[node]), diffusion_.values()[node]);
    return without_noise(spread * unreached(node));
  }

  void evaluate(std::span<const NodeId> nodes, std::span<double> gains) {
    spreads_.settle(nodes);
    std::ranges::transform(nodes, gains.begin(), [&](NodeId node) { return score(node); });
  }

  void take(NodeId seed) {
    if (hops_ == 0) return;
    search_.close(seed);
    onward_.start_at(seed);
    search_.visit(in_, seed, hops_, [&](NodeId node, double weight, std::uint32_t arcs) {
      lost_[node] += weight * onward_.after(node, arcs);
    });
    const double share = unreached(seed);
    search_.visit(out_, seed, hops_, [&](NodeId node, double weight, std::uint32_t /*arcs*/) {
      reached_[node] += share * weight;
    });
  }

 private:
  // Never below 0, though p is no true probability. So scores never rise.
  double unreached(NodeId node) const { return remainder_of(1, reached_[node]); }

  const Diffusion& diffusion_;
  std::uint32_t hops_;
  PathSteps out_;
  PathSteps in_;
  PathLister search_;
  OnwardPaths onward_;
  HopSpreads spreads_;
  std::vector<double> lost_;     // l(v) is the spread less this: its paths that meet a seed.
  std::vector<double> reached_;  // p(v).
};

}  // namespace

void select_imt(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                Selection& selection) {
  Imt imt(backend, options, progress);
  const NodeSet& active = backend.diffusion().question().active;
  progress.begin("taking the active nodes", active.size());
  for (const NodeId node : active) {
    imt.take(node);
    progress.advance(1);
  }
  const Objective objective = {
      .evaluate = [&](auto nodes, auto gains) { imt.evaluate(nodes, gains); },
      .take = [&](NodeId seed) { imt.take(seed); },
      .bound = [&](NodeId node) { return imt.score(node); },
      .batch = imt.batch()};
  progress.begin("picking seeds");
  pick_greedily(backend.diffusion(), options, objective, progress, selection);
  const auto blind = std::ranges::count(selection.seeds, 0.0, &Seed::gain);
  if (blind == 0) return;
  selection.notes.push_back(
      fmt::format("the last {} picks are in the order of names: by the paths that 'imt' counts, no "
                  "node adds anything",
                  blind));
}

}  // namespace flashover
