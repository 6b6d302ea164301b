// A warp takes all walks from one start, so its lanes read the same part of the graph. A lane whose
// walk ends begins its next one at once, which keeps the warp in step. Threads share no memory.
#include <optional>

#include "cuda/launch.cuh"
#include "cuda/random_walks.hpp"
#include "sampling/walk_tables.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the random walks";
constexpr unsigned kLanes = RandomWalks::kLanes;
constexpr std::size_t kMostBlocksPerMultiprocessor = 8;

// The starts of one warp in one launch, times the longest path. A launch that ran for seconds would
// hold up an interrupt.
constexpr std::size_t kStepsPerLaunch = 128;

struct WalkBatch {
  const NodeId* starts;
  double* sums;
  std::uint32_t size;
  Stream stream;
  std::uint32_t walks;
};

__device__ double sum_of_lane(const WalkView& view, const WalkBatch& batch, NodeId start,
                              NodeId* trail) {
  if (view.stops[start].degree == 0) return 0;
  const World world = sample_of(batch.stream, start).world;
  double sum = 0;
  std::uint32_t steps = 0;
  Walk walk = begin_walk(view, world, start, threadIdx.x % kLanes);
  while (walk.number < batch.walks) {
    if (take_step(view, walk, steps++, trail, grid_threads())) continue;
    sum += walk.total;
    steps = 0;
    walk = begin_walk(view, world, start, walk.number + kLanes);
  }
  return sum;
}

// The threads' trails are interleaved, so that lanes at the same step read adjoining words.
__global__ void __launch_bounds__(kBlockThreads)
    walk_kernel(WalkView view, WalkBatch batch, NodeId* trails) {
  const unsigned lane = threadIdx.x % kLanes;
  for (std::uint32_t i = grid_thread() / kLanes; i < batch.size; i += grid_threads() / kLanes) {
    double sum = sum_of_lane(view, batch, batch.starts[i], trails + grid_thread());
    for (unsigned half = kLanes / 2; half > 0; half /= 2) sum += __shfl_sync(~0U, sum, lane ^ half);
    if (lane == 0) batch.sums[i] = sum;
  }
}

// As many whole blocks as the device runs at once, or as half of its free memory has trails for.
std::size_t walking_threads(const Device& device, std::uint32_t longest) {
  const std::size_t block_bytes = std::size_t{longest} * kBlockThreads * sizeof(NodeId);
  return kBlockThreads *
         std::clamp<std::size_t>(device.available_bytes() / 2 / block_bytes, 1,
                                 kMostBlocksPerMultiprocessor * device.multiprocessors());
}

struct ResidentWalks {
  ResidentWalks(Device& device, const WalkTables& tables, const NodeId* targets)
      : stops(device, tables.stops(), kPurpose),
        slots(device, tables.slots(), kPurpose),
        view{stops.data(), targets, slots.data(), tables.view().shortest, tables.view().longest},
        threads(walking_threads(device, view.longest)),
        trails(device, threads * view.longest, kPurpose) {}

  DeviceArray<WalkStop> stops;
  DeviceArray<AliasSlot> slots;
  WalkView view;
  std::size_t threads;
  DeviceArray<NodeId> trails;
};

class CudaWalks final : public RandomWalks {
 public:
  CudaWalks(ResidentGraph& graph, Device& device) : graph_(graph), device_(device) {}

  void load(const WalkTables& tables) override {
    resident_.emplace(device_, tables, graph_.forward().targets);
  }

  std::vector<double> sum_totals(std::span<const NodeId> starts, const Stream& stream,
                                 std::uint32_t walks, Progress& progress) override {
    const std::size_t largest_batch =
        resident_->threads / kLanes *
        std::max<std::size_t>(1, kStepsPerLaunch / resident_->view.longest);
    std::vector<double> sums;
    sums.reserve(starts.size());
    while (!starts.empty()) {
      const auto size = static_cast<std::uint32_t>(std::min(starts.size(), largest_batch));
      const DeviceArray<NodeId> batch_starts(device_, starts.first(size), kPurpose);
      const DeviceArray<double> batch_sums(device_, size, kPurpose);
      launch(device_, "the walk kernel", walk_kernel,
             std::min(resident_->threads, std::size_t{size} * kLanes), resident_->view,
             WalkBatch{batch_starts.data(), batch_sums.data(), size, stream, walks},
             resident_->trails.data());
      const std::vector<double> finished = batch_sums.download();
      sums.insert(sums.end(), finished.begin(), finished.end());
      starts = starts.subspan(size);
      progress.advance(std::uint64_t{size} * walks);
    }
    return sums;
  }

 private:
  ResidentGraph& graph_;
  Device& device_;
  std::optional<ResidentWalks> resident_;
};

}  // namespace

std::unique_ptr<RandomWalks> make_random_walks(Diffusion& /*diffusion*/, ResidentGraph& graph,
                                               Device& device) {
  return std::make_unique<CudaWalks>(graph, device);
}

}  // namespace flashover::gpu
