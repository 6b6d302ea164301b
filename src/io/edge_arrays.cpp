#include "io/edge_arrays.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/limits.hpp"
#include "io/name_checks.hpp"
#include "io/name_order.hpp"
#include "io/network.hpp"
#include "support/parallel.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

void check_lengths(const EdgeArrays& arrays) {
  const std::size_t edges = arrays.sources.size();
  if (arrays.targets.size() != edges) {
    throw UsageError(
        fmt::format("there are {} sources and {} targets", edges, arrays.targets.size()));
  }
  if (!arrays.weights.empty() && arrays.weights.size() != edges) {
    throw UsageError(
        fmt::format("there are {} edges and {} weights", edges, arrays.weights.size()));
  }
  if (!arrays.names.empty() && arrays.node_count && *arrays.node_count != arrays.names.size()) {
    throw UsageError(
        fmt::format("there are {} nodes and {} names", *arrays.node_count, arrays.names.size()));
  }
}

NodeId node_count_of(const EdgeArrays& arrays) {
  const std::uint64_t used = arrays.sources.empty()
                                 ? 0
                                 : std::uint64_t{1} + std::max(std::ranges::max(arrays.sources),
                                                               std::ranges::max(arrays.targets));
  const std::uint64_t count = !arrays.names.empty() ? arrays.names.size()
                              : arrays.node_count   ? *arrays.node_count
                                                    : used;
  if (used > count) {
    throw InputError(
        fmt::format("an edge has node number {}, and there are only {}", used - 1, count));
  }
  if (count == 0) throw InputError("the graph has no nodes and no edges");
  if (count > kMaxNodes) {
    throw InputError(fmt::format("{} nodes are more than the limit of {}", count, kMaxNodes));
  }
  return static_cast<NodeId>(count);
}

void name_nodes(std::span<const std::string> names, EdgeList& list, int threads) {
  NameTable table(names.size_bytes());
  Buffer<Edge> renamed(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string& name = names[i];
    if (name.empty() || name.size() > kMaxNameBytes || !is_writable_name(name)) {
      throw InputError(printable(fmt::format(
          "{} cannot name a node: a name is UTF-8 of 1 to {} bytes, without NUL or carriage return",
          excerpt(name), kMaxNameBytes)));
    }
    const NameKey key = table.key_of(name);
    renamed[i] = {key, key};
  }
  list.names = resolve_names(std::move(table), {renamed}, threads).names;
  std::vector<bool> is_taken(list.names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (is_taken[renamed[i].source]) {
      throw InputError(printable("a second node has the name " + excerpt(names[i])));
    }
    is_taken[renamed[i].source] = true;
  }
  for (Edge& edge : list.edges) edge = {renamed[edge.source].source, renamed[edge.target].source};
}

// A self loop is dropped, so its weight may be anything, as on a matrix's diagonal.
Buffer<double> checked_weights(const EdgeArrays& arrays, const WeightRule& rule) {
  Buffer<double> values(arrays.weights.begin(), arrays.weights.end());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (arrays.sources[i] == arrays.targets[i]) values[i] = 0;
    if (values[i] >= 0 && values[i] <= kMaxValue) continue;
    if (values[i] < 0 && !rule.uses_values()) return {};
    throw InputError(fmt::format("edge number {} has the weight {}, which must be from 0 to {}", i,
                                 values[i], kMaxValue));
  }
  return values;
}

}  // namespace

EdgeList copy_edges(const EdgeArrays& arrays, const LoadOptions& options) {
  check_lengths(arrays);
  const NodeId nodes = node_count_of(arrays);
  require_graph_memory(nodes, arrays.sources.size(), "a graph of " + counted(nodes, "node"));
  EdgeList list;
  list.values = checked_weights(arrays, requested_rule(options));
  list.edges.resize(arrays.sources.size());
  for (std::size_t i = 0; i < list.edges.size(); ++i) {
    list.edges[i] = {arrays.sources[i], arrays.targets[i]};
  }
  if (arrays.names.empty()) {
    list.names = NodeNames::numbered(nodes);
  } else {
    name_nodes(arrays.names, list, thread_count(options.threads));
  }
  return list;
}

}  // namespace flashover
