// The steps of the dual bound, as backend/reverse_family.hpp defines them. Each moves 24 bytes to
// the host.
#pragma once

#include <cstdint>

#include "cuda/primitives.hpp"
#include "cuda/set_store.hpp"

namespace flashover::gpu {

class Dual {
 public:
  struct Sums {
    Counter bound;
    Counter least_load;
    Counter squared_slopes;
  };

  // Starts with every weight at kOneSet, for which `loads` must be right. `held` is the number of
  // chosen candidates in each set. The steps keep both up to date.
  Dual(Device& device, const SharedSets& shared, NodeId k, DeviceArray<Score>& loads,
       DeviceArray<std::uint32_t>& held);

  // Moves the weights, and then chooses the k most loaded candidates.
  DualPoint step(Coverage size);

 private:
  Device& device_;
  SharedSets shared_;
  NodeId k_;
  DeviceArray<Score>& loads_;
  DeviceArray<std::uint32_t>& held_;
  DeviceArray<std::uint16_t> weights_;
  DeviceArray<Score> ranking_;
  DeviceArray<Sums> sums_;
  Primitives primitives_;
};

}  // namespace flashover::gpu
