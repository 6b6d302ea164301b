#include <thrust/fill.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/system/cuda/execution_policy.h>
#include <thrust/system_error.h>
#include <thrust/tabulate.h>

#include <cub/device/device_merge_sort.cuh>
#include <cub/device/device_reduce.cuh>
#include <cub/device/device_scan.cuh>

#include "backend/reverse_family.hpp"
#include "cuda/node_marks.hpp"
#include "cuda/primitives.hpp"

namespace flashover::gpu {
namespace {

struct Outranks {
  __device__ bool operator()(const Score& a, const Score& b) const { return outranks(a, b); }
};

struct Better {
  __device__ Score operator()(const Score& a, const Score& b) const {
    return outranks(a, b) ? a : b;
  }
};

struct NumberCandidate {
  const NodeId* candidates;
  NodeId* candidate_of;

  __device__ void operator()(NodeId index) const { candidate_of[candidates[index]] = index; }
};

struct Appraise {
  const NodeId* candidates;
  const Coverage* bonuses;
  const std::uint32_t* set_counts;

  __device__ Score operator()(std::ptrdiff_t index) const {
    return {bonuses[index] + set_counts[candidates[index]] * kOneSet, static_cast<NodeId>(index)};
  }
};

// Runs `algorithm` under a policy for the device's stream, and turns Thrust's errors into ours.
template <class Algorithm>
void with_thrust(const Device& device, const char* name, Algorithm algorithm) {
  try {
    algorithm(thrust::cuda::par_nosync.on(device.stream()));
  } catch (const thrust::system_error& error) {
    check(static_cast<cudaError_t>(error.code().value()), name);
  }
}

template <class T>
void fill_with(const Device& device, DeviceArray<T>& array, T value) {
  with_thrust(device, "thrust::fill_n",
              [&](auto policy) { thrust::fill_n(policy, array.data(), array.size(), value); });
}

}  // namespace

void number_candidates(const Device& device, const DeviceArray<NodeId>& candidates,
                       DeviceArray<NodeId>& candidate_of) {
  fill_with(device, candidate_of, kNoNode);
  with_thrust(device, "thrust::for_each_n", [&](auto policy) {
    thrust::for_each_n(policy, thrust::counting_iterator<NodeId>(0), candidates.size(),
                       NumberCandidate{candidates.data(), candidate_of.data()});
  });
}

void appraise_candidates(const Device& device, const DeviceArray<NodeId>& candidates,
                         const DeviceArray<Coverage>& bonuses,
                         const DeviceArray<std::uint32_t>& set_counts, DeviceArray<Score>& scores) {
  with_thrust(device, "thrust::tabulate", [&](auto policy) {
    thrust::tabulate(policy, scores.data(), scores.data() + scores.size(),
                     Appraise{candidates.data(), bonuses.data(), set_counts.data()});
  });
}

void fill(const Device& device, DeviceArray<std::uint16_t>& array, std::uint16_t value) {
  fill_with(device, array, value);
}

// Given null storage, CUB only tells how much it needs, which is never 0 bytes.
template <class Algorithm>
void Primitives::run(const char* name, Algorithm algorithm) {
  cudaStream_t stream = device_.stream();
  std::size_t bytes = 0;
  check(algorithm(nullptr, bytes, stream), name);
  if (bytes > scratch_.size()) scratch_.resize(bytes, 0);
  check(algorithm(scratch_.data(), bytes, stream), name);
}

void Primitives::exclusive_sum(DeviceArray<Counter>& values) {
  const auto count = static_cast<NodeId>(values.size());
  run("cub::DeviceScan::ExclusiveSum", [&](void* storage, std::size_t& bytes, cudaStream_t stream) {
    return cub::DeviceScan::ExclusiveSum(storage, bytes, values.data(), count, stream);
  });
}

void Primitives::find_best(const DeviceArray<Score>& scores, Score* best) {
  const auto count = static_cast<NodeId>(scores.size());
  run("cub::DeviceReduce::Reduce", [&](void* storage, std::size_t& bytes, cudaStream_t stream) {
    return cub::DeviceReduce::Reduce(storage, bytes, scores.data(), best, count, Better{},
                                     Score{0, kNoNode}, stream);
  });
}

void Primitives::sort_best_first(const DeviceArray<Score>& scores, DeviceArray<Score>& sorted) {
  const auto count = static_cast<NodeId>(scores.size());
  run("cub::DeviceMergeSort::SortKeysCopy",
      [&](void* storage, std::size_t& bytes, cudaStream_t stream) {
        return cub::DeviceMergeSort::SortKeysCopy(storage, bytes, scores.data(), sorted.data(),
                                                  count, Outranks{}, stream);
      });
}

}  // namespace flashover::gpu
