// A family's reverse sets in device memory: a count for every node, and the shared sets in full.
//
// Sets lie in the order in which they were finished, which differs from run to run. No result
// depends on it, since each is a sum of integers.
#pragma once

#include <cstdint>

#include "backend/backend.hpp"
#include "backend/reverse_family.hpp"
#include "cuda/device_array.hpp"

namespace flashover::gpu {

struct SharedSet {
  std::uint64_t first_member;
  std::uint32_t size;
};

// Members are known by their index among the candidates.
struct SharedSets {
  const SharedSet* sets;
  const NodeId* members;
  std::uint32_t count;
  std::uint64_t member_count;
};

class SetStore {
 public:
  struct Totals {
    Counter stopped_sets;
    Counter shared_sets;
    Counter members;           // Asked for. It passes the capacity when a set is refused.
    Counter members_that_fit;  // Written only then.
  };

  // What a kernel needs to add sets.
  struct Intake {
    const std::uint32_t* sentinels;  // A bitmap, or null.
    const NodeId* candidate_of;      // A node's index among the candidates, or kNoNode.
    std::uint32_t* set_counts;
    SharedSet* sets;
    NodeId* members;
    std::uint64_t member_capacity;
    Totals* totals;
  };

  SetStore(Device& device, NodeId node_count, const NodeSet& candidates, const NodeSet& sentinels);

  // These two go around the kernels of a batch. There is room for every set that the last batch
  // refused, and for new sets of the usual size.
  Intake open(std::uint32_t batch_size);
  void close();

  std::uint64_t stopped_sets() const { return totals_.stopped_sets; }
  const DeviceArray<NodeId>& candidates() const { return candidates_; }
  const DeviceArray<std::uint32_t>& set_counts() const { return set_counts_; }
  SharedSets shared_sets() const;
  SetList download_shared_sets() const;

 private:
  Device& device_;
  DeviceArray<NodeId> candidates_;
  DeviceArray<std::uint32_t> sentinels_;
  DeviceArray<NodeId> candidate_of_;
  DeviceArray<std::uint32_t> set_counts_;
  DeviceArray<SharedSet> sets_;
  DeviceArray<NodeId> members_;
  DeviceArray<Totals> device_totals_;
  Totals totals_{};
  std::uint64_t refused_members_ = 0;
  std::uint64_t samples_ = 0;
};

}  // namespace flashover::gpu
