#include "algorithms/entry_points.hpp"

namespace flashover {

void select_random(Backend&, const AlgorithmOptions&, Progress&, Selection&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover
