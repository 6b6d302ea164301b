#include "algorithms/entry_points.hpp"

namespace flashover {

void select_distance(Backend&, const AlgorithmOptions&, Progress&, Selection&) {
  throw Error("UNWRITTEN");
}
Scores rank_by_distance(Backend&, const AlgorithmOptions&, Progress&) { throw Error("UNWRITTEN"); }

}  // namespace flashover
