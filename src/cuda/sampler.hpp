// Takes a range of samples through the GPU in batches.
//
// A sample may hold 2 nodes or millions, and nobody knows which beforehand. So a batch passes three
// stages: a lane tries each sample, a warp those that outgrew a lane, and a block the rest. A
// sample is a pure function of its index, so the larger team just starts again.
#pragma once

#include <cstdint>
#include <functional>

#include "backend/sample_range.hpp"
#include "cuda/device_array.hpp"
#include "flashover/progress.hpp"
#include "sampling/diffusion.hpp"

namespace flashover::gpu {

// What the sampling kernels are compiled for, which allows a thread 64 registers. Left to itself,
// ptxas spills some to fit more blocks.
inline constexpr std::size_t kBlocksPerMultiprocessor = 4;

// For each of `count` blocks, a list and a bitmap with room for `node_count` nodes or sites.
// Between samples the bitmaps are zero.
struct Workspaces {
  NodeId* lists;
  std::uint32_t* marks;
  NodeId node_count;
  std::uint32_t count;
};

// Samples, by their distance from the batch's first index.
struct SampleList {
  std::uint32_t* samples;  // Null for 0, 1, 2 and so on.
  std::uint32_t* size;     // Null for the size of the batch.
};

struct Batch {
  std::uint64_t first_index;
  std::uint32_t size;
  std::uint32_t deadline;
  Workspaces workspaces;
  SampleList refused;  // Those whose result found no room. They make up the next batch.
};

struct Stage {
  SampleList input;
  std::uint32_t* claimed;
  SampleList too_large;
};

struct Plan {
  Batch batch;
  Stage lanes;
  Stage warps;
  Stage blocks;
};

class Sampler {
 public:
  // Puts the kernels of a batch on the stream. If samples were refused, it must make room first.
  using Launcher = std::function<void(const Plan&)>;

  // Takes part of the `spare_bytes` that the graph leaves, and least_bytes() in any case.
  Sampler(Device& device, const Diffusion& diffusion, std::size_t spare_bytes);

  static std::size_t least_bytes(NodeId node_count);

  Device& device() const { return device_; }

  // The workspaces hold every site. Under a horizon, the first call enlarges them.
  void run(SampleRange range, Progress& progress, const Launcher& launch);

  // For samples that hold one step at a time, and so need room for the nodes only.
  void run_on_nodes(SampleRange range, Progress& progress, const Launcher& launch);

 private:
  void make_workspaces(NodeId ids);
  void run_batches(SampleRange range, Progress& progress, const Launcher& launch);
  void finish_batch(std::uint64_t first_index, std::uint32_t size, const Launcher& launch);

  Device& device_;
  std::uint32_t deadline_;
  NodeId node_count_;
  NodeId site_count_;
  std::size_t workspace_budget_;  // In bytes.
  Workspaces workspaces_{};
  std::uint32_t largest_batch_;
  DeviceArray<NodeId> workspace_lists_;
  DeviceArray<std::uint32_t> workspace_marks_;
  DeviceArray<std::uint32_t> sample_lists_;
  DeviceArray<std::uint32_t> counters_;
};

}  // namespace flashover::gpu
