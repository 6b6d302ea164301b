#include "cuda/cascades.hpp"
#include "cuda/forward_walk.cuh"
#include "cuda/sample_kernel.cuh"
#include "sampling/layer_rule.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kKernelName = "the cascade kernel";

__device__ void add(WideSum& sum, __uint128_t term) {
  const auto low = static_cast<Counter>(term);
  const Counter carry = atomicAdd(&sum.low, low) + low < low ? 1 : 0;
  const Counter high = static_cast<Counter>(term >> 64) + carry;
  if (high > 0) atomicAdd(&sum.high, high);
}

struct CascadeJob : CascadeTask {
  using Walk = ForwardWalk;

  __device__ Walk walk(std::uint64_t index) const {
    const SeedSpan set = sets[index / runs];
    return {graph, sample_of(stream, first_world + index % runs).world, seeds + set.begin,
            set.end - set.begin};
  }

  template <class Team, class Reached>
  __device__ bool record(const Team& team, const Reached& reached, std::uint64_t index,
                         Outcome /*outcome*/) const {
    const std::uint64_t value = value_after(team, reached, 0);
    if (team.rank() == 0) tally(index, value);
    return true;
  }

  // Of the nodes after the `first`. It may call scan().
  template <class Team, class Reached>
  __device__ std::uint64_t value_after(const Team& team, const Reached& reached,
                                       std::uint32_t first) const {
    if (units == nullptr) return reached.size() - first;
    std::uint64_t mine = 0;
#ifdef __CUDACC__
#pragma unroll 1  // Saves registers, and with them occupancy.
#endif
    for (std::uint32_t i = first + team.rank(); i < reached.size(); i += Team::kSize) {
      mine += units[reached[i]];
    }
    return team.scan(mine).total;
  }

  __device__ void tally(std::uint64_t index, std::uint64_t value) const {
    const std::uint64_t set = index / runs;
    add(sums[set].values, value);
    add(sums[set].squares, __uint128_t{value} * value);
    if (set == kept_set) run_values[index % runs] = value;
  }
};

// Attempts may come in any order: the last one on a node sees the whole of its pressure.
struct AnyModelWalk : ForwardWalk {
  PressureRule rule;
  std::uint32_t* pressures;
  NodeId* pressed;
  std::uint32_t* pressed_count;

  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): Search binds it statically.
  __device__ NodeId follow(const Row& row, std::uint32_t position) const {
    if (pressures == nullptr) return ForwardWalk::follow(row, position);
    const std::uint32_t added = rule.pressure_of(graph.widths[row.first_arc + position]);
    if (added == 0) return kNoNode;
    const NodeId target = graph.targets[row.first_arc + position];
    const std::uint32_t before = atomicAdd(&pressures[target], added);
    if (before == 0) pressed[atomicAdd(pressed_count, 1)] = target;
    return rule.adopts(world, target, before + added) ? target : kNoNode;
  }
};

// One block's cascades. Every thread of the block makes each call.
class BlockCascades {
  using BlockSearch = Search<BlockBitmap, AnyModelWalk>;

 public:
  struct Storage : BlockSearch::Storage {
    std::uint32_t pressed_count;
  };

  __device__ BlockCascades(Storage& storage, const CascadeJob& job, const BlockExtras& extras,
                           const Batch& batch)
      : job_(job),
        extras_(extras),
        deadline_(batch.deadline),
        search_(storage, batch.workspaces),
        walk_{{}, extras.rule, own(extras.pressures), own(extras.pressed), &storage.pressed_count} {
    if (Block::rank() == 0) storage.pressed_count = 0;
    Block::sync();
  }

  __device__ void run(std::uint64_t index) {
    static_cast<ForwardWalk&>(walk_) = job_.walk(index);
    is_detailed_ = extras_.activations != nullptr && index < job_.runs;
    std::uint64_t value = 0;
    for (std::uint64_t added = 0; added <= extras_.additions; ++added) {
      value += extras_.horizon > 0 ? walk_layers() : spread();
      if (Block::rank() == 0) job_.tally(index + added * job_.runs, value);
      is_detailed_ = false;
      walk_.seeds += walk_.seed_count;
      walk_.seed_count = 1;
    }
    reset();
  }

 private:
  __device__ std::uint32_t* own(std::uint32_t* words) const {
    return words == nullptr ? nullptr : words + std::uint64_t{blockIdx.x} * extras_.node_count;
  }

