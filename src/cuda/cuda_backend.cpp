#include "cuda/cuda_backend.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "cuda/cascade_runner.hpp"
#include "cuda/cuda_family.hpp"
#include "cuda/fixed_worlds.hpp"
#include "cuda/iteration.hpp"
#include "cuda/random_walks.hpp"
#include "cuda/reverse_sets.hpp"

namespace flashover {
namespace gpu {
namespace {

// The memory that the graph will leave.
std::size_t spare_bytes(const Device& device, const Diffusion& diffusion,
                        const GpuOptions& options) {
  const std::size_t graph_bytes = ResidentGraph::expected_bytes(diffusion);
  if (options.needs_room_for_all) {
    device.require_room(graph_bytes + Sampler::least_bytes(diffusion.graph().node_count()),
                        "the graph");
  }
  const std::size_t available = device.available_bytes();
  return available - std::min(available, graph_bytes);
}

class CudaBackend final : public Backend {
 public:
  CudaBackend(Diffusion& diffusion, const GpuOptions& options)
      : Backend(diffusion),
        device_(options.ordinal, options.memory_limit),
        graph_(device_, diffusion),
        sampler_(device_, diffusion, spare_bytes(device_, diffusion, options)) {}

  std::string_view name() const override { return "cuda"; }

  std::vector<CascadeTally> cascades(std::span<const NodeSet> seed_sets, const Stream& stream,
                                     SampleRange range, Progress& progress) override {
    return forward().tally(seed_sets, stream, range, progress);
  }

  CascadeRecord record_cascades(const RecordRequest& request, const Stream& stream,
                                SampleRange range, Progress& progress) override {
    return forward().record(request, stream, range, progress);
  }

  std::uint64_t count_hits(const NodeSet& seeds, const ReversePass& pass, SampleRange range,
                           Progress& progress) override {
    return count_reverse_hits(sampler_, graph_.reverse(), seeds, pass, range, progress);
  }

  std::unique_ptr<ReverseFamily> new_family(NodeSet candidates, NodeSet sentinels) override {
    return std::make_unique<Family>(sampler_, graph_, diffusion().sites().size(),
                                    std::move(candidates), sentinels);
  }

  std::unique_ptr<FixedWorlds> new_fixed_worlds(const Stream& stream, SampleRange range) override {
    return make_fixed_worlds(diffusion(), graph_, sampler_, stream, range);
  }

  std::unique_ptr<Iteration> new_iteration() override {
    return make_iteration(diffusion(), graph_, device_);
  }

  std::unique_ptr<RandomWalks> new_random_walks() override {
    return make_random_walks(diffusion(), graph_, device_);
  }

 private:
  CascadeRunner& forward() {
    if (!cascades_) cascades_.emplace(diffusion(), graph_.forward(), sampler_);
    return *cascades_;
  }

  Device device_;
  ResidentGraph graph_;
  Sampler sampler_;
  std::optional<CascadeRunner> cascades_;
};

}  // namespace
}  // namespace gpu

std::unique_ptr<Backend> make_cuda_backend(Diffusion& diffusion, const GpuOptions& options) {
  return std::make_unique<gpu::CudaBackend>(diffusion, options);
}

}  // namespace flashover
