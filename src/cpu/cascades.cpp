#include "cpu/cascades.hpp"

#include <algorithm>
#include <mutex>

#include "cpu/custom_influence.hpp"
#include "cpu/live_arcs.hpp"
#include "cpu/pressures.hpp"

namespace flashover::cpu {
namespace {

constexpr std::uint64_t kMostCascadesPerBlock = 256;
constexpr std::uint64_t kBlocksPerThread = 64;

}  // namespace

Cascades::Cascades(Diffusion& diffusion, int threads)
    : diffusion_(diffusion), threads_(threads), walkers_(threads) {
  if (diffusion.question().has_live_arcs()) {
    arcs_.emplace(diffusion, threads);
  } else if (!diffusion.question().rule) {
    pressures_.emplace(diffusion);
  }
}

std::vector<CascadeTally> Cascades::tally(std::span<const NodeSet> seed_sets, const Stream& stream,
                                          SampleRange range, Progress& progress) {
  std::vector<CascadeTally> tallies(seed_sets.size());
  std::mutex tally_mutex;
  // Cascades are numbered set by set, so a thread stays in one part of the graph.
  share_out(seed_sets.size() * range.size(), [&](int thread, std::uint64_t next,
                                                 std::uint64_t end) {
    CascadeWalker& walker = walker_of(thread);
    const std::uint64_t count = end - next;
    while (next < end) {
      const std::uint64_t set = next / range.size();
      const std::uint64_t first = set * range.size();
      walker.prepare(seed_sets[set]);
      CascadeTally tally;
      for (; next < std::min(end, first + range.size()); ++next) {
        tally.add(walker.run(sample_of(stream, range.begin + (next - first)).world, progress)[0]);
      }
      std::unique_lock lock(tally_mutex, std::defer_lock);
      if (tally.runs < range.size()) lock.lock();  // Other blocks hold the rest of the set.
      tallies[set] += tally;
    }
    progress.advance(count);
  });
  return tallies;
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
