#include <cub/block/block_reduce.cuh>

#include "cuda/dual.hpp"
#include "cuda/set_sweep.cuh"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the dual bound";

// Only the sets whose weight changes have their members read.
__global__ void __launch_bounds__(kBlockThreads)
    move_weights_kernel(SharedSets shared, const std::uint32_t* held, Coverage size,
                        std::uint16_t* weights, Score* loads) {
  sweep(
      shared, shared.count,
      [&](std::uint32_t set) {
        const std::uint16_t before = weights[set];
        const std::uint16_t after = stepped_weight(before, dual_slope(before, held[set]), size);
        weights[set] = after;
        return after == before ? SetRow{} : row_of(shared, set, after - before);
      },
      [&](std::int32_t change, NodeId member) {
        atomicAdd(&loads[member].amount, static_cast<Counter>(change));
      });
}

__global__ void __launch_bounds__(kBlockThreads)
    count_heavy_kernel(SharedSets shared, const Score* loads, const Score* last_heavy,
                       std::uint32_t* held) {
  const Score limit = *last_heavy;
  sweep(
      shared, shared.count, [&](std::uint32_t set) { return row_of(shared, set, set); },
      [&](std::int32_t set, NodeId member) {
        if (!outranks(limit, loads[member])) atomicAdd(&held[set], 1);
      });
}

__global__ void __launch_bounds__(kBlockThreads)
    sum_point_kernel(std::uint32_t set_count, const std::uint16_t* weights,
                     const std::uint32_t* held, NodeId k, const Score* ranking, Dual::Sums* sums) {
  Counter bound = 0;
  Counter squared_slopes = 0;
  for (std::uint64_t rank = grid_thread(); rank < k; rank += grid_threads()) {
    bound += ranking[rank].amount;
  }
  for (std::uint32_t set = grid_thread(); set < set_count; set += grid_threads()) {
    const std::int64_t slope = dual_slope(weights[set], held[set]);
    bound += kOneSet - weights[set];
    squared_slopes += slope * slope;
  }

  using Reducer = cub::BlockReduce<Counter, kBlockThreads>;
  __shared__ Reducer::TempStorage storage[2];
  bound = Reducer(storage[0]).Sum(bound);
  squared_slopes = Reducer(storage[1]).Sum(squared_slopes);
  if (threadIdx.x != 0) return;
  atomicAdd(&sums->bound, bound);
  atomicAdd(&sums->squared_slopes, squared_slopes);
  if (blockIdx.x == 0) sums->least_load = ranking[k - 1].amount;
}

}  // namespace

Dual::Dual(Device& device, const SharedSets& shared, NodeId k, DeviceArray<Score>& loads,
           DeviceArray<std::uint32_t>& held)
    : device_(device),
      shared_(shared),
      k_(k),
      loads_(loads),
      held_(held),
      weights_(device, shared.count, kPurpose),
      ranking_(device, loads.size(), kPurpose),
      sums_(device, 1, kPurpose),
      primitives_(device) {
  fill(device, weights_, kOneSet);
}

DualPoint Dual::step(Coverage size) {
  launch_sweep(device_, "the weight kernel", move_weights_kernel, shared_, held_.data(), size,
               weights_.data(), loads_.data());
  primitives_.sort_best_first(loads_, ranking_);
  held_.zero();
  launch_sweep(device_, "the heavy-member kernel", count_heavy_kernel, shared_, loads_.data(),
               ranking_.data() + (k_ - 1), held_.data());
  sums_.zero();
  launch(device_, "the dual-sum kernel", sum_point_kernel, std::max(shared_.count, k_),
         shared_.count, weights_.data(), held_.data(), k_, ranking_.data(), sums_.data());
  const Sums sums = sums_.download().front();
  return {sums.bound, sums.least_load, sums.squared_slopes};
}

}  // namespace flashover::gpu
