#include "backend/speed.hpp"

#include <algorithm>
#include <chrono>
#include <functional>
#include <numeric>

#include "backend/fixed_worlds.hpp"
#include "backend/iteration.hpp"
#include "backend/random_walks.hpp"
#include "backend/reverse_family.hpp"
#include "sampling/walk_tables.hpp"

namespace flashover {
namespace {

constexpr std::chrono::duration<double> kLeastTime(0.25);
constexpr NodeId kPicks = 50;
constexpr NodeId kMostCandidates = 4096;
constexpr std::uint64_t kCoveredSets = 1 << 14;
constexpr std::uint64_t kWorlds = 64;
constexpr std::uint32_t kHops = 5;
constexpr NodeId kWalkStarts = 1024;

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

double rate_of_gains(Backend& backend, Progress& progress) {
  const auto worlds = backend.new_fixed_worlds({}, {0, kWorlds});
  const NodeSet nodes = first_nodes(kPicks);
  return kPicks * kWorlds * rate_of([&](std::uint64_t batches) {
           while (batches-- > 0) worlds->gains(nodes, progress);
         });
}

double rate_of_sweeps(Backend& backend) {
  const auto iteration = backend.new_iteration();
  iteration->set_terms(
      std::vector<Iteration::Term>(backend.diffusion().graph().node_count(), {1, 0.85}));
  iteration->start({Iteration::Direction::kBackward});
  return rate_of([&](std::uint64_t sweeps) {
    while (sweeps-- > 0) iteration->sweep(0);
  });
}

double rate_of_walks(Backend& backend, Progress& progress) {
  const WalkTables tables(backend.diffusion(), kHops, kHops, progress);
  const auto walks = backend.new_random_walks();
  walks->load(tables);
  const NodeSet starts = first_nodes(kWalkStarts);
  return kWalkStarts * RandomWalks::kMostWalks * rate_of([&](std::uint64_t batches) {
           while (batches-- > 0) walks->sum_totals(starts, {}, RandomWalks::kMostWalks, progress);
         });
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
  speeds.push_back({"gains in a world", rate_of_gains(backend, progress)});
  speeds.push_back({"sweeps", rate_of_sweeps(backend)});
  speeds.push_back({"walks of 5 hops", rate_of_walks(backend, progress)});
  return speeds;
}

}  // namespace flashover
