#include "cpu/reverse_sampler.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <utility>

#include "sampling/reverse_tables.hpp"
#include "support/parallel.hpp"
#include "support/shortage.hpp"

namespace flashover::cpu {
namespace {

constexpr std::uint64_t kLargestBlock = 4096;
constexpr std::uint64_t kBlocksPerThread = 8;
constexpr std::uint64_t kNodesPerBlock = 1 << 15;
constexpr std::size_t kMostUndelivered = 1 << 15;  // Members.

// Capacities are rungs of a fixed ladder, so the order in which threads deliver does not decide
// what fits. Under a limit the rungs lie closer, which costs copies and wastes less.
template <class T>
void reserve_more(Buffer<T>& buffer, std::size_t more) {
  const std::size_t size = buffer.size() + more;
  if (size <= buffer.capacity()) return;
  const std::size_t step =
      std::max<std::size_t>(std::bit_floor(size) / (memory_limit() ? 4 : 1), 1);
  buffer.reserve((size + step - 1) / step * step);
}

}  // namespace

// A call of sample(). A shortage at any point leaves each set either done or still to do.
struct ReverseSampler::Job {
  const ReversePass& pass;
  ReverseView view;
  Harvest* harvest;
  Progress& progress;
  std::uint64_t block;
  std::vector<SampleRange> untaken;
  std::atomic<std::uint64_t> stopped = 0;
  std::mutex mutex = {};

  std::uint64_t block_count() const {
    std::uint64_t count = 0;
    for (const SampleRange& range : untaken) count += (range.size() + block - 1) / block;
    return count;
  }

  SampleRange take_block() {
    const std::lock_guard lock(mutex);
    while (untaken.back().size() == 0) untaken.pop_back();
    SampleRange& range = untaken.back();
    const SampleRange taken{range.begin, std::min(range.begin + block, range.end)};
    range.begin = taken.end;
    return taken;
  }

  void deliver(SetList& sets) {
    if (sets.size() == 0) return;
    const std::lock_guard lock(mutex);
    reserve_more(harvest->shared.offsets, sets.size());
    reserve_more(harvest->shared.items, sets.items.size());
    harvest->shared.append(sets);
    sets.clear();
  }
};

std::uint64_t ReverseSampler::sample(const ReversePass& pass, SampleRange range,
                                     const NodeSet& sentinels, const NodeSet& candidates,
                                     Harvest* harvest, Progress& progress) {
  const std::uint64_t block = std::clamp<std::uint64_t>(
      range.size() / (workers_.size() * kBlocksPerThread), 1, kLargestBlock);
  Job job{pass, diffusion_.reverse().view(), harvest, progress, block, {range}};
  give_roles(sentinels, candidates);
  auto threads = static_cast<int>(workers_.size());
  try {
    shed_threads_until_it_fits(
        threads, [&] { finish(job, threads); },
        [&] {
          collect_counts(harvest);
          release_scratch();
        });
    collect_counts(harvest);
  } catch (...) {
    for (Worker& worker : workers_) worker = {};  // They hold part of a harvest.
    throw;
  }
  // What the caller does next may need the room.
  if (std::cmp_less(threads, workers_.size()) || memory_limit()) release_scratch();
  return job.stopped;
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

void ReverseSampler::finish(Job& job, int threads) {
  for (Worker& worker : workers_) {  // What a shortage left with them.
    job.deliver(worker.harvest.shared);
    if (worker.rest.size() > 0) job.untaken.push_back(worker.rest);
    worker.rest = {};
  }
  parallel_blocks(threads, job.block_count(), 1,
                  [&](int thread, auto, auto) { walk_block(job, workers_[thread]); });
}

void ReverseSampler::walk_block(Job& job, Worker& worker) {
  worker.rest = job.take_block();
  if (!worker.walker) {
    worker.walker = std::make_unique<ReverseWalker>(job.view, diffusion_.question(), roles_);
  }
  Harvest* const own = job.harvest != nullptr ? &worker.harvest : nullptr;
  if (own != nullptr) own->counts.resize(job.view.site_count(), 0);
  while (worker.rest.size() > 0) {
    const std::uint64_t before = worker.rest.begin;
    job.stopped += worker.walker->walk_batch(job.pass, worker.rest, own);
    job.progress.advance(worker.rest.begin - before);
    if (worker.harvest.shared.items.size() > kMostUndelivered) job.deliver(worker.harvest.shared);
  }
  job.deliver(worker.harvest.shared);
}

void ReverseSampler::collect_counts(Harvest* harvest) {
  if (harvest == nullptr) return;
  const std::span<std::uint32_t> counts = harvest->counts;
  const auto collect_block = [&](int /*thread*/, std::uint64_t begin, std::uint64_t end) {
    for (Worker& worker : workers_) {
      const std::span<std::uint32_t> own = worker.harvest.counts;
      if (own.empty()) continue;
      for (auto v = begin; v < end; ++v) counts[v] += std::exchange(own[v], 0);
    }
  };
  parallel_blocks(static_cast<int>(workers_.size()), counts.size(), kNodesPerBlock, collect_block);
}

// Keeps only the sets that are still to be delivered.
void ReverseSampler::release_scratch() {
  for (Worker& worker : workers_) {
    worker.walker.reset();
    worker.harvest.counts = Buffer<std::uint32_t>();
    SetList& sets = worker.harvest.shared;
    if (sets.size() > 0) continue;
    sets.items = Buffer<std::uint32_t>();
    sets.offsets.shrink_to_fit();
  }
}

}  // namespace flashover::cpu
