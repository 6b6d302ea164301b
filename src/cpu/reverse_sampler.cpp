#include "cpu/reverse_sampler.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>

#include "sampling/reverse_tables.hpp"
#include "support/parallel.hpp"

namespace flashover::cpu {
namespace {

constexpr std::uint64_t kLargestBlock = 4096;
constexpr std::uint64_t kBlocksPerThread = 8;
constexpr std::uint64_t kNodesPerBlock = 1 << 15;

}  // namespace

std::uint64_t ReverseSampler::sample(const ReversePass& pass, SampleRange range,
                                     const NodeSet& sentinels, const NodeSet& candidates,
                                     Harvest* harvest, Progress& progress) {
  const ReverseView view = diffusion_.reverse().view();
  give_roles(sentinels, candidates);
  std::atomic<std::uint64_t> stopped = 0;
  std::mutex harvest_mutex;
  const auto walk_block = [&](int thread, std::uint64_t begin, std::uint64_t end) {
    auto& worker = workers_[thread];
    if (!worker) worker = std::make_unique<Worker>(view, diffusion_.question(), roles_);
    Harvest* const own = harvest != nullptr ? &worker->harvest : nullptr;
    for (SampleRange rest{range.begin + begin, range.begin + end}; rest.size() > 0;) {
      const std::uint64_t before = rest.begin;
      stopped += worker->walker.walk_batch(pass, rest, own);
      progress.advance(rest.begin - before);
    }
    if (own == nullptr) return;
    const std::lock_guard lock(harvest_mutex);
    harvest->shared.append(own->shared);
    own->shared.clear();
  };

  const std::uint64_t block = std::clamp<std::uint64_t>(
      range.size() / (workers_.size() * kBlocksPerThread), 1, kLargestBlock);
  try {
    parallel_blocks(static_cast<int>(workers_.size()), range.size(), block, walk_block);
  } catch (...) {
    for (auto& worker : workers_) worker.reset();  // They hold part of a harvest.
    throw;
  }
  if (harvest != nullptr) collect_counts(harvest->counts);
  return stopped;
}

void ReverseSampler::give_roles(const NodeSet& sentinels, const NodeSet& candidates) {
  const NodeId nodes = diffusion_.sites().size();
  roles_.marks.assign(nodes, 0);
  roles_.candidate_index.resize(nodes);
  roles_.has_sentinels = !sentinels.empty();
  for (const NodeId node : sentinels) roles_.marks[node] = Roles::kSentinel;
  for (std::uint32_t i = 0; i < candidates.size(); ++i) {
    roles_.marks[candidates[i]] = Roles::kCandidate;
    roles_.candidate_index[candidates[i]] = i;
  }
}

void ReverseSampler::collect_counts(std::span<std::uint32_t> counts) {
  const auto collect_block = [&](int /*thread*/, std::uint64_t begin, std::uint64_t end) {
    for (const auto& worker : workers_) {
      if (!worker) continue;
      for (auto v = begin; v < end; ++v) counts[v] += std::exchange(worker->harvest.counts[v], 0);
    }
  };
  parallel_blocks(static_cast<int>(workers_.size()), counts.size(), kNodesPerBlock, collect_block);
}

}  // namespace flashover::cpu
