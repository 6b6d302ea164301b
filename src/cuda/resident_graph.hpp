// The tables of the sampling rules, copied to the GPU. Each direction goes there on first use.
#pragma once

#include <optional>

#include "cuda/device_array.hpp"
#include "flashover/rules/reverse.hpp"
#include "sampling/diffusion.hpp"
#include "sampling/random.hpp"

namespace flashover::gpu {

class ResidentGraph {
 public:
  ResidentGraph(Device& device, Diffusion& diffusion) : device_(device), diffusion_(diffusion) {}

  // What both directions take, told without making the tables: with alias slots, which unequal
  // weights need, and without the tables of trial counts, which are small.
  static std::size_t expected_bytes(const Diffusion& diffusion);

  // Views of device memory. `lows` is null unless the model is LT or listen-once.
  ForwardView forward();
  ReverseView reverse();

 private:
  struct OutArcs {
    OutArcs(Device& device, const Adjacency& out, std::span<const Probability> interval_starts);

    DeviceArray<ArcId> offsets;
    DeviceArray<NodeId> targets;
    DeviceArray<Probability> widths;
    DeviceArray<Probability> lows;
  };

  struct InArcs {
    InArcs(Device& device, const ReverseTables& tables);

    DeviceArray<ReverseNode> nodes;
    DeviceArray<NodeId> sources;
    DeviceArray<AliasSlot> aliases;
    DeviceArray<Probability> tails;
    DeviceArray<std::uint64_t> mass_before;
    DeviceArray<Probability> masses;
  };

  Device& device_;
  Diffusion& diffusion_;
  std::optional<OutArcs> out_;
  std::optional<InArcs> in_;
};

}  // namespace flashover::gpu
