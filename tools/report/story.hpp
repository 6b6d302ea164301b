// All that a report tells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algorithms/profile.hpp"
#include "entry.hpp"

namespace flashover::report {

using cli::Entry;
using cli::Findings;

struct Setting {
  std::string name;
  std::string value;
};

struct Story {
  const Findings& findings;
  const Diffusion& diffusion;
  const Graph& graph;     // As read, where the diffusion's lacks the arcs of blocked nodes.
  std::string_view unit;  // As it follows a number: "nodes", "in value".

  // A plot of the curves needs none of these.
  CascadeProfile profile = {};  // Of the leader.
  std::string graph_path = {};
  std::string command_line = {};
  std::vector<Setting> settings = {};

  const Question& question() const { return diffusion.question(); }
  bool is_contest() const { return findings.entries.size() > 1; }
};

}  // namespace flashover::report
