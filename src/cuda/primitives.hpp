// Every use of Thrust and of CUB's device-wide algorithms, gathered since they compile slowly. None
// waits for the device.
#pragma once

#include <cstddef>
#include <cstdint>

#include "cuda/device_array.hpp"
#include "cuda/score.hpp"

namespace flashover::gpu {

// Gives each node its index among `candidates`, or kNoNode.
void number_candidates(const Device& device, const DeviceArray<NodeId>& candidates,
                       DeviceArray<NodeId>& candidate_of);

// A candidate's gain before any pick: its bonus, and kOneSet for each set that holds it.
void appraise_candidates(const Device& device, const DeviceArray<NodeId>& candidates,
                         const DeviceArray<std::uint64_t>& bonuses,
                         const DeviceArray<std::uint32_t>& set_counts, DeviceArray<Score>& scores);

void fill(const Device& device, DeviceArray<std::uint16_t>& array, std::uint16_t value);

// The algorithms that need temporary storage. They share it, since the stream runs one at a time.
class Primitives {
 public:
  explicit Primitives(Device& device) : device_(device), scratch_(device, 0, "CUB's storage") {}

  void exclusive_sum(DeviceArray<Counter>& values);
  void find_best(const DeviceArray<Score>& scores, Score* best);
  void sort_best_first(const DeviceArray<Score>& scores, DeviceArray<Score>& sorted);

 private:
  template <class Algorithm>
  void run(const char* name, Algorithm algorithm);

  Device& device_;
  DeviceArray<std::byte> scratch_;
};

}  // namespace flashover::gpu
