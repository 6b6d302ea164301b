#include "cuda/sampler.hpp"

#include <algorithm>
#include <chrono>

#include "cuda/node_marks.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the sampling buffers";

// Batches grow while they are quick. One that ran for seconds would hold up an interrupt, and trip
// the watchdog of a GPU that drives a display.
constexpr std::uint32_t kFirstBatch = 1 << 10;
constexpr std::uint32_t kLargestBatch = 1 << 20;
constexpr std::uint32_t kBatchGrowth = 4;
constexpr std::chrono::milliseconds kQuickBatch(200);

// A list's size is the counter of the same number.
enum List : std::uint32_t { kForWarps, kForBlocks, kRefused, kRefusedAgain, kLists };
enum Claims : std::uint32_t { kByLanes = kLists, kByWarps, kByBlocks, kCounters };

constexpr std::size_t kBytesPerSample = kLists * sizeof(std::uint32_t);

std::size_t workspace_bytes(NodeId node_count) {
  return node_count * sizeof(NodeId) + mark_words(node_count) * sizeof(std::uint32_t);
}

std::uint32_t fitting(std::size_t bytes, std::size_t bytes_each, std::size_t most) {
  return static_cast<std::uint32_t>(std::clamp<std::size_t>(bytes / bytes_each, 1, most));
}

}  // namespace

// Most of the spare memory is left for the reverse sets.
Sampler::Sampler(Device& device, const Diffusion& diffusion, std::size_t spare_bytes)
    : device_(device),
      deadline_(diffusion.question().deadline),
      node_count_(diffusion.graph().node_count()),
      site_count_(diffusion.sites().size()),
      workspace_budget_(spare_bytes / 4),
      largest_batch_(fitting(spare_bytes / 32, kBytesPerSample, kLargestBatch)),
      workspace_lists_(device, 0, kPurpose),
      workspace_marks_(device, 0, kPurpose),
      sample_lists_(device, kLists * largest_batch_, kPurpose),
      counters_(device, kCounters, kPurpose) {
  make_workspaces(node_count_);
}

std::size_t Sampler::least_bytes(NodeId node_count) {
  return workspace_bytes(node_count) + kBytesPerSample + kCounters * sizeof(std::uint32_t);
}

void Sampler::run(SampleRange range, Progress& progress, const Launcher& launch) {
  make_workspaces(site_count_);
  run_batches(range, progress, launch);
}

void Sampler::run_on_nodes(SampleRange range, Progress& progress, const Launcher& launch) {
  make_workspaces(node_count_);
  run_batches(range, progress, launch);
}

// Keeps those that are large enough. After a failed allocation there are none.
void Sampler::make_workspaces(NodeId ids) {
  if (workspaces_.count > 0 && workspaces_.node_count >= ids) return;
  workspaces_ = {};
  workspace_lists_.resize(0, 0);
  workspace_marks_.resize(0, 0);
  const std::uint32_t count = fitting(workspace_budget_, workspace_bytes(ids),
                                      kBlocksPerMultiprocessor * device_.multiprocessors());
  workspace_lists_.resize(std::size_t{count} * ids, 0);
  workspace_marks_.resize(count * mark_words(ids), 0);
  workspace_marks_.zero();
  workspaces_ = {workspace_lists_.data(), workspace_marks_.data(), ids, count};
}

void Sampler::run_batches(SampleRange range, Progress& progress, const Launcher& launch) {
  std::uint32_t batch = std::min(kFirstBatch, largest_batch_);
  while (range.size() > 0) {
    const auto size = static_cast<std::uint32_t>(std::min<std::uint64_t>(batch, range.size()));
    const auto start = std::chrono::steady_clock::now();
    finish_batch(range.begin, size, launch);
    if (std::chrono::steady_clock::now() - start < kQuickBatch) {
      batch = std::min(batch * kBatchGrowth, largest_batch_);
    }
    range.begin += size;
    progress.advance(size);
  }
}

void Sampler::finish_batch(std::uint64_t first_index, std::uint32_t size, const Launcher& launch) {
  const auto counter = [&](std::uint32_t number) { return counters_.data() + number; };
  const auto list = [&](List number) {
    return SampleList{sample_lists_.data() + number * largest_batch_, counter(number)};
  };
  SampleList input{};
  for (List refused = kRefused; size > 0;
       refused = refused == kRefused ? kRefusedAgain : kRefused) {
    counters_.zero();
    launch({.batch = {first_index, size, deadline_, workspaces_, list(refused)},
            .lanes = {input, counter(kByLanes), list(kForWarps)},
            .warps = {list(kForWarps), counter(kByWarps), list(kForBlocks)},
            .blocks = {list(kForBlocks), counter(kByBlocks), {}}});
    size = counters_.download()[refused];
    input.samples = list(refused).samples;
  }
}

}  // namespace flashover::gpu
