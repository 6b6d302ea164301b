// A cascade along live arcs, as the Walk that search.cuh describes.
#pragma once

#include <cstdint>

#include "cuda/node_marks.hpp"
#include "flashover/rules/forward.hpp"
#include "sampling/random.hpp"

namespace flashover::gpu {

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

}  // namespace flashover::gpu
