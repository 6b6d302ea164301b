#include "cuda/cascade_runner.hpp"

#include <algorithm>

namespace flashover::gpu {
namespace {

constexpr const char* kWorkspaces = "the cascades' workspaces";
constexpr const char* kSeeds = "the seed sets";
constexpr const char* kRecord = "the record of cascades";

// As many as half of the free memory allows, and at least one.
std::uint32_t count_blocks(const Device& device, const Question& question, NodeId node_count) {
  const std::size_t arrays = (question.horizon > 0 ? 1 : 0) + (question.has_live_arcs() ? 0 : 2);
  const std::size_t bytes_each = std::max<std::size_t>(arrays * node_count * sizeof(NodeId), 1);
  return static_cast<std::uint32_t>(
      std::clamp<std::size_t>(device.available_bytes() / 2 / bytes_each, 1,
                              kBlocksPerMultiprocessor * device.multiprocessors()));
}

__uint128_t joined(const WideSum& sum) { return __uint128_t{sum.high} << 64 | sum.low; }

}  // namespace

CascadeRunner::CascadeRunner(const Diffusion& diffusion, const ForwardView& graph, Sampler& sampler)
    : question_(diffusion.question()),
      node_count_(diffusion.graph().node_count()),
      graph_(graph),
      sampler_(sampler),
      device_(sampler.device()),
      pressure_table_(diffusion),
      chances_(device_, pressure_table_.chances(), "the model's table"),
      units_(device_, diffusion.values().units(), "the node values"),
      blocks_(count_blocks(device_, question_, node_count_)),
      sources_(device_, question_.horizon > 0 ? std::size_t{blocks_} * node_count_ : 0,
               kWorkspaces),
      pressures_(device_, question_.has_live_arcs() ? 0 : std::size_t{blocks_} * node_count_,
                 kWorkspaces),
      pressed_(device_, pressures_.size(), kWorkspaces) {
  pressures_.zero();
}

std::vector<CascadeTally> CascadeRunner::tally(std::span<const NodeSet> seed_sets,
                                               const Stream& stream, SampleRange worlds,
                                               Progress& progress) {
  Order order;
  for (const NodeSet& set : seed_sets) {
    order.sets.push_back({order.seeds.size(), order.seeds.size() + set.size()});
    order.seeds.insert(order.seeds.end(), set.begin(), set.end());
  }
  return run(order, stream, worlds, progress).prefixes;
}

// Where time is limited, a seed cannot just go on from what the earlier ones left. Each prefix is
// then a sample of its own, and all run side by side.
CascadeRecord CascadeRunner::record(const RecordRequest& request, const Stream& stream,
                                    SampleRange worlds, Progress& progress) {
  Order order;
  order.seeds = request.start;
  order.seeds.insert(order.seeds.end(), request.additions.begin(), request.additions.end());
  if (question_.horizon == 0 && question_.deadline == Question::kNoDeadline) {
    order.additions = request.additions.size();
  }
  for (auto end = request.start.size(); end + order.additions <= order.seeds.size(); ++end) {
    order.sets.push_back({0, end});
  }
  order.wants_run_values = true;
  order.wants_details = request.wants_details;
  order.samples_per_advance = order.sets.size();
  return run(order, stream, worlds, progress);
}

CascadeRecord CascadeRunner::run(const Order& order, const Stream& stream, SampleRange worlds,
                                 Progress& progress) {
  const DeviceArray<NodeId> seeds(device_, order.seeds, kSeeds);
  const DeviceArray<SeedSpan> sets(device_, order.sets, kSeeds);
  DeviceArray<ValueSums> sums(device_, order.sets.size() + order.additions, kSeeds);
  const DeviceArray<std::uint64_t> run_values(device_, order.wants_run_values ? worlds.size() : 0,
                                              kRecord);
  DeviceArray<Counter> activations(device_, order.wants_details ? node_count_ : 0, kRecord);
  DeviceArray<WideSum> step_values(device_, order.wants_details ? most_steps() : 0, kRecord);
  sums.zero();
  activations.zero();
  step_values.zero();

  const CascadeTask task{.graph = graph_,
                         .units = units_.data(),
                         .seeds = seeds.data(),
                         .sets = sets.data(),
                         .stream = stream,
                         .first_world = worlds.begin,
                         .runs = worlds.size(),
                         .sums = sums.data(),
                         .kept_set = sums.size() - (order.wants_run_values ? 1 : 0),
                         .run_values = run_values.data()};
  BlockExtras extras = extras_for(order);
  extras.activations = activations.data();
  extras.step_values = step_values.data();
  const bool is_plain_search = question_.has_live_arcs() && question_.horizon == 0 &&
                               order.additions == 0 && !order.wants_details;

  std::uint64_t advanced = 0;
  const auto advance_to = [&](std::uint64_t sample) {
    const std::uint64_t items = sample / order.samples_per_advance - advanced;
    advanced += items;
    progress.advance(items);
  };
  const SampleRange samples{0, order.sets.size() * worlds.size()};
  Progress of_samples;
  sampler_.run_on_nodes(samples, of_samples, [&](const Plan& plan) {
    advance_to(plan.batch.first_index);
    is_plain_search ? launch_searches(device_, task, plan)
                    : launch_blocks(device_, task, extras, plan);
  });
  advance_to(samples.end);

  CascadeRecord record;
  for (const ValueSums& sum : sums.download()) {
    record.prefixes.push_back({worlds.size(), joined(sum.values), joined(sum.squares)});
  }
  record.run_values = run_values.download();
  for (const Counter count : activations.download()) record.activations.push_back(count);
  for (const WideSum& sum : step_values.download()) record.step_values.push_back(joined(sum));
  while (!record.step_values.empty() && record.step_values.back() == 0) {
    record.step_values.pop_back();
  }
  return record;
}

BlockExtras CascadeRunner::extras_for(const Order& order) const {
  return {
      .model = question_.model,
      .node_count = node_count_,
      .horizon = question_.horizon,
      .last_seeded_layer = order.seeds.empty() ? 0 : std::ranges::max(order.seeds) / node_count_,
      .rule = pressure_table_.rule_on(chances_.data()),
      .additions = order.additions,
      .activations = nullptr,
      .step_values = nullptr,
      .blocks = blocks_,
      .sources = sources_.data(),
      .pressures = pressures_.data(),
      .pressed = pressed_.data()};
}

// Each step of a progressive cascade activates another node.
std::size_t CascadeRunner::most_steps() const {
  if (question_.horizon > 0) return question_.horizon;
  return std::size_t{std::min(question_.deadline, node_count_)} + 1;
}

}  // namespace flashover::gpu
