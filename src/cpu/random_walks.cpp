// All walks from one start advance together, a step at a time. Their cache misses thus overlap,
// and those that end are dropped without a branch.
#include "cpu/random_walks.hpp"

#include <array>

#include "sampling/walk_tables.hpp"
#include "support/parallel.hpp"

namespace flashover::cpu {
namespace {

constexpr std::uint64_t kStartsPerBlock = 4;

class Walker {
 public:
  double sum_totals(const WalkView view, World world, NodeId start, std::uint32_t count,
                    Progress& progress) {
    if (view.stops[start].degree == 0) return 0;
    Walk* const walks = make_room(walks_, count);
    double* const totals = make_room(totals_, count);
    NodeId* const trails = make_room(trails_, std::size_t{count} * view.longest);
    for (std::uint32_t i = 0; i < count; ++i) walks[i] = begin_walk(view, world, start, i);

    for (std::uint32_t steps = 0, going = count; going > 0; ++steps) {
      std::uint32_t kept = 0;
      for (std::uint32_t i = 0; i < going; ++i) {
        Walk walk = walks[i];
        const bool goes_on =
            take_step(view, walk, steps, trails + std::size_t{walk.number} * view.longest, 1);
        totals[walk.number] = walk.total;
        walks[kept] = walk;
        kept += goes_on;
      }
      going = kept;
      progress.check();
    }
    return sum_by_lanes({totals, count});
  }

 private:
  static double sum_by_lanes(std::span<const double> totals) {
    std::array<double, RandomWalks::kLanes> lanes{};
    for (std::size_t i = 0; i < totals.size(); ++i) lanes[i % lanes.size()] += totals[i];
    for (std::size_t half = lanes.size() / 2; half > 0; half /= 2) {
      for (std::size_t i = 0; i < half; ++i) lanes[i] += lanes[i + half];
    }
    return lanes[0];
  }

  Buffer<Walk> walks_;
  Buffer<double> totals_;
  Buffer<NodeId> trails_;
};

class CpuWalks final : public RandomWalks {
 public:
  explicit CpuWalks(int threads) : threads_(threads), walkers_(threads) {}

  void load(const WalkTables& tables) override { view_ = tables.view(); }

  std::vector<double> sum_totals(std::span<const NodeId> starts, const Stream& stream,
                                 std::uint32_t walks, Progress& progress) override {
    std::vector<double> sums(starts.size());
    const auto run_block = [&](int thread, std::uint64_t begin, std::uint64_t end) {
      for (std::uint64_t i = begin; i < end; ++i) {
        const World world = sample_of(stream, starts[i]).world;
        sums[i] = walkers_[thread].sum_totals(view_, world, starts[i], walks, progress);
      }
      progress.advance((end - begin) * walks);
    };
    parallel_blocks(threads_, starts.size(), kStartsPerBlock, run_block);
    return sums;
  }

 private:
  int threads_;
  std::vector<Walker> walkers_;
  WalkView view_{};
};

}  // namespace

std::unique_ptr<RandomWalks> make_random_walks(Diffusion& /*diffusion*/, int threads) {
  return std::make_unique<CpuWalks>(threads);
}

}  // namespace flashover::cpu
