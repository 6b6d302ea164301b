// Threads take the worlds in groups of 32, each of which has one word a node for what is covered.
// On a small graph a group also keeps its live arcs, which makes searches quicker.
#include "cpu/fixed_worlds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>

#include "cpu/group_gains.hpp"
#include "cpu/reach_bounds.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"

namespace flashover::cpu {
namespace {

// Out-arcs are in order of source, so each target meets its in-arcs in the order of its own row.
Buffer<ArcId> number_in_arcs(const Graph& graph) {
  Buffer<ArcId> next(graph.in().offsets.begin(), graph.in().offsets.end());
  Buffer<ArcId> out_arcs(graph.arc_count());
  for (ArcId arc = 0; arc < out_arcs.size(); ++arc) {
    out_arcs[next[graph.out().neighbours[arc]]++] = arc;
  }
  return out_arcs;
}

class CpuWorlds final : public FixedWorlds {
 public:
  CpuWorlds(Diffusion& diffusion, const Stream& stream, SampleRange range, int threads,
            std::size_t table_bytes)
      : diffusion_(diffusion),
        graph_(diffusion.forward()),
        stream_(stream),
        range_(range),
        groups_((range.size() + kGroupWorlds - 1) / kGroupWorlds),
        out_arcs_(number_in_arcs(diffusion.graph())),
        places_(diffusion.graph().node_count(), 0),
        workers_(threads) {
    const std::size_t words = table_words(out_arcs_.size());
    table_words_ = groups_ <= table_bytes / sizeof(WorldMask) / words ? words : 0;
    require_memory(groups_ * (places_.size() + table_words_) * sizeof(WorldMask),
                   fmt::format("{} worlds (--samples)", range.size()));
    covered_.resize(groups_ * places_.size());
    tables_.resize(groups_ * table_words_);
  }

  std::vector<Gain> gains(std::span<const NodeId> nodes, Progress& progress) override {
    for (NodeId place = 0; place < nodes.size(); ++place) places_[nodes[place]] = place;
    std::vector<Buffer<Gain>> by_thread(workers_.size());
    for_each_group(nodes.size(), progress, [&](int thread, const WorldGroup& group) {
      by_thread[thread].resize(nodes.size(), 0);
      worker(thread).add_gains(group, {nodes, places_}, by_thread[thread], progress);
    });
    for (const NodeId node : nodes) places_[node] = 0;

    std::vector<Gain> totals(nodes.size());
    for (const Buffer<Gain>& part : by_thread) {
      for (std::size_t place = 0; place < part.size(); ++place) totals[place] += part[place];
    }
    return totals;
  }

  std::vector<Gain> bounds(std::span<const NodeId> nodes, Progress& progress) override {
    if (!ReachBounds::pay_off(diffusion_, nodes.size())) return gains(nodes, progress);
    std::vector<std::optional<ReachBounds>> by_thread(workers_.size());
    for_each_group(nodes.size(), progress, [&](int thread, const WorldGroup& group) {
      if (!by_thread[thread]) by_thread[thread].emplace(diffusion_, graph_);
      by_thread[thread]->add(group, progress);
    });
    std::vector<Gain> totals(nodes.size());
    for (const std::optional<ReachBounds>& part : by_thread) {
      for (std::size_t place = 0; part && place < nodes.size(); ++place) {
        totals[place] += part->total(nodes[place]);
      }
    }
    return totals;
  }

  Gain take(std::span<const NodeId> nodes, Progress& progress) override {
    std::vector<Gain> by_thread(workers_.size());
    for_each_group(1, progress, [&](int thread, const WorldGroup& group) {
      by_thread[thread] += worker(thread).take(group, nodes);
    });
    return std::accumulate(by_thread.begin(), by_thread.end(), Gain{0});
  }

 private:
  GroupGains& worker(int thread) {
    if (!workers_[thread]) workers_[thread].emplace(diffusion_, graph_, out_arcs_);
    return *workers_[thread];
  }

  // The first pass clears each group just before its use, so a stop need not wait for gigabytes.
  template <class Task>
  void for_each_group(std::uint64_t samples_per_world, Progress& progress, Task task) {
    const auto run_group = [&](int thread, std::uint64_t number, std::uint64_t /*end*/) {
      WorldMask* const covered = covered_.data() + number * places_.size();
      if (is_new_) std::fill_n(covered, places_.size(), 0);
      const std::uint64_t first = range_.begin + number * kGroupWorlds;
      const std::uint64_t count = std::min<std::uint64_t>(kGroupWorlds, range_.end - first);
      const WorldMask worlds = ~WorldMask{0} >> (kGroupWorlds - count);
      WorldMask* const table = tables_.empty() ? nullptr : tables_.data() + number * table_words_;
      task(thread, WorldGroup{stream_, first, worlds, covered, table, is_new_});
      progress.advance(count * samples_per_world);
    };
    parallel_blocks(static_cast<int>(workers_.size()), groups_, 1, run_group);
    is_new_ = false;
  }

  const Diffusion& diffusion_;
  ForwardView graph_;
  Stream stream_;
  SampleRange range_;
  std::uint64_t groups_;
  Buffer<ArcId> out_arcs_;
  Buffer<NodeId> places_;
  Buffer<WorldMask> covered_;  // By group, then by node.
  std::size_t table_words_;
  Buffer<WorldMask> tables_;  // By group. Empty if they are too large to keep.
  bool is_new_ = true;
  std::vector<std::optional<GroupGains>> workers_;  // Made when a thread first gets work.
};

}  // namespace

std::unique_ptr<FixedWorlds> make_fixed_worlds(Diffusion& diffusion, const Stream& stream,
                                               SampleRange range, int threads,
                                               std::size_t table_bytes) {
  return std::make_unique<CpuWorlds>(diffusion, stream, range, threads, table_bytes);
}

}  // namespace flashover::cpu
