#include "cpu/reverse_sampler.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "support/parallel.hpp"

namespace flashover::cpu {
namespace {

constexpr std::uint64_t kLargestBlock = 2048;
constexpr std::uint64_t kBlocksPerThread = 16;
constexpr std::uint64_t kNodesPerBlock = 1 << 15;

void give_roles(ReverseWalker& walker, const NodeSet& sentinels, const NodeSet& candidates) {
  for (const NodeId node : sentinels) walker.set_role(node, ReverseWalker::kSentinel);
  for (std::uint32_t i = 0; i < candidates.size(); ++i) walker.set_role(candidates[i], i);
}

void clear_roles(ReverseWalker& walker, const NodeSet& nodes) {
  for (const NodeId node : nodes) walker.set_role(node, ReverseWalker::kBystander);
}

}  // namespace

ReverseSampler::ReverseSampler(Diffusion& diffusion, int threads)
    : diffusion_(diffusion), workers_(threads) {}

std::uint64_t ReverseSampler::sample(const ReversePass& pass, SampleRange range,
                                     const NodeSet& sentinels, const NodeSet& candidates,
                                     Harvest* harvest, Progress& progress) {
  const ReverseView view = diffusion_.reverse().view();
  std::atomic<std::uint64_t> stopped = 0;
  std::mutex harvest_mutex;
  const auto walk_block = [&](int thread, std::uint64_t begin, std::uint64_t end) {
    auto& worker = workers_[thread];
    if (!worker) worker = std::make_unique<Worker>(Worker{{view, diffusion_.question()}, {}});
    if (!std::exchange(worker->has_roles, true)) give_roles(worker->walker, sentinels, candidates);

    std::uint64_t block_stopped = 0;
    for (SampleRange rest{range.begin + begin, range.begin + end}; rest.size() > 0;) {
      block_stopped += worker->walker.walk_batch(pass, rest, harvest ? &worker->shared : nullptr);
      progress.check();
    }
    stopped += block_stopped;
    progress.advance(end - begin);
    if (harvest == nullptr) return;
    const std::lock_guard lock(harvest_mutex);
    harvest->shared.append(worker->shared);
    worker->shared.clear();
  };

  const std::uint64_t block = std::clamp<std::uint64_t>(
      range.size() / (workers_.size() * kBlocksPerThread), 1, kLargestBlock);
  try {
    parallel_blocks(static_cast<int>(workers_.size()), range.size(), block, walk_block);
  } catch (...) {
    for (auto& worker : workers_) worker.reset();  // They may be halfway through a batch.
    throw;
  }

  if (harvest != nullptr) collect_counts(harvest->counts);
  for (const auto& worker : workers_) {
    if (!worker || !std::exchange(worker->has_roles, false)) continue;
    clear_roles(worker->walker, sentinels);
    clear_roles(worker->walker, candidates);
  }
  return stopped;
}

void ReverseSampler::collect_counts(std::span<std::uint32_t> counts) {
  const auto collect_block = [&](int /*thread*/, std::uint64_t begin, std::uint64_t end) {
    for (const auto& worker : workers_) {
      if (!worker || !worker->has_roles) continue;
      worker->walker.move_counts(static_cast<NodeId>(begin), counts.subspan(begin, end - begin));
    }
  };
  parallel_blocks(static_cast<int>(workers_.size()), counts.size(), kNodesPerBlock, collect_block);
}

}  // namespace flashover::cpu
