// usage: swap_search GRAPH K
// An optimiser of your own on Flashover's backends: from K random seeds, it swaps one at a time for
// as long as that helps. The graph stays resident in the engine, which scores batch after batch of
// seed sets. All share their worlds, so a small difference between two of them is not noise.
#include <algorithm>
#include <cstdio>
#include <exception>
#include <flashover/flashover.hpp>
#include <string>
#include <vector>

namespace {

using flashover::NodeId;
using flashover::NodeSet;

// `seeds` first, and then each set that differs from it by one of the `newcomers`.
std::vector<NodeSet> swaps_of(const NodeSet& seeds, const NodeSet& newcomers) {
  std::vector<NodeSet> sets = {seeds};
  for (const NodeId node : newcomers) {
    if (std::ranges::count(seeds, node) > 0) continue;
    for (std::size_t i = 0; i < seeds.size(); ++i) sets.emplace_back(seeds)[i] = node;
  }
  return sets;
}

void search(flashover::Engine& engine, NodeId k) {
  NodeSet hubs;
  for (const auto& place : engine.rank({.by = "degree", .top = 4 * k}).ranking) {
    hubs.push_back(place.node);
  }
  NodeSet seeds = engine.select({.k = k, .algorithm = "random", .runs = 0}).nodes();
  for (;;) {
    const std::vector<NodeSet> sets = swaps_of(seeds, hubs);
    const auto spreads = engine.spread_each(sets, {.runs = 2000}).spreads;
    const auto best = std::ranges::max_element(spreads, {}, &flashover::SpreadEstimate::mean);
    if (best == spreads.begin()) return;
    seeds = sets[best - spreads.begin()];

    std::printf("spread %.2f with", best->mean);
    for (const NodeId node : seeds) std::printf(" %s", engine.names().name(node).c_str());
    std::puts("");
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw flashover::UsageError("usage: swap_search GRAPH K");
  flashover::Engine engine(flashover::Network::load(argv[1], {.undirected = true}));
  search(engine, std::stoi(argv[2]));
} catch (const std::exception& error) {
  std::fprintf(stderr, "swap_search: %s\n", error.what());
  return 1;
}
