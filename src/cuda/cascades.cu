#include "cuda/cascades.hpp"
#include "cuda/sample_kernel.cuh"

namespace flashover::gpu {
namespace {

struct ForwardWalk {
  struct Row {
    ArcId first_arc;
    World at_source;
    std::uint32_t size;
  };

  ForwardView graph;
  World world;
  const NodeId* seeds;
  std::uint64_t seed_count;

  __device__ std::uint64_t start_count() const { return seed_count; }
  __device__ NodeId start(std::uint64_t i) const { return seeds[i]; }
  __device__ static bool stops_at(NodeId /*node*/) { return false; }

  __device__ Row row(NodeId node, bool /*is_start*/) const {
    const ArcId first = graph.offsets[node];
    return {first, world_at(world, node),
            static_cast<std::uint32_t>(graph.offsets[node + 1] - first)};
  }

  // Under IC, only a live arc's target is read.
  __device__ NodeId follow(const Row& row, std::uint32_t position) const {
    const ArcId arc = row.first_arc + position;
    if (graph.lows == nullptr) {
      return is_live_ic(row.at_source, position, graph.widths[arc]) ? graph.targets[arc] : kNoNode;
    }
    const NodeId target = graph.targets[arc];
    return is_live_lt(world, target, graph.lows[arc], graph.widths[arc]) ? target : kNoNode;
  }
};

// The sum of squares has 96 bits, which is enough while the sum has 64.
struct SizeSums {
  Counter sum;
  Counter squares_high;
  std::uint32_t squares_low;
};

// Sample i is the cascade of seed set i / runs, in world i % runs of the range.
struct CascadeJob {
  using Walk = ForwardWalk;

  ForwardView graph;
  const std::uint64_t* seed_offsets;
  const NodeId* seeds;
  Stream stream;
  std::uint64_t first_world;
  std::uint64_t runs;
  SizeSums* sums;

  __device__ Walk walk(std::uint64_t index) const {
    const std::uint64_t set = index / runs;
    return {graph, sample_of(stream, first_world + index % runs).world, seeds + seed_offsets[set],
            seed_offsets[set + 1] - seed_offsets[set]};
  }

  template <class Team, class Reached>
  __device__ bool record(const Team& team, const Reached& reached, std::uint64_t index,
                         Outcome /*outcome*/) const {
    if (team.rank() != 0) return true;
    SizeSums& total = sums[index / runs];
    const Counter size = reached.size();
    const Counter square = size * size;
    atomicAdd(&total.sum, size);
    const Counter low_before = atomicAdd(&total.squares_low, static_cast<std::uint32_t>(square));
    atomicAdd(&total.squares_high, (square + low_before) >> 32);  // With the carry.
    return true;
  }
};

}  // namespace

std::vector<CascadeTally> tally_cascades(Sampler& sampler, const ForwardView& graph,
                                         std::span<const NodeSet> seed_sets, const Stream& stream,
                                         SampleRange worlds, Progress& progress) {
  std::vector<std::uint64_t> offsets = {0};
  std::vector<NodeId> joined;
  for (const NodeSet& set : seed_sets) {
    joined.insert(joined.end(), set.begin(), set.end());
    offsets.push_back(joined.size());
  }
  Device& device = sampler.device();
  const DeviceArray<std::uint64_t> seed_offsets(device, offsets, "the seed sets");
  const DeviceArray<NodeId> seeds(device, joined, "the seed sets");
  DeviceArray<SizeSums> sums(device, seed_sets.size(), "the seed sets");
  sums.zero();

  const CascadeJob job{graph,        seed_offsets.data(), seeds.data(), stream,
                       worlds.begin, worlds.size(),       sums.data()};
  sampler.run({0, seed_sets.size() * worlds.size()}, progress,
              [&](const Plan& plan) { launch_stages(device, "the cascade kernel", job, plan); });

  std::vector<CascadeTally> tallies;
  for (const SizeSums& total : sums.download()) {
    const __uint128_t squares = __uint128_t{total.squares_high} << 32 | total.squares_low;
    tallies.push_back({worlds.size(), total.sum, squares});
  }
  return tallies;
}

}  // namespace flashover::gpu
