#include "algorithms/top_nodes.hpp"

#include <algorithm>

namespace flashover {

void take_top(const Diffusion& diffusion, const Scores& scores, NodeId count,
              Selection& selection) {
  const std::vector<double>& score = scores.by_node;
  const auto is_better = [&](NodeId a, NodeId b) {
    if (score[a] == score[b]) return a < b;
    return (score[a] < score[b]) == scores.lower_is_better;
  };
  NodeSet nodes = diffusion.eligible_sites();
  if (count < nodes.size()) {
    std::nth_element(nodes.begin(), nodes.begin() + count, nodes.end(), is_better);
    nodes.resize(count);
  }
  std::sort(nodes.begin(), nodes.end(), is_better);
  for (const NodeId node : nodes) selection.seeds.push_back({node, score[node]});
  selection.notes.insert(selection.notes.end(), scores.notes.begin(), scores.notes.end());
}

}  // namespace flashover
