#include "graph/sites.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "flashover/error.hpp"

namespace flashover {

Sites::Sites(NodeNames names, std::uint32_t horizon) : names_(std::move(names)), horizon_(horizon) {
  constexpr std::uint64_t kMostSites = std::numeric_limits<std::int32_t>::max();
  if (std::uint64_t{names_.size()} * horizon > kMostSites) {
    throw InputError(fmt::format("with {} nodes, the horizon can be {} at most", names_.size(),
                                 kMostSites / names_.size()));
  }
}

std::string Sites::name(NodeId site) const {
  if (horizon_ == 0) return names_.name(site);
  return fmt::format("{}@{}", names_.name(node_of(site)), step_of(site));
}

void check_ids(std::span<const NodeId> ids, NodeId count, std::string_view what) {
  if (ids.empty() || std::ranges::max(ids) < count) return;
  throw UsageError(fmt::format("the {} include number {}, and there are only {}", what,
                               std::ranges::max(ids), count));
}

}  // namespace flashover