  // The value that the walk's seeds add to what is active already.
  __device__ std::uint64_t spread() {
    const BlockBitmap& active = search_.reached();
    std::uint32_t first = active.size();
    Block::sync();
    search_.admit_all(walk_, walk_.seed_count, [&](std::uint64_t i) { return walk_.seeds[i]; });
    std::uint64_t value = 0;
    for (std::uint32_t step = 0; first < active.size(); ++step) {
      const std::uint32_t end = active.size();
      value += count_after(first, step);
      if (step < deadline_) expand(active, first, end);
      first = end;
    }
    return value;
  }

  // Only one layer is active at a time.
  __device__ std::uint64_t walk_layers() {
    const BlockBitmap& active = search_.reached();
    NodeId* const sources = own(extras_.sources);
    const NodeId nodes = extras_.node_count;
    const World world = walk_.world;
    std::uint64_t value = 0;
    for (std::uint32_t layer = 0; layer < extras_.horizon; ++layer) {
      const std::uint32_t count = active.size();
      if (count == 0 && layer > extras_.last_seeded_layer) break;
      for (std::uint32_t i = Block::rank(); i < count; i += Block::kSize) sources[i] = active[i];
      reset();
      walk_.world = world_into_layer(world, extras_.model, nodes, layer);
      expand(sources, 0, count);
      search_.admit_all(walk_, walk_.seed_count, [&](std::uint64_t i) {
        const NodeId node = walk_.seeds[i] - layer * nodes;
        return node < nodes ? node : kNoNode;
      });
      value += count_after(0, layer);
    }
    return value;
  }

  template <class Nodes>
  __device__ void expand(const Nodes& nodes, std::uint32_t first, std::uint32_t end) {
    for (; first < end; first += Block::kSize) {
      const std::uint32_t mine = first + Block::rank();
      search_.expand(walk_, mine < end ? walk_.row(nodes[mine], false) : ForwardWalk::Row{});
    }
  }

  // The value of the nodes after the `first`, which became active at `step`.
  __device__ std::uint64_t count_after(std::uint32_t first, std::uint32_t step) {
    const BlockBitmap& active = search_.reached();
    const std::uint64_t value = job_.value_after(search_.team(), active, first);
    if (job_.units != nullptr) Block::sync();  // Before the next scan.
    if (!is_detailed_) return value;
    for (std::uint32_t i = first + Block::rank(); i < active.size(); i += Block::kSize) {
      atomicAdd(&extras_.activations[active[i]], 1);
    }
    if (Block::rank() == 0) add(extras_.step_values[step], value);
    return value;
  }

  __device__ void reset() {
    for (std::uint32_t i = Block::rank(); i < *walk_.pressed_count; i += Block::kSize) {
      walk_.pressures[walk_.pressed[i]] = 0;
    }
    search_.reached().clear();
    if (Block::rank() == 0) *walk_.pressed_count = 0;
    Block::sync();
  }

  const CascadeJob& job_;
  const BlockExtras& extras_;
  std::uint32_t deadline_;
  BlockSearch search_;
  AnyModelWalk walk_;
  bool is_detailed_ = false;
};

__global__ void __launch_bounds__(kBlockThreads, 2)
    block_cascade_kernel(CascadeJob job, BlockExtras extras, Batch batch) {
  __shared__ BlockCascades::Storage storage;
  BlockCascades cascades(storage, job, extras, batch);
  const std::uint32_t blocks = grid_threads() / Block::kSize;
  for (std::uint32_t sample = blockIdx.x; sample < batch.size; sample += blocks) {
    cascades.run(batch.first_index + sample);
  }
}

}  // namespace

void launch_searches(const Device& device, const CascadeTask& task, const Plan& plan) {
  launch_stages(device, kKernelName, CascadeJob{task}, plan);
}

void launch_blocks(const Device& device, const CascadeTask& task, const BlockExtras& extras,
                   const Plan& plan) {
  const Batch& batch = plan.batch;
  const std::uint64_t blocks = std::min({batch.size, batch.workspaces.count, extras.blocks});
  launch(device, kKernelName, block_cascade_kernel, blocks * Block::kSize, CascadeJob{task}, extras,
         batch);
}

}  // namespace flashover::gpu
