#include "mpi/fingerprint.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include "flashover/error.hpp"

namespace flashover::mpi {
namespace {

std::uint64_t hash_of(const auto&... arrays) {
  std::uint64_t hash = 0;
  ((hash = XXH3_64bits_withSeed(arrays.data(), arrays.size_bytes(), hash)), ...);
  return hash;
}

std::uint64_t hash_of_names(const NodeNames::Arrays& names) {
  return hash_of(names.numbers, names.ends, names.letters);
}

[[noreturn]] void refuse(std::string_view difference) {
  throw InputError(fmt::format("its graph differs from that of rank 0: {}", difference));
}

}  // namespace

Fingerprint::Fingerprint(const Graph& graph)
    : nodes(graph.node_count()),
      arcs(graph.arc_count()),
      names_hash(hash_of_names(graph.names().arrays())),
      arcs_hash(hash_of(graph.out().offsets, graph.out().neighbours, graph.repeats())),
      weights_hash(hash_of(graph.out().weights)) {}

void Fingerprint::require_same_size(const Graph& graph) const {
  if (graph.node_count() == nodes) return;
  refuse(fmt::format("it has {} nodes, not {}", graph.node_count(), nodes));
}

void Fingerprint::require_same(const Graph& graph) const {
  require_same_size(graph);
  const Fingerprint other(graph);
  if (other.arcs != arcs) refuse(fmt::format("it has {} arcs, not {}", other.arcs, arcs));
  if (other.names_hash != names_hash) refuse("its nodes have other names");
  if (other.arcs_hash != arcs_hash) refuse("it has other arcs");
  if (other.weights_hash != weights_hash) refuse("its arcs have other weights");
}

}  // namespace flashover::mpi
