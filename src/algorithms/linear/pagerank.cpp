#include "algorithms/entry_points.hpp"

namespace flashover {

void select_pagerank(Backend&, const AlgorithmOptions&, Progress&, Selection&) {
  throw Error("UNWRITTEN");
}
Scores rank_by_pagerank(Backend&, const AlgorithmOptions&, Progress&) { throw Error("UNWRITTEN"); }

}  // namespace flashover
