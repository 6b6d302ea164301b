// All that a report tells.
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "flashover/options.hpp"
#include "sampling/diffusion.hpp"

namespace flashover::report {

struct Story {
  const Comparison& comparison;
  const Diffusion& diffusion;
  const Graph& graph;     // As read, where the diffusion's lacks the arcs of blocked nodes.
  std::string_view unit;  // As it follows a number: "nodes", "in value".

  // A plot of the curves needs neither of these.
  CascadeProfile profile = {};  // Of the leader.
  ReportOptions origin = {};

  const Question& question() const { return diffusion.question(); }
  bool is_contest() const { return comparison.contenders.size() > 1; }

  // The contenders with a score, the highest spread first.
  std::vector<const Contender*> ranked() const {
    std::vector<const Contender*> scored;
    for (const Contender& one : comparison.contenders) {
      if (!one.failure) scored.push_back(&one);
    }
    std::ranges::sort(scored, {}, [](const Contender* one) {
      return std::pair(-one->score.difference.mean, one);
    });
    return scored;
  }
};

}  // namespace flashover::report
