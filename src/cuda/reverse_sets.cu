#include "cuda/reverse_sets.hpp"
#include "cuda/sample_kernel.cuh"

namespace flashover::gpu {
namespace {

struct ReverseWalk {
  struct Row {
    ReverseNode node;
    World at_node;
    std::uint32_t size;  // Trials.
    NodeId member;
  };

  ReverseView graph;
  const std::uint32_t* stops;  // A bitmap, or null.
  World world;
  NodeId root;

  __device__ static ReverseWalk of_set(const ReverseView& graph, const std::uint32_t* stops,
                                       const ReversePass& pass, std::uint64_t index) {
    const Sample sample = sample_of(pass.stream, index);
    return {graph, stops, sample.world, root_of(graph, root_place(pass, index, sample.spare_bits))};
  }

  __device__ static std::uint64_t start_count() { return 1; }
  __device__ NodeId start(std::uint64_t /*i*/) const { return root; }

  __device__ bool stops_at(NodeId node) const {
    return stops != nullptr && (stops[mark_word(node)] & mark_bit(node)) != 0;
  }

  __device__ Row row(NodeId member, bool is_root) const {
    const ReverseNode node = in_arcs_of(graph, member);
    const World at_node = world_at(world, member);
    const Probability drawn = is_root ? root_draw(graph, member, at_node) : member_draw(at_node);
    return {node, at_node, trial_count(graph, node, drawn), member};
  }

  __device__ NodeId follow(const Row& row, std::uint32_t trial) const {
    const ArcId arc = trial_arc(graph, row.node, row.at_node, trial);
    return site_behind(graph, row.member, trial_source(graph, arc, row.at_node, trial));
  }
};

struct HitJob {
  using Walk = ReverseWalk;

  ReverseView graph;
  ReversePass pass;
  const std::uint32_t* seeds;
  Counter* hits;

  __device__ Walk walk(std::uint64_t index) const {
    return Walk::of_set(graph, seeds, pass, index);
  }

  template <class Team, class Reached>
  __device__ bool record(const Team& team, const Reached& /*reached*/, std::uint64_t /*index*/,
                         Outcome outcome) const {
    if (team.rank() == 0 && outcome == Outcome::kStopped) atomicAdd(hits, 1);
    return true;
  }
};

struct StoreJob {
  using Walk = ReverseWalk;

  ReverseView graph;
  ReversePass pass;
  SetStore::Intake store;

  __device__ Walk walk(std::uint64_t index) const {
    return Walk::of_set(graph, store.sentinels, pass, index);
  }

  // Nothing is counted until the set has its room, since a refused set comes again.
  template <class Team, class Reached>
  __device__ bool record(const Team& team, const Reached& reached, std::uint64_t /*index*/,
                         Outcome outcome) const {
    if (outcome == Outcome::kStopped) {
      if (team.rank() == 0) atomicAdd(&store.totals->stopped_sets, 1);
      return true;
    }
    std::uint32_t mine = 0;
    for (std::uint32_t i = team.rank(); i < reached.size(); i += Team::kSize) {
      mine += store.candidate_of[reached[i]] != kNoNode ? 1 : 0;
    }
    const Scan candidates = team.scan(mine);
    const bool is_shared = candidates.total > 1;
    std::uint64_t place = 0;
    if (is_shared) {
      place = team.share(team.rank() == 0 ? reserve(candidates.total) : 0);
      if (place + candidates.total > store.member_capacity) return false;
      place += candidates.before;
    }
    for (std::uint32_t i = team.rank(); i < reached.size(); i += Team::kSize) {
      atomicAdd(&store.set_counts[reached[i]], 1);
      const NodeId candidate = is_shared ? store.candidate_of[reached[i]] : kNoNode;
      if (candidate != kNoNode) store.members[place++] = candidate;
    }
    return true;
  }

  // Reservations adjoin, so those that fit come first, and just one lies across the limit.
  __device__ std::uint64_t reserve(std::uint64_t size) const {
    const std::uint64_t first = atomicAdd(&store.totals->members, size);
    if (first + size <= store.member_capacity) {
      const Counter set = atomicAdd(&store.totals->shared_sets, 1);
      store.sets[set] = {first, static_cast<std::uint32_t>(size)};
    } else if (first <= store.member_capacity) {
      store.totals->members_that_fit = first;
    }
    return first;
  }
};

}  // namespace

std::uint64_t count_reverse_hits(Sampler& sampler, const ReverseView& graph, const NodeSet& seeds,
                                 const ReversePass& pass, SampleRange range, Progress& progress) {
  Device& device = sampler.device();
  const DeviceArray<std::uint32_t> marks(device, marks_of(seeds, graph.site_count()), "the seeds");
  DeviceArray<Counter> hits(device, 1, "the seeds");
  hits.zero();
  const HitJob job{graph, pass, marks.data(), hits.data()};
  sampler.run(range, progress,
              [&](const Plan& plan) { launch_stages(device, "the hit kernel", job, plan); });
  return hits.download().front();
}

void store_reverse_sets(Sampler& sampler, const ReverseView& graph, SetStore& store,
                        const ReversePass& pass, SampleRange range, Progress& progress) {
  sampler.run(range, progress, [&](const Plan& plan) {
    const StoreJob job{graph, pass, store.open(plan.batch.size)};
    launch_stages(sampler.device(), "the reverse-set kernel", job, plan);
    store.close();
  });
}

}  // namespace flashover::gpu
