// The ranks of an MPI job, sharing the samples of an Engine.
//
//   Cluster cluster;
//   const auto load = [](Progress& progress) { return Network::load("graph.flo", {}, &progress); };
//   if (cluster.rank() > 0) return cluster.serve(load);
//   Progress progress;
//   Engine engine(load(progress), question, {.cluster = &cluster});
//
// Rank 0 alone makes engines and calls them. It gets the bits that one process would.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "flashover/network.hpp"
#include "flashover/options.hpp"

namespace flashover {

struct ClusterState;

// What the engines of a cluster have done so far.
struct ClusterUsage {
  std::vector<std::uint64_t> samples_per_rank;  // Cascades, reverse sets and walks.
  std::uint64_t bytes = 0;                      // Sent and received by rank 0.
  std::uint64_t greedy_rounds = 0;              // Exchanges that found the picks of a cover,
  std::uint64_t greedy_bytes = 0;               // and their part of `bytes`.
};

class FLASHOVER_API Cluster {
 public:
  // Every rank of MPI_COMM_WORLD makes one. It starts MPI unless the program has, and its messages
  // never meet the program's own. Outside a job it has one rank. Throws Error if MPI is missing.
  Cluster();

  // On rank 0 it lets the others go. It ends MPI if it started it, and else must come before
  // MPI_Finalize. If a message has been lost it aborts the job, since ranks would wait for ever.
  ~Cluster();

  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;

  int rank() const;
  int size() const;
  int threads() const;  // This rank's cores, divided among the ranks of its host that share them.

  // For every rank but 0: works for the engines of rank 0 until that destroys its Cluster. `load`
  // must give the network that they have. What it throws, like any failure of the work, is thrown
  // on rank 0 and not here.
  void serve(const std::function<Network(Progress&)>& load, const EngineOptions& options = {});

  ClusterUsage usage() const;  // For rank 0.

 private:
  friend struct ClusterState;

  std::shared_ptr<ClusterState> state_;
};

}  // namespace flashover
