// Runs the cascades of one seed set in hundreds of worlds at once, on one thread. That pays where
// they are large, so that many worlds reach the same nodes.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "backend/backend.hpp"

namespace flashover::cpu {

class alignas(64) CascadeBatch {
 public:
  virtual ~CascadeBatch() = default;

  // `range` holds batch_worlds() at most. An exception leaves the batch unfit for another run.
  virtual CascadeTally run(std::span<const NodeId> seeds, const Stream& stream, SampleRange range,
                           Progress& progress) = 0;
};

// As many as a vector has bits.
std::uint32_t batch_worlds();

// The most memory that a batch takes.
std::uint64_t batch_bytes(const Diffusion& diffusion);

// For a model with live arcs, without a horizon.
std::unique_ptr<CascadeBatch> make_cascade_batch(const Diffusion& diffusion,
                                                 const ForwardView& view);

}  // namespace flashover::cpu
