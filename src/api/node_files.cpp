#include "flashover/node_files.hpp"

#include <fmt/core.h>

#include "api/network_data.hpp"
#include "io/node_finder.hpp"
#include "io/node_list.hpp"
#include "io/node_table.hpp"
#include "text/escape.hpp"
#include "text/option_values.hpp"

namespace flashover {
namespace {

const NodeNames& names_of(const Network& network) {
  return NetworkData::of(network).loaded.graph.names();
}

Sites sites_of(const Network& network, std::uint32_t horizon) {
  return {names_of(network), horizon};
}

// `site` must be one of them.
Sites sites_with(NodeId site, const Network& network, std::uint32_t horizon) {
  Sites sites = sites_of(network, horizon);
  check_ids({&site, 1}, sites.size(), "sites");
  return sites;
}

std::vector<double> read_amounts(const std::string& path, const Network& network,
                                 const AmountKind& kind, std::vector<std::string>* notes) {
  Progress unwatched;
  std::vector<std::string> unheard;
  return read_node_amounts(read_bytes(path, unwatched), names_of(network), kind,
                           notes != nullptr ? *notes : unheard);
}

}  // namespace

SiteNames::SiteNames(Network network, std::uint32_t horizon)
    : network_(std::move(network)), horizon_(horizon) {
  size();  // Refuses a horizon with too many sites.
}

NodeId SiteNames::size() const { return sites_of(network_, horizon_).size(); }

std::string SiteNames::name(NodeId site) const {
  return sites_with(site, network_, horizon_).name(site);
}

NodeId SiteNames::id(std::string_view name) const {
  const NodeFinder finder(sites_of(network_, horizon_));
  if (const auto site = finder.find(name)) return *site;
  throw InputError(printable(finder.complaint(name)));
}

std::optional<NodeId> SiteNames::find(std::string_view name) const {
  return NodeFinder(sites_of(network_, horizon_)).find(name);
}

NodeId SiteNames::node_of(NodeId site) const {
  return sites_with(site, network_, horizon_).node_of(site);
}

std::uint32_t SiteNames::step_of(NodeId site) const {
  return sites_with(site, network_, horizon_).step_of(site);
}

NodeId SiteNames::site_at(NodeId node, std::uint32_t step) const {
  check_ids({&node, 1}, network_.node_count(), "nodes");
  const std::uint32_t last = std::max(horizon_, 1U);
  if (step < 1 || step > last) {
    throw InputError(fmt::format("the step is {}, and must be from 1 to {}", step, last));
  }
  return sites_of(network_, horizon_).site_at(node, step);
}

NodeSet SiteNames::parse_list(std::string_view text) const {
  return parse_node_list(text, sites_of(network_, horizon_));
}

NodeSet SiteNames::read_list(const std::string& path, bool may_be_empty) const {
  return read_node_list(path, sites_of(network_, horizon_),
                        may_be_empty ? IfEmpty::kAccept : IfEmpty::kRefuse);
}

std::vector<NamedSeeds> SiteNames::read_sets(const std::string& path) const {
  std::vector<NamedSeeds> sets;
  for (auto& [line, nodes] : read_seed_sets(path, sites_of(network_, horizon_))) {
    sets.push_back({fmt::format("{}:{}", path, line), std::move(nodes)});
  }
  return sets;
}

std::vector<double> read_node_values(const std::string& path, const Network& network,
                                     std::vector<std::string>* notes) {
  return read_amounts(path, network, {"value", 0, kUnbounded}, notes);
}

std::vector<double> read_costs(const std::string& path, const Network& network,
                               std::vector<std::string>* notes) {
  return read_amounts(path, network, {"cost", 1, kUnbounded}, notes);
}

std::vector<double> read_listen_probabilities(const std::string& path, const Network& network,
                                              std::vector<std::string>* notes) {
  return read_amounts(path, network, {"listen probability", 0, 1}, notes);
}

std::vector<Action> read_actions(const std::string& path, const Network& network,
                                 std::vector<std::string>* notes) {
  Progress unwatched;
  std::vector<std::string> unheard;
  return read_actions(read_bytes(path, unwatched), names_of(network),
                      notes != nullptr ? *notes : unheard);
}

}  // namespace flashover
