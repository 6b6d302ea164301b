#include "backend/speed.hpp"
#include "backend/reverse_family.hpp"

#include <algorithm>
#include <chrono>
#include <functional>
#include <numeric>

namespace flashover {
namespace {

constexpr std::chrono::duration<double> kLeastTime(0.25);
constexpr NodeId kPicks = 50;
constexpr NodeId kMostCandidates = 4096;
constexpr std::uint64_t kCoveredSets = 1 << 14;

// Doubles the count until `work` takes long enough to time. The first call also makes the tables.
double rate_of(const std::function<void(std::uint64_t count)>& work) {
  work(1);
  for (std::uint64_t count = 1;; count *= 2) {
    const auto start = std::chrono::steady_clock::now();
    work(count);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    if (time >= kLeastTime) return static_cast<double>(count) / time.count();
  }
}

NodeSet first_nodes(NodeId count) {
  NodeSet nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

}  // namespace

std::vector<Speed> measure_speeds(Backend& backend, Progress& progress) {
  const std::vector<NodeSet> seed_sets = {first_nodes(kPicks)};
  const NodeSet candidates =
      first_nodes(std::min(kMostCandidates, backend.diffusion().graph().node_count()));
  const std::vector<Coverage> bonuses(candidates.size());
  const auto sample_family = [&](std::uint64_t sets) {
    auto family = backend.new_family(candidates, {});
    family->add({{}, sets}, {0, sets}, progress);
    return family;
  };

  std::vector<Speed> speeds;
  speeds.push_back({"cascades", rate_of([&](std::uint64_t runs) {
                      backend.cascades(seed_sets, {}, {0, runs}, progress);
                    })});
  speeds.push_back({"reverse sets", rate_of(sample_family)});
  const auto family = sample_family(kCoveredSets);
  speeds.push_back({"covers of 50 picks", rate_of([&](std::uint64_t covers) {
                      while (covers-- > 0) family->cover(bonuses, kPicks, progress);
                    })});
  family->start_dual();
  speeds.push_back({"dual steps", rate_of([&](std::uint64_t steps) {
                      while (steps-- > 0) family->step_dual(kOneSet / 16);
                    })});
  return speeds;
}

}  // namespace flashover
