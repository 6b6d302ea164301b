#include "algorithms/entry_points.hpp"

namespace flashover {

void select_linear(Backend&, const AlgorithmOptions&, Progress&, Selection&) {
  throw Error("UNWRITTEN");
}
std::vector<double> spread_by_linear(Backend&, std::span<const NodeSet>, const AlgorithmOptions&,
                                     Progress&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover
