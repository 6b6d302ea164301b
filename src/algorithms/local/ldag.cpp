#include "algorithms/entry_points.hpp"

namespace flashover {

void select_ldag(Backend&, const AlgorithmOptions&, Progress&, Selection&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover
