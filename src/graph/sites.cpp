#include "graph/sites.hpp"

#include <fmt/core.h>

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

std::optional<NodeId> Sites::find(std::string_view name) const {
  const std::size_t at = name.rfind('@');
  if (horizon_ == 0 || at == std::string_view::npos || !is_integer(name.substr(at + 1))) {
    return names_.find(name);
  }
  const auto node = names_.find(name.substr(0, at));
  if (!node) return names_.find(name);
  const std::uint32_t step = plain_number(name.substr(at + 1)).value_or(0);
  if (step < 1 || step > horizon_) {
    throw InputError(
        fmt::format("the step of '{}' is not from 1 to the horizon, {}", name, horizon_));
  }
  return site_at(*node, step);
}

}  // namespace flashover
