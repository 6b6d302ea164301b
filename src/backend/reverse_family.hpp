// A growing family of reverse-reachable sets that stays on its backend, and the steps of maximum
// coverage over it.
//
// A set that holds a sentinel (a node already chosen) is only counted, so its sampling may stop
// there. Every other set is counted for each of its members, and of those members only the
// candidates are kept. A set is *shared* if it holds two candidates or more.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "backend/sample_range.hpp"
#include "backend/set_list.hpp"
#include "flashover/progress.hpp"
#include "flashover/rules/reverse.hpp"
#include "sampling/random.hpp"

namespace flashover {

// A number of sets, in fixed point.
using Coverage = std::uint64_t;
inline constexpr Coverage kOneSet = Coverage{1} << 15;

inline constexpr std::uint64_t kMostSetsInFamily = std::uint64_t{1} << 31;

struct Pick {
  NodeId node;
  Coverage gain;

  bool operator==(const Pick&) const = default;
};

// The dual of the coverage LP gives each shared set a weight y in [0, kOneSet]. A candidate's load
// is its bonus, plus kOneSet for each set that it alone holds, plus y for each shared one. For any
// weights, no k candidates cover more than the sum of (kOneSet - y) and of the k largest loads.
struct DualPoint {
  Coverage bound;       // That sum.
  Coverage least_load;  // The k-th largest load.
  // A shared set's slope is the number of its members among the k most loaded candidates (ties to
  // the earlier node), less one; or 0 where y is at the limit that a step would push it past.
  std::uint64_t squared_slopes;

  bool operator==(const DualPoint&) const = default;
};

// A weight after a step of `size` against `slope`. `size` is at most kOneSet.
FLASHOVER_HOST_DEVICE std::uint16_t stepped_weight(std::uint16_t weight, std::int64_t slope,
                                                   Coverage size) {
  constexpr auto kFull = static_cast<std::int64_t>(kOneSet);
  const std::int64_t moved = weight - slope * static_cast<std::int64_t>(size);
  return static_cast<std::uint16_t>(moved < 0 ? 0 : (moved > kFull ? kFull : moved));
}

// The slope of a shared set that holds `heavy` of the k most loaded candidates.
FLASHOVER_HOST_DEVICE std::int64_t dual_slope(std::uint16_t weight, std::uint32_t heavy) {
  const Coverage limit = kOneSet * static_cast<Coverage>(heavy == 0);
  return (std::int64_t{heavy} - 1) * static_cast<std::int64_t>(weight != limit);
}

// Calls come in the order of declaration, and may start again from add() or cover(). After an
// exception, a family is good only for destruction.
class ReverseFamily {
 public:
  virtual ~ReverseFamily() = default;

  // Samples more sets: kMostSetsInFamily at most, in all.
  virtual void add(const ReversePass& pass, SampleRange range, Progress& progress) = 0;

  // The number of sets that hold a sentinel.
  virtual std::uint64_t stopped_sets() = 0;

  // For every node of the graph, the number of other sets that hold it. Valid until the next add().
  virtual std::span<const std::uint32_t> set_counts() = 0;

  // The shared sets, for work on the host: of indices among the candidates, in no fixed order.
  // Valid until the next add().
  virtual const SetList& shared_sets() = 0;

  // Greedy maximum coverage: `count` times, the unpicked candidate with the largest gain, ties to
  // the earlier node. A gain is the candidate's entry in `bonuses`, plus kOneSet for each of its
  // sets that no earlier pick holds. `count` is at most the number of candidates.
  virtual std::vector<Pick> cover(std::span<const Coverage> bonuses, NodeId count,
                                  Progress& progress) = 0;

  // Sets y to 0 in the shared sets that hold two picks or more of the last cover(), and to kOneSet
  // in the rest. k is the number of those picks, at least one.
  virtual DualPoint start_dual() = 0;

  // Moves each y by stepped_weight(), along the slopes of the last point.
  virtual DualPoint step_dual(Coverage size) = 0;
};

}  // namespace flashover
