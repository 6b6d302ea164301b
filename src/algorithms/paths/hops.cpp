#include "algorithms/entry_points.hpp"

namespace flashover {

Scores rank_by_hops(Backend&, const AlgorithmOptions&, Progress&) { throw Error("UNWRITTEN"); }

}  // namespace flashover
