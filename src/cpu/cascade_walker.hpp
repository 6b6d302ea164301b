// Runs forward cascades on one thread, in memory proportional to the nodes.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "backend/cascade_record.hpp"
#include "cpu/active_set.hpp"
#include "cpu/influence.hpp"

namespace flashover::cpu {

class alignas(64) CascadeWalker {
 public:
  CascadeWalker(const Diffusion& diffusion, std::unique_ptr<Influence> influence);

  // Sets what run() simulates, as in a RecordRequest. The cascades of `start` add their details to
  // `details`, unless that is null. All three must outlast those runs.
  void prepare(std::span<const NodeId> start, std::span<const NodeId> additions = {},
               CascadeRecord* details = nullptr);

  // The value that each prefix reaches: `start` with 0, 1, 2 and so on of the additions.
  std::span<const std::uint64_t> run(World world, Progress& progress);

  // The nodes that the last run left active.
  std::size_t active_count() const { return active_.size(); }

 private:
  // A seed under a horizon, and the first prefix that holds it.
  struct Intervention {
    std::uint32_t layer;
    std::uint32_t prefix;
    NodeId node;

    auto operator<=>(const Intervention&) const = default;
  };

  // Adjoining nodes of a layer that the same prefix is the first to activate.
  struct Group {
    std::uint32_t prefix;
    std::size_t size;
  };

  using Interventions = std::span<const Intervention>;

  void reset();
  template <class Take>
  void exert(std::span<const NodeId> sources, World world, Take take);
  void expand(std::span<const NodeId> sources, World world);
  std::uint64_t value_of(std::span<const NodeId> nodes) const;
  std::uint64_t count(std::span<const NodeId> nodes, std::uint32_t step, std::uint32_t prefix);

  std::uint64_t spread_from(std::size_t first, World world, std::uint32_t prefix);
  void add_each_seed(World world, Progress& progress);
  void add_each_seed_afresh(World world, Progress& progress);
  void add_each_seed_in_time(World world, Progress& progress);
  void hasten(std::span<const NodeId> arrivals, std::uint32_t step);
  void walk_layers(World world, Progress& progress);
  void make_layer(std::uint32_t layer, World world, Interventions& waiting);

  const Question& question_;
  NodeId node_count_;
  std::span<const std::uint64_t> units_;
  std::unique_ptr<Influence> influence_;
  ActiveSet active_;

  std::span<const NodeId> start_;
  std::span<const NodeId> additions_;
  CascadeRecord* details_ = nullptr;
  Buffer<std::uint64_t> values_;  // By prefix.

  // These serve a horizon, or additions under a deadline.
  std::vector<NodeId> sources_;
  std::vector<NodeId> hastened_;
  Buffer<std::uint32_t> steps_;  // By node: when it became active, if it has.
  std::vector<Intervention> interventions_;
  std::vector<Group> source_groups_;
  std::vector<Group> groups_;
};

}  // namespace flashover::cpu
