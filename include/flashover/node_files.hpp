// Node names, and the files that speak of nodes. Each path may be "-" for standard input.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flashover/marketing.hpp"
#include "flashover/network.hpp"

namespace flashover {

struct NamedSeeds {
  std::string name;
  NodeSet seeds;
};

// Between names and ids. A site is where a seed can go: a node, or under a horizon a node at a step
// from 1, written node@step. A node's id is that of its site at step 1. An unknown name is an
// InputError that names it.
class FLASHOVER_API SiteNames {
 public:
  explicit SiteNames(Network network, std::uint32_t horizon = 0);

  NodeId size() const;
  std::string name(NodeId site) const;
  NodeId id(std::string_view name) const;
  std::optional<NodeId> find(std::string_view name) const;

  NodeId node_of(NodeId site) const;
  std::uint32_t step_of(NodeId site) const;
  NodeId site_at(NodeId node, std::uint32_t step) const;

  // Lists come in the order of first mention, without repeats.

  // One name, or names between commas with CSV quoting.
  NodeSet parse_list(std::string_view text) const;

  // A file of such lines, or the JSON or CSV that `flashover select` or `rank` wrote.
  NodeSet read_list(const std::string& path, bool may_be_empty = false) const;

  // A file with one set a line. Each is named path:line.
  std::vector<NamedSeeds> read_sets(const std::string& path) const;

 private:
  Network network_;
  std::uint32_t horizon_;
};

// What is guessed about these files is added to `notes`.

// Lines `node amount`, for the members of Question. Unlisted nodes cost 1, and else get 0.
FLASHOVER_API std::vector<double> read_node_values(const std::string& path, const Network& network,
                                                   std::vector<std::string>* notes = nullptr);
FLASHOVER_API std::vector<double> read_costs(const std::string& path, const Network& network,
                                             std::vector<std::string>* notes = nullptr);
FLASHOVER_API std::vector<double> read_listen_probabilities(
    const std::string& path, const Network& network, std::vector<std::string>* notes = nullptr);

// Lines `action,node,rate`. Actions come in the order of their names.
FLASHOVER_API std::vector<Action> read_actions(const std::string& path, const Network& network,
                                               std::vector<std::string>* notes = nullptr);

}  // namespace flashover
