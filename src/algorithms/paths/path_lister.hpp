// Lists the simple paths from a node whose weight stays above a threshold, depth first (the
// Backtrack of Goyal, Lu and Lakshmanan, ICDM 2011). The stack is explicit, so a path may be as
// long as the graph.
#pragma once

#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "flashover/progress.hpp"
#include "sampling/diffusion.hpp"

namespace flashover {

struct PathStep {
  NodeId node;
  Probability weight;
  Probability onward;  // The heaviest step from `node`, but for the one straight back.
};

// The arcs of one direction with each row heaviest first, so that a search reads only the arcs that
// it can take. Most paths cannot be extended at all, which `onward` tells without reading a row.
class PathSteps {
 public:
  PathSteps(const Adjacency& arcs, int threads, Progress& progress);

  std::span<const PathStep> from(NodeId v) const {
    return {steps_.data() + offsets_[v], steps_.data() + offsets_[v + 1]};
  }

  ArcId number_of(const PathStep& step) const { return &step - steps_.data(); }

 private:
  std::span<const ArcId> offsets_;
  Buffer<PathStep> steps_;
};

// For one thread. It is of no further use after an exception.
class alignas(64) PathLister {
 public:
  static constexpr std::uint32_t kAnyLength = std::numeric_limits<std::uint32_t>::max();

  struct Ignore {
    void operator()(auto... /*arguments*/) const {}
  };

  PathLister(const Diffusion& diffusion, double prune, Progress& progress);

  bool keeps(double weight) const { return weight >= least_; }

  // No path enters a closed node. A node is also closed while it is on a path being followed.
  void close(NodeId node) { gates_[node] = Gate::kClosed; }
  void open(NodeId node) { gates_[node] = Gate::kOpen; }
  bool is_closed(NodeId node) const { return gates_[node] == Gate::kClosed; }

  // Goes through the paths of 1 to `hops` arcs from `root`, which may be closed, with their weights
  // times `weight`. Before a path's extensions it calls arrive(last step, weight, arcs), which says
  // what the path is worth, and after them leave(last node, worth with all extensions). Returns the
  // worth of all. `arrive` may start another search, which then avoids this path.
  template <class Arrive, class Leave = Ignore>
  double follow(const PathSteps& steps, NodeId root, double weight, std::uint32_t hops,
                Arrive arrive, Leave leave = {});

  // The same without sums: arrive(last node, weight, arcs) returns nothing.
  template <class Arrive, class Leave = Ignore>
  void visit(const PathSteps& steps, NodeId root, std::uint32_t hops, Arrive arrive,
             Leave leave = {}) {
    const auto worthless = [&](const PathStep& step, double weight, std::uint32_t arcs) {
      arrive(step.node, weight, arcs);
      return 0.0;
    };
    follow(steps, root, 1, hops, worthless, leave);
  }

  // The sum over the paths of 0 to `hops` arcs of the weight times the value of the last node.
  double spread(const PathSteps& steps, NodeId root, std::uint32_t hops);

 private:
  enum class Gate : std::uint8_t { kOpen, kClosed };

  struct Frame {
    const PathStep* next;
    const PathStep* end;
    double weight;
    double worth;
    NodeId node;
  };

  const NodeValues& values_;
  Progress& progress_;
  double least_;
  std::vector<Gate> gates_;
  std::vector<Frame> stack_;
};

template <class Arrive, class Leave>
double PathLister::follow(const PathSteps& steps, NodeId root, double weight, std::uint32_t hops,
                          Arrive arrive, Leave leave) {
  if (hops == 0) return 0;
  const double least = least_;
  Gate* const gates = gates_.data();
  const auto frame_at = [&](NodeId node, double path_weight, double worth) {
    const std::span<const PathStep> row = steps.from(node);
    return Frame{row.data(), row.data() + row.size(), path_weight, worth, node};
  };

  const Gate root_gate = std::exchange(gates[root], Gate::kClosed);
  Frame at = frame_at(root, weight, 0);
  for (std::uint32_t arcs = 1;; --arcs) {
    while (at.next != at.end) {
      const PathStep& step = *at.next++;
      const double extended = at.weight * as_fraction(step.weight);
      if (extended < least) break;
      if (gates[step.node] == Gate::kClosed) continue;
      gates[step.node] = Gate::kClosed;
      const double worth = arrive(step, extended, arcs);
      if (arcs < hops && extended * as_fraction(step.onward) >= least) {
        progress_.check();
        stack_.push_back(std::exchange(at, frame_at(step.node, extended, worth)));
        ++arcs;
      } else {
        gates[step.node] = Gate::kOpen;
        leave(step.node, worth);
        at.worth += worth;
      }
    }
    if (arcs == 1) break;
    const double worth = at.worth;
    gates[at.node] = Gate::kOpen;
    leave(at.node, worth);
    at = stack_.back();
    stack_.pop_back();
    at.worth += worth;
  }
  gates[root] = root_gate;
  return at.worth;
}

}  // namespace flashover
