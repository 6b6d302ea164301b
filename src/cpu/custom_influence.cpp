#include "cpu/custom_influence.hpp"

#include <limits>
#include <vector>

namespace flashover::cpu {
namespace {

// Lists each node's active in-neighbours in the place that its row has among the in-arcs.
class CustomInfluence final : public Influence {
  static constexpr NodeId kAdopted = std::numeric_limits<NodeId>::max();

 public:
  CustomInfluence(const Graph& graph, const CustomRule& rule)
      : graph_(graph), rule_(rule), heard_from_(graph.arc_count()), heard_(graph.node_count()) {}

  std::span<const NodeId> exert(std::span<const NodeId> sources, World world) override {
    won_.clear();
    for (const NodeId source : sources) {
      for (const NodeId target : graph_.out().neighbours_of(source)) {
        NodeId& count = heard_[target];
        if (count == kAdopted) continue;
        if (count == 0) touched_.push_back(target);
        NodeId* const active = heard_from_.data() + graph_.in().offsets[target];
        active[count++] = source;
        if (!rule_.adopts(target, {active, count}, world)) continue;
        count = kAdopted;
        won_.push_back(target);
      }
    }
    return won_;
  }

  void forget() override {
    for (const NodeId node : touched_) heard_[node] = 0;
    touched_.clear();
  }

 private:
  const Graph& graph_;
  const CustomRule& rule_;
  std::vector<NodeId> heard_from_;
  std::vector<NodeId> heard_;  // By node: the length of its list, or kAdopted.
  NodeSet touched_;
  NodeSet won_;
};

}  // namespace

std::unique_ptr<Influence> make_custom_influence(const Graph& graph, const CustomRule& rule) {
  return std::make_unique<CustomInfluence>(graph, rule);
}

}  // namespace flashover::cpu
