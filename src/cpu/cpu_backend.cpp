#include "cpu/cpu_backend.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include "backend/cascade_record.hpp"
#include "cpu/cascade_walker.hpp"
#include "cpu/cpu_family.hpp"
#include "cpu/fixed_worlds.hpp"
#include "cpu/iteration.hpp"
#include "cpu/random_walks.hpp"
#include "cpu/reverse_sampler.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kMostCascadesPerBlock = 256;
constexpr std::uint64_t kBlocksPerThread = 64;

class CpuBackend final : public Backend {
 public:
  CpuBackend(Diffusion& diffusion, int threads)
      : Backend(diffusion), threads_(threads), walkers_(threads), sampler_(diffusion, threads) {}

  std::string_view name() const override { return "cpu"; }

  std::vector<CascadeTally> cascades(std::span<const NodeSet> seed_sets, const Stream& stream,
                                     SampleRange range, Progress& progress) override {
    if (!arcs_) arcs_.emplace(diffusion(), threads_);
    std::vector<CascadeTally> tallies(seed_sets.size());
    std::mutex tally_mutex;
    // Cascades are numbered set by set, so a thread stays in one part of the graph.
    const auto run_block = [&](int thread, std::uint64_t next, std::uint64_t end) {
      auto& walker = walkers_[thread];
      if (!walker) walker.emplace(*arcs_, diffusion().graph().node_count(), diffusion().question());
      while (next < end) {
        const std::uint64_t set = next / range.size();
        const std::uint64_t first = set * range.size();
        CascadeTally tally;
        for (; next < std::min(end, first + range.size()); ++next) {
          const World world = sample_of(stream, range.begin + (next - first)).world;
          tally.add(walker->run(seed_sets[set], world));
          progress.check();
        }
        progress.advance(tally.runs);
        const std::lock_guard lock(tally_mutex);
        tallies[set] += tally;
      }
    };
    const std::uint64_t count = seed_sets.size() * range.size();
    const std::uint64_t block =
        std::clamp<std::uint64_t>(count / (threads_ * kBlocksPerThread), 1, kMostCascadesPerBlock);
    parallel_blocks(threads_, count, block, run_block);
    return tallies;
  }

  CascadeRecord record_cascades(const RecordRequest&, const Stream&, SampleRange,
                                Progress&) override {
    throw Error("UNWRITTEN");
  }

  std::uint64_t count_hits(const NodeSet& seeds, const ReversePass& pass, SampleRange range,
                           Progress& progress) override {
    return sampler_.sample(pass, range, seeds, {}, nullptr, progress);
  }

  std::unique_ptr<ReverseFamily> new_family(NodeSet candidates, NodeSet sentinels) override {
    return std::make_unique<cpu::Family>(sampler_, diffusion().graph().node_count(),
                                         std::move(candidates), std::move(sentinels));
  }

  std::unique_ptr<FixedWorlds> new_fixed_worlds(const Stream& stream, SampleRange range) override {
    return cpu::make_fixed_worlds(diffusion(), stream, range, threads_);
  }

  std::unique_ptr<Iteration> new_iteration() override {
    return cpu::make_iteration(diffusion(), threads_);
  }

  std::unique_ptr<RandomWalks> new_random_walks() override {
    return cpu::make_random_walks(diffusion(), threads_);
  }

 private:
  int threads_;
  std::optional<cpu::PackedArcs> arcs_;
  std::vector<std::optional<cpu::CascadeWalker>> walkers_;  // Made when a thread first gets work.
  cpu::ReverseSampler sampler_;
};

}  // namespace

std::unique_ptr<Backend> make_cpu_backend(Diffusion& diffusion, int threads) {
  return std::make_unique<CpuBackend>(diffusion, std::max(threads, 1));
}

}  // namespace flashover
