#include "cpu/cpu_backend.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "cpu/cascades.hpp"
#include "cpu/cpu_family.hpp"
#include "cpu/fixed_worlds.hpp"
#include "cpu/instruction_sets.hpp"
#include "cpu/iteration.hpp"
#include "cpu/random_walks.hpp"
#include "cpu/reverse_sampler.hpp"
#include "support/shortage.hpp"

namespace flashover {
namespace {

class CpuBackend final : public Backend {
 public:
  CpuBackend(Diffusion& diffusion, int threads) : Backend(diffusion), threads_(threads) {}

  std::string_view name() const override { return "cpu"; }

  std::vector<CascadeTally> cascades(std::span<const NodeSet> seed_sets, const Stream& stream,
                                     SampleRange range, Progress& progress) override {
    std::vector<CascadeTally> tallies;
    simulate([&] { tallies = forward().tally(seed_sets, stream, range, progress); });
    return tallies;
  }

  CascadeRecord record_cascades(const RecordRequest& request, const Stream& stream,
                                SampleRange range, Progress& progress) override {
    CascadeRecord record;
    simulate([&] { record = forward().record(request, stream, range, progress); });
    return record;
  }

  std::uint64_t count_hits(const NodeSet& seeds, const ReversePass& pass, SampleRange range,
                           Progress& progress) override {
    return reverse().sample(pass, range, seeds, {}, nullptr, progress);
  }

  std::unique_ptr<ReverseFamily> new_family(NodeSet candidates, NodeSet sentinels) override {
    return std::make_unique<cpu::Family>(reverse(), diffusion().sites().size(),
                                         std::move(candidates), std::move(sentinels));
  }

  std::unique_ptr<FixedWorlds> new_fixed_worlds(const Stream& stream, SampleRange range) override {
    // The tables of live arcs only save time.
    std::unique_ptr<FixedWorlds> worlds;
    if (fits_in_memory(
            [&] { worlds = cpu::make_fixed_worlds(diffusion(), stream, range, threads_); }))
      return worlds;
    return cpu::make_fixed_worlds(diffusion(), stream, range, threads_, 0);
  }

  std::unique_ptr<Iteration> new_iteration() override {
    return cpu::make_iteration(diffusion(), threads_);
  }

  std::unique_ptr<RandomWalks> new_random_walks() override {
    return cpu::make_random_walks(diffusion(), threads_);
  }

  void release_reverse_tables() override {
    sampler_.reset();
    diffusion().release_reverse();
  }

 private:
  cpu::ReverseSampler& reverse() {
    if (!sampler_) sampler_.emplace(diffusion(), threads_);
    return *sampler_;
  }

  cpu::Cascades& forward() {
    if (!cascades_) cascades_.emplace(diffusion(), forward_threads_);
    return *cascades_;
  }

  template <class Work>
  void simulate(Work work) {
    try {
      shed_threads_until_it_fits(forward_threads_, work, [&] { cascades_.reset(); });
    } catch (const OutOfMemory&) {
      cascades_.reset();  // What the caller tries next may need the room.
      forward_threads_ = threads_;
      throw;
    }
  }

  int threads_;
  int forward_threads_ = threads_;
  std::optional<cpu::Cascades> cascades_;
  std::optional<cpu::ReverseSampler> sampler_;
};

}  // namespace

std::unique_ptr<Backend> make_cpu_backend(Diffusion& diffusion, int threads) {
  cpu::choose_instruction_set();
  return std::make_unique<CpuBackend>(diffusion, std::max(threads, 1));
}

}  // namespace flashover
