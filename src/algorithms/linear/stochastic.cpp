#include "algorithms/entry_points.hpp"

namespace flashover {

std::vector<double> spread_by_stochastic(Backend&, std::span<const NodeSet>,
                                         const AlgorithmOptions&, Progress&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover
