#include "cpu/cascades.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "cpu/custom_influence.hpp"
#include "cpu/live_arcs.hpp"
#include "cpu/pressures.hpp"
#include "support/memory.hpp"
#include "support/shortage.hpp"

namespace flashover::cpu {
namespace {

constexpr std::uint64_t kMostCascadesPerBlock = 256;
constexpr std::uint64_t kBlocksPerThread = 64;
constexpr std::uint64_t kLeastBatchWorlds = 64;
constexpr std::uint64_t kRunsPerTrial = 32;
constexpr std::uint64_t kMostTrials = 16;

}  // namespace

Cascades::Cascades(Diffusion& diffusion, int threads)
    : diffusion_(diffusion), threads_(threads), walkers_(threads), batches_(threads) {
  if (diffusion.question().has_live_arcs()) {
    arcs_.emplace(diffusion, threads);
  } else if (!diffusion.question().rule) {
    pressures_.emplace(diffusion);
  }
}

// The size of a set's first few cascades decides how the others are run. Both ways give the same.
std::vector<CascadeTally> Cascades::tally(std::span<const NodeSet> seed_sets, const Stream& stream,
                                          SampleRange range, Progress& progress) {
  if (seed_sets.empty()) return {};
  std::vector<Job> jobs(seed_sets.size());
  std::vector<Job*> small;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    jobs[i].seeds = seed_sets[i];
    small.push_back(&jobs[i]);
  }
  const std::uint64_t worlds = range.size() / batches_per_job(jobs.size(), range.size());
  if (arcs_ && diffusion_.question().horizon == 0 && worlds >= kLeastBatchWorlds) {
    const std::uint64_t trials = std::min(range.size() / kRunsPerTrial, kMostTrials);
    walk(small, stream, {range.begin, range.begin + trials}, progress);
    range.begin += trials;
    const auto large = std::partition(small.begin(), small.end(), [&](const Job* job) {
      return !batches_pay(*job, worlds) || !has_room_for_batches();
    });
    if (large != small.end()) run_batches({large, small.end()}, stream, range, progress);
    small.erase(large, small.end());
  }
  walk(small, stream, range, progress);

  std::vector<CascadeTally> tallies(jobs.size());
  std::ranges::transform(jobs, tallies.begin(), &Job::tally);
  return tallies;
}

void Cascades::walk(Jobs jobs, const Stream& stream, SampleRange range, Progress& progress) {
  std::mutex job_mutex;
  // Cascades are numbered job by job, so a thread stays in one part of the graph.
  share_out(jobs.size() * range.size(), [&](int thread, std::uint64_t next, std::uint64_t end) {
    CascadeWalker& walker = walker_of(thread);
    const std::uint64_t count = end - next;
    while (next < end) {
      Job& job = *jobs[next / range.size()];
      const std::uint64_t first = next / range.size() * range.size();
      walker.prepare(job.seeds);
      CascadeTally tally;
      std::uint64_t nodes = 0;
      for (; next < std::min(end, first + range.size()); ++next) {
        tally.add(walker.run(sample_of(stream, range.begin + (next - first)).world, progress)[0]);
        nodes += walker.active_count();
      }
      std::unique_lock lock(job_mutex, std::defer_lock);
      if (tally.runs < range.size()) lock.lock();  // Other blocks hold the rest of the job.
      job.tally += tally;
      job.walked_nodes += nodes;
    }
    progress.advance(count);
  });
}

void Cascades::run_batches(Jobs jobs, const Stream& stream, SampleRange range, Progress& progress) {
  const std::uint64_t batches = batches_per_job(jobs.size(), range.size());
  const auto start_of = [&](std::uint64_t batch) {
    return range.begin + static_cast<std::uint64_t>(__uint128_t{range.size()} * batch / batches);
  };
  std::mutex job_mutex;
  parallel_blocks(threads_, jobs.size() * batches, 1, [&](int thread, std::uint64_t i, auto) {
    // Held here while it runs, so that an exception discards it.
    std::unique_ptr<CascadeBatch> batch = std::move(batches_[thread]);
    if (!batch) batch = make_cascade_batch(diffusion_, arcs_->view);
    Job& job = *jobs[i / batches];
    const SampleRange worlds = {start_of(i % batches), start_of(i % batches + 1)};
    const CascadeTally tally = batch->run(job.seeds, stream, worlds, progress);
    batches_[thread] = std::move(batch);
    progress.advance(tally.runs);
    const std::lock_guard lock(job_mutex);
    job.tally += tally;
  });
}

// As few as hold the runs and give all threads the same number.
std::uint64_t Cascades::batches_per_job(std::uint64_t jobs, std::uint64_t runs) const {
  const std::uint64_t at_once = (threads_ - 1) / jobs + 1;
  return ((std::max<std::uint64_t>(runs, 1) - 1) / (at_once * batch_worlds()) + 1) * at_once;
}

// The bar is where both ways took equally long on graphs of mean degree 4 to 44. Above it a batch
// activates more nodes than the graph has, so it can afford to look at them all.
bool Cascades::batches_pay(const Job& job, std::uint64_t worlds) const {
  const Graph& graph = diffusion_.graph();
  const std::uint64_t bar = std::uint64_t{10} * graph.node_count() + graph.arc_count() / 2;
  return job.walked_nodes * worlds >= job.tally.runs * bar;
}

// Batches only save time, so they take half of the free memory at most.
bool Cascades::has_room_for_batches() {
  if (!has_room_for_batches_) {
    has_room_for_batches_ = fits_in_memory(
        [&] { require_memory(2 * batch_bytes(diffusion_) * threads_, "batches of cascades"); });
  }
  return *has_room_for_batches_;
}

CascadeRecord Cascades::record(const RecordRequest& request, const Stream& stream,
                               SampleRange range, Progress& progress) {
  CascadeRecord whole;
  whole.prefixes.resize(request.additions.size() + 1);
  whole.run_values.resize(range.size());
  if (request.wants_details) whole.activations.resize(diffusion_.graph().node_count());

  std::vector<CascadeRecord> parts(threads_);
  share_out(range.size(), [&](int thread, std::uint64_t begin, std::uint64_t end) {
    CascadeRecord& part = parts[thread];
    part.prefixes.resize(whole.prefixes.size());
    CascadeWalker& walker = walker_of(thread);
    walker.prepare(request.start, request.additions, request.wants_details ? &part : nullptr);
    for (std::uint64_t run = begin; run < end; ++run) {
      const auto values = walker.run(sample_of(stream, range.begin + run).world, progress);
      for (std::size_t i = 0; i < values.size(); ++i) part.prefixes[i].add(values[i]);
      whole.run_values[run] = values.back();
    }
    progress.advance(end - begin);
  });
  for (const CascadeRecord& part : parts) add_sums(whole, part);
  return whole;
}

CascadeWalker& Cascades::walker_of(int thread) {
  std::optional<CascadeWalker>& walker = walkers_[thread];
  if (walker) return *walker;
  if (const auto& rule = diffusion_.question().rule) {
    return walker.emplace(diffusion_, make_custom_influence(diffusion_.graph(), *rule));
  }
  return walker.emplace(diffusion_,
                        arcs_ ? make_live_arc_influence(*arcs_, diffusion_.question().model)
                              : make_pressure_influence(diffusion_.graph(), pressures_->rule()));
}

void Cascades::share_out(std::uint64_t cascades, const BlockTask& task) const {
  const std::uint64_t block =
      std::clamp<std::uint64_t>(cascades / (threads_ * kBlocksPerThread), 1, kMostCascadesPerBlock);
  parallel_blocks(threads_, cascades, block, task);
}

}  // namespace flashover::cpu
