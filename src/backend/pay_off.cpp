// Alone in its file, so that the emulated command line can link another rule in its place.
#include "backend/pay_off.hpp"

namespace flashover {

// A judgement, not a measurement: below this the CPU should be done in about the fraction of a
// second that a GPU needs to start.
bool gpu_pays_off(const Graph& graph, int cpu_threads) {
  constexpr ArcId kLeastArcsPerThread = 250'000;
  return graph.arc_count() >= kLeastArcsPerThread * cpu_threads;
}

}  // namespace flashover
