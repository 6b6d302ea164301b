// How ranks make sure that they hold the same graph.
#pragma once

#include "graph/graph.hpp"

namespace flashover::mpi {

struct Fingerprint {
  explicit Fingerprint(const Graph& graph);

  // Each throws an InputError that says how `graph` differs from that of rank 0, which this is of.
  void require_same_size(const Graph& graph) const;
  void require_same(const Graph& graph) const;

  std::uint64_t nodes;
  std::uint64_t arcs;
  std::uint64_t names_hash;
  std::uint64_t arcs_hash;
  std::uint64_t weights_hash;
};

}  // namespace flashover::mpi
