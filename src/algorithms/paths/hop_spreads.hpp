// Each node's spread within T hops before any seed is taken, which is where IMT starts.
//
// Up to four hops it is exact from the start. Beyond, a node has an upper bound until it is
// settled: by random walks, or by listing its paths if nothing may be pruned. Few nodes ever need
// that.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algorithms/paths/long_paths.hpp"
#include "algorithms/paths/path_lister.hpp"

namespace flashover {

class HopSpreads {
 public:
  HopSpreads(Backend& backend, const AlgorithmOptions& options, const PathSteps& out,
             Progress& progress);

  double operator[](NodeId node) const { return spreads_[node]; }

  // How many nodes are worth settling at once.
  std::size_t batch() const;

  // No spread rises by this.
  void settle(std::span<const NodeId> nodes);

 private:
  const Diffusion& diffusion_;
  const PathSteps& out_;
  Progress& progress_;
  std::uint32_t hops_;
  std::vector<double> spreads_;

  // Only beyond four hops, and then one of the last two.
  std::vector<double> short_paths_;
  std::vector<bool> is_settled_;
  std::optional<LongPaths> long_paths_;
  std::vector<PathLister> searches_;
};

}  // namespace flashover
