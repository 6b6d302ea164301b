// A gain is one sample for each node and world: a search that avoids what the seeds cover, or under
// a deadline passes through it without counting it. Neighbouring lanes take the same node in
// neighbouring worlds, so they read the same row and the same word of the covered bits.
#include "cuda/forward_walk.cuh"
#include "cuda/sample_kernel.cuh"
#include "cuda/world_gains.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kKernelName = "the marginal gain kernel";

__device__ std::uint64_t value_of(const Worlds& worlds, NodeId node) {
  return worlds.units != nullptr ? worlds.units[node] : 1;
}

__device__ ForwardWalk walk_in(const Worlds& worlds, std::uint32_t world, const NodeId* seeds,
                               std::uint64_t seed_count) {
  return {worlds.graph, sample_of(worlds.stream, worlds.first + world).world, seeds, seed_count};
}

__device__ std::uint64_t word_of(const Worlds& worlds, NodeId node, std::uint32_t world) {
  return std::uint64_t{node} * worlds.row_words + mark_word(world);
}

__device__ bool is_set(const Worlds& worlds, const std::uint32_t* bits, NodeId node,
                       std::uint32_t world) {
  return bits != nullptr && (bits[word_of(worlds, node, world)] & mark_bit(world)) != 0;
}

struct CoverJob : CoverTask {
  using Walk = ForwardWalk;

  __device__ Walk walk(std::uint64_t index) const {
    return walk_in(worlds, static_cast<std::uint32_t>(index), seeds, seed_count);
  }

  template <class Team, class Reached>
  __device__ bool record(const Team& team, const Reached& reached, std::uint64_t index,
                         Outcome /*outcome*/) const {
    const auto world = static_cast<std::uint32_t>(index);
    std::uint64_t mine = 0;
    for (std::uint32_t i = team.rank(); i < reached.size(); i += Team::kSize) {
      const auto before = atomicOr(&covered[word_of(worlds, reached[i], world)], mark_bit(world));
      if ((before & mark_bit(world)) == 0) mine += value_of(worlds, reached[i]);
    }
    const std::uint64_t gain = team.scan(mine).total;
    if (team.rank() == 0) gains[world] = gain;
    return true;
  }
};

// NOLINTBEGIN(bugprone-derived-method-shadowing-base-method): a search knows its walk's type.
struct AvoidingWalk : ForwardWalk {
  const Worlds& worlds;
  const std::uint32_t* avoided;
  std::uint32_t number;

  __device__ NodeId start(std::uint64_t i) const { return unless_avoided(seeds[i]); }
  __device__ NodeId follow(const Row& row, std::uint32_t position) const {
    return unless_avoided(ForwardWalk::follow(row, position));
  }
  __device__ NodeId unless_avoided(NodeId node) const {
    return node == kNoNode || is_set(worlds, avoided, node, number) ? kNoNode : node;
  }
};
// NOLINTEND(bugprone-derived-method-shadowing-base-method)

struct GainJob : GainTask {
  using Walk = AvoidingWalk;

  __device__ Walk walk(std::uint64_t index) const {
    const NodeId* const node = nodes + index / worlds.count;
    const auto world = static_cast<std::uint32_t>(index % worlds.count);
    return {walk_in(worlds, world, node, 1), worlds,
            is_set(worlds, above_hub, *node, world) ? below_hub : avoided, world};
  }

  template <class Team, class Reached>
  __device__ bool record(const Team& team, const Reached& reached, std::uint64_t index,
                         Outcome /*outcome*/) const {
    const std::uint64_t place = index / worlds.count;
    const auto world = static_cast<std::uint32_t>(index % worlds.count);
    std::uint64_t mine = 0;
    for (std::uint32_t i = team.rank(); i < reached.size(); i += Team::kSize) {
      if (!is_set(worlds, uncounted, reached[i], world)) mine += value_of(worlds, reached[i]);
    }
    std::uint64_t gain = team.scan(mine).total;
    if (team.rank() != 0) return true;
    if (is_set(worlds, above_hub, nodes[place], world)) gain += hub_gains[world];
    for (Counter* sum = sums + 2 * place; gain > 0; gain >>= 32) {
      atomicAdd(sum++, gain & 0xffffffff);
    }
    return true;
  }
};

// A thread takes a word: one node in 32 worlds.
__global__ void ancestors_kernel(AncestorStep step) {
  const auto [worlds, words, frontier, next, found, has_grown] = step;
  bool has_news = false;
  for (std::uint64_t word = grid_thread(); word < words; word += grid_threads()) {
    const auto node = static_cast<NodeId>(word / worlds.row_words);
    const auto first_world = static_cast<std::uint32_t>(word % worlds.row_words * 32);
    const ArcId first_arc = worlds.graph.offsets[node];
    std::uint32_t known = found[word];
    for (ArcId arc = first_arc; arc < worlds.graph.offsets[node + 1]; ++arc) {
      std::uint32_t rest =
          frontier[word_of(worlds, worlds.graph.targets[arc], first_world)] & ~known;
      for (; rest != 0; rest &= rest - 1) {
        const std::uint32_t world = first_world + __popc(~rest & (rest - 1));
        const ForwardWalk walk = walk_in(worlds, world, nullptr, 0);
        const auto position = static_cast<std::uint32_t>(arc - first_arc);
        if (walk.follow(walk.row(node, false), position) != kNoNode) known |= mark_bit(world);
      }
    }
    next[word] = known & ~found[word];
    has_news = has_news || known != found[word];
    found[word] = known;
  }
  if (has_news) atomicOr(has_grown, 1);
}

}  // namespace

void launch_cover(const Device& device, const CoverTask& task, const Plan& plan) {
  launch_stages(device, kKernelName, CoverJob{task}, plan);
}

void launch_gains(const Device& device, const GainTask& task, const Plan& plan) {
  launch_stages(device, kKernelName, GainJob{task}, plan);
}

void launch_ancestor_step(const Device& device, const AncestorStep& step) {
  launch(device, kKernelName, ancestors_kernel, step.words, step);
}

}  // namespace flashover::gpu
