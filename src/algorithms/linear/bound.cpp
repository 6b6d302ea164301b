#include "algorithms/entry_points.hpp"

namespace flashover {

void select_bound(Backend&, const AlgorithmOptions&, Progress&, Selection&) {
  throw Error("UNWRITTEN");
}
std::vector<double> spread_by_group_pagerank(Backend&, std::span<const NodeSet>,
                                             const AlgorithmOptions&, Progress&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover
