#include "cuda/greedy_cover.hpp"
#include "cuda/node_marks.hpp"
#include "cuda/set_sweep.cuh"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the index of the reverse sets";
constexpr NodeId kPicksBetweenChecks = 256;

// The sets that hold each candidate: those of c end at ends[c], where those of c + 1 begin.
struct SetIndex {
  Counter* ends;
  std::uint32_t* sets;
};

__global__ void __launch_bounds__(kBlockThreads)
    count_sets_kernel(SharedSets shared, SetIndex index) {
  sweep(
      shared, shared.count, [&](std::uint32_t set) { return row_of(shared, set, 0); },
      [&](std::int32_t /*value*/, NodeId member) { atomicAdd(&index.ends[member], 1); });
}

// Each of `ends` starts at the beginning of its list, and moves on as the list fills.
__global__ void __launch_bounds__(kBlockThreads)
    list_sets_kernel(SharedSets shared, SetIndex index) {
  sweep(
      shared, shared.count, [&](std::uint32_t set) { return row_of(shared, set, set); },
      [&](std::int32_t set, NodeId member) {
        index.sets[atomicAdd(&index.ends[member], 1)] = set;
      });
}

// Takes the sets that `pick` is the first to cover out of the other candidates' gains. A set is in
// the pick's list once, so one thread alone touches its entry of `held`.
__global__ void __launch_bounds__(kBlockThreads)
    cover_kernel(SharedSets shared, SetIndex index, const Score* pick, Score* gains,
                 std::uint32_t* held) {
  const NodeId picked = pick->candidate;
  const Counter first = picked == 0 ? 0 : index.ends[picked - 1];
  if (grid_thread() == 0) gains[picked] = {0, kNoNode};  // It now loses even a tie at 0.
  sweep(
      shared, static_cast<std::uint32_t>(index.ends[picked] - first),
      [&](std::uint32_t i) {
        const std::uint32_t set = index.sets[first + i];
        return held[set]++ == 0 ? row_of(shared, set, 0) : SetRow{};
      },
      [&](std::int32_t /*value*/, NodeId member) {
        if (member != picked) atomicAdd(&gains[member].amount, Counter{0} - kOneSet);
      });
}

}  // namespace

std::vector<Score> pick_greedily(Device& device, const SharedSets& shared,
                                 DeviceArray<Score>& gains, NodeId count,
                                 DeviceArray<std::uint32_t>& held, Progress& progress) {
  held.zero();
  if (count == 0) return {};
  Primitives primitives(device);
  DeviceArray<Counter> ends(device, gains.size(), kPurpose);
  const DeviceArray<std::uint32_t> sets(device, shared.member_count, kPurpose);
  const SetIndex index{ends.data(), sets.data()};
  ends.zero();
  launch_sweep(device, "the set-counting kernel", count_sets_kernel, shared, index);
  primitives.exclusive_sum(ends);
  launch_sweep(device, "the set-listing kernel", list_sets_kernel, shared, index);

  const DeviceArray<Score> picks(device, count, kPurpose);
  for (NodeId round = 0; round < count; ++round) {
    if (round % kPicksBetweenChecks == 0) {
      device.wait();
      progress.check();
    }
    Score* const pick = picks.data() + round;
    primitives.find_best(gains, pick);
    launch_sweep(device, "the cover kernel", cover_kernel, shared, index, pick, gains.data(),
                 held.data());
  }
  return picks.download();
}

}  // namespace flashover::gpu
