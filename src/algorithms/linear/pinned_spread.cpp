#include "algorithms/linear/pinned_spread.hpp"

#include <algorithm>

namespace flashover {

std::vector<double> pinned_spreads(const Diffusion& diffusion, Iteration& iteration,
                                   const PinnedModel& model, std::span<const NodeSet> seed_sets,
                                   Progress& progress) {
  const NodeId nodes = diffusion.graph().node_count();
  iteration.set_terms(std::vector<Iteration::Term>(nodes, {0, model.gate}));
  std::vector<double> spreads(seed_sets.size());
  for (std::size_t first = 0; first < seed_sets.size();) {
    // A batch takes as long as about three single vectors.
    const std::size_t left = seed_sets.size() - first;
    const unsigned width = left < 3 ? 1 : Iteration::kBatch;
    const std::size_t count = std::min<std::size_t>(left, width);

    std::vector<Iteration::Input> pins;
    for (std::size_t j = 0; j < count; ++j) {
      for (const std::uint64_t v : seed_sets[first + j]) pins.push_back({v * width + j, 1, true});
    }
    std::ranges::sort(pins, {}, &Iteration::Input::cell);
    iteration.start({Iteration::Direction::kForward, model.rule, width, pins});
    settle(iteration, model.settling, progress);

    const std::vector<double> cells = iteration.read_all();
    for (NodeId v = 0; v < nodes; ++v) {
      for (std::size_t j = 0; j < count; ++j) {
        spreads[first + j] += diffusion.values()[v] * cells[std::size_t{v} * width + j];
      }
    }
    first += count;
  }
  return spreads;
}

}  // namespace flashover
