// What the seeds cover stays on the device. Where a giant component forms, the ancestors of one hub
// share its search, and look only for what they reach besides (Ohsaka et al., AAAI 2014).
#include "cuda/fixed_worlds.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "cuda/world_gains.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the worlds (--samples)";
constexpr std::size_t kLeastNodesForHub = 16;
constexpr std::size_t kMatricesForHub = 4;  // Its two, and two frontiers.
constexpr double kArcsPerVisit = 8;  // Finding ancestors costs about one visit for so many arcs.

using Matrix = DeviceArray<std::uint32_t>;

struct Hub {
  Hub(Device& device, std::size_t words, std::size_t worlds)
      : above(device, words, kPurpose),
        below(device, words, kPurpose),
        gains(device, worlds, kPurpose) {}

  Matrix above;
  Matrix below;
  DeviceArray<std::uint64_t> gains;
};

class CudaWorlds final : public FixedWorlds {
 public:
  CudaWorlds(const Diffusion& diffusion, const ForwardView& graph, Sampler& sampler,
             const Stream& stream, SampleRange range)
      : diffusion_(diffusion),
        sampler_(sampler),
        device_(sampler.device()),
        units_(device_, diffusion.values().units(), "the node values"),
        worlds_{graph,       units_.data(), stream,
                range.begin, range.size(),  static_cast<std::uint32_t>((range.size() + 31) / 32)},
        covered_(device_, std::size_t{worlds_.row_words} * diffusion.graph().node_count(),
                 kPurpose) {
    covered_.zero();
  }

  std::vector<Gain> gains(std::span<const NodeId> nodes, Progress& progress) override {
    const std::optional<NodeId> node = find_hub(nodes, progress);
    if (!node) return search(nodes, nullptr, progress);
    Hub hub(device_, covered_.size(), worlds_.count);
    check(cudaMemcpyAsync(hub.below.data(), covered_.data(), matrix_bytes(),
                          cudaMemcpyDeviceToDevice, device_.stream()),
          "cudaMemcpyAsync within the GPU");
    Progress uncounted;
    cover({&*node, 1}, hub.below, hub.gains, uncounted);
    find_ancestors(*node, hub.above, progress);
    return search(nodes, &hub, progress);
  }

  Gain take(std::span<const NodeId> nodes, Progress& progress) override {
    DeviceArray<std::uint64_t> by_world(device_, worlds_.count, kPurpose);
    cover(nodes, covered_, by_world, progress);
    const std::vector<std::uint64_t> terms = by_world.download();
    return std::accumulate(terms.begin(), terms.end(), Gain{0});
  }

 private:
  bool has_deadline() const {
    return diffusion_.question().deadline < diffusion_.graph().node_count() - 1;
  }
  std::size_t matrix_bytes() const { return covered_.size() * sizeof(std::uint32_t); }

  void cover(std::span<const NodeId> nodes, Matrix& bits, DeviceArray<std::uint64_t>& by_world,
             Progress& progress) {
    const DeviceArray<NodeId> seeds(device_, nodes, kPurpose);
    const CoverTask task{worlds_, seeds.data(), seeds.size(), bits.data(), by_world.data()};
    sampler_.run({0, worlds_.count}, progress,
                 [&](const Plan& plan) { launch_cover(device_, task, plan); });
  }

  std::vector<Gain> search(std::span<const NodeId> nodes, const Hub* hub, Progress& progress) {
    const DeviceArray<NodeId> starts(device_, nodes, kPurpose);
    DeviceArray<Counter> sums(device_, 2 * nodes.size(), kPurpose);
    sums.zero();
    GainTask task{worlds_, starts.data(), sums.data(), covered_.data(), nullptr};
    if (has_deadline()) std::swap(task.avoided, task.uncounted);
    if (hub != nullptr) {
      task.above_hub = hub->above.data();
      task.below_hub = hub->below.data();
      task.hub_gains = hub->gains.data();
    }
    sampler_.run({0, nodes.size() * worlds_.count}, progress,
                 [&](const Plan& plan) { launch_gains(device_, task, plan); });
    const std::vector<Counter> halves = sums.download();
    std::vector<Gain> totals(nodes.size());
    for (std::size_t i = 0; i < totals.size(); ++i) {
      totals[i] = halves[2 * i] + (Gain{halves[2 * i + 1]} << 32);
    }
    return totals;
  }

  // The node of most out-weight, if sharing its search is worth the cost. About as large a share of
  // the nodes reaches a giant component as the component reaches.
  std::optional<NodeId> find_hub(std::span<const NodeId> nodes, Progress& progress) {
    const std::size_t bytes = kMatricesForHub * matrix_bytes() + worlds_.count * sizeof(Counter);
    if (has_deadline() || nodes.size() < kLeastNodesForHub ||
        bytes > device_.available_bytes() / 2) {
      return std::nullopt;
    }
    progress.check();
    const Graph& graph = diffusion_.graph();
    std::pair<std::uint64_t, NodeId> heaviest = {0, nodes.front()};
    for (const NodeId node : nodes) {
      heaviest = std::max(heaviest, {graph.out().total_weight(node), node});
    }
    double all_units = 0;
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      all_units += static_cast<double>(diffusion_.values().units_of(node));
    }
    Progress uncounted;
    const Gain gain = search({&heaviest.second, 1}, nullptr, uncounted).front();
    if (gain == 0) return std::nullopt;
    const double share = static_cast<double>(gain) / static_cast<double>(worlds_.count) / all_units;
    const double saved = static_cast<double>(nodes.size()) * share * share * graph.node_count();
    if (saved * kArcsPerVisit < static_cast<double>(graph.arc_count())) return std::nullopt;
    return heaviest.second;
  }

  void find_ancestors(NodeId node, Matrix& found, Progress& progress) {
    Matrix frontier(device_, found.size(), kPurpose);
    const Matrix next(device_, found.size(), kPurpose);
    DeviceArray<std::uint32_t> has_grown(device_, 1, kPurpose);
    const std::vector<std::uint32_t> row(worlds_.row_words, ~0U);
    for (Matrix* matrix : {&frontier, &found}) {
      matrix->zero();
      device_.upload(matrix->data() + node * row.size(), row.data(), row.size() * sizeof row[0]);
    }
    std::uint32_t* from = frontier.data();
    std::uint32_t* to = next.data();
    do {
      progress.check();
      has_grown.zero();
      launch_ancestor_step(device_,
                           {worlds_, found.size(), from, to, found.data(), has_grown.data()});
      std::swap(from, to);
    } while (has_grown.download().front() != 0);
  }

  const Diffusion& diffusion_;
  Sampler& sampler_;
  Device& device_;
  DeviceArray<std::uint64_t> units_;
  Worlds worlds_;
  Matrix covered_;
};

}  // namespace

std::unique_ptr<FixedWorlds> make_fixed_worlds(Diffusion& diffusion, ResidentGraph& graph,
                                               Sampler& sampler, const Stream& stream,
                                               SampleRange range) {
  return std::make_unique<CudaWorlds>(diffusion, graph.forward(), sampler, stream, range);
}

}  // namespace flashover::gpu
