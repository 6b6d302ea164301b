#include "backend/drills.hpp"

#include <array>
#include <chrono>
#include <memory>
#include <numeric>

#include "backend/conformance.hpp"
#include "backend/fixed_worlds.hpp"
#include "backend/iteration.hpp"
#include "backend/random_walks.hpp"
#include "backend/reverse_family.hpp"
#include "sampling/walk_tables.hpp"

namespace flashover {
namespace {

constexpr std::chrono::duration<double> kLeastTime(0.25);
constexpr NodeId kPicks = 50;
constexpr NodeId kCandidates = Drill::kLeastNodes;
constexpr std::uint64_t kRuns = 64;
constexpr std::uint64_t kSets = 1 << 14;
constexpr std::uint32_t kHops = 5;

NodeSet first_nodes(NodeId count) {
  NodeSet nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

template <class Step>
Drill::Work repeating(Step step) {
  return [step = std::move(step)](std::uint64_t times) {
    while (times-- > 0) step();
  };
}

std::shared_ptr<ReverseFamily> sample_family(Backend& backend, std::uint64_t sets,
                                             Progress& progress) {
  std::shared_ptr family = backend.new_family(first_nodes(kCandidates), {});
  family->add({{}, sets}, {0, sets}, progress);
  return family;
}

Drill::Work cascades(Backend& backend, Progress& progress) {
  return [&, seed_sets = std::vector<NodeSet>{first_nodes(kPicks)}](std::uint64_t times) {
    backend.cascades(seed_sets, {}, {0, times * kRuns}, progress);
  };
}

Drill::Work reverse_sets(Backend& backend, Progress& progress) {
  return [&](std::uint64_t times) { sample_family(backend, times * kSets, progress); };
}

Drill::Work covers(Backend& backend, Progress& progress) {
  return repeating(
      [&progress, family = sample_family(backend, kSets, progress),
       bonuses = std::vector<Coverage>(kCandidates)] { family->cover(bonuses, kPicks, progress); });
}

Drill::Work dual_steps(Backend& backend, Progress& progress) {
  const auto family = sample_family(backend, kSets, progress);
  family->cover(std::vector<Coverage>(kCandidates), kPicks, progress);
  family->start_dual();
  return repeating([family] { family->step_dual(kOneSet / 16); });
}

Drill::Work gains(Backend& backend, Progress& progress) {
  const std::shared_ptr worlds = backend.new_fixed_worlds({}, {0, kRuns});
  return repeating(
      [&progress, worlds, nodes = first_nodes(kPicks)] { worlds->gains(nodes, progress); });
}

Drill::Work sweeps(Backend& backend, Progress& /*progress*/) {
  const std::shared_ptr iteration = backend.new_iteration();
  iteration->set_terms(
      std::vector<Iteration::Term>(backend.diffusion().graph().node_count(), {1, 0.85}));
  iteration->start({Iteration::Direction::kBackward});
  return repeating([iteration] { iteration->sweep(0); });
}

Drill::Work walks(Backend& backend, Progress& progress) {
  const auto tables = std::make_shared<WalkTables>(backend.diffusion(), kHops, kHops, progress);
  const std::shared_ptr walker = backend.new_random_walks();
  walker->load(*tables);
  return repeating([&progress, tables, walker, starts = first_nodes(kCandidates)] {
    walker->sum_totals(starts, {}, RandomWalks::kMostWalks, progress);
  });
}

constexpr std::array kDrills = {
    Drill{"cascades", kRuns, cascades},
    Drill{"reverse sets", kSets, reverse_sets},
    Drill{"covers of 50 picks", 1, covers},
    Drill{"dual steps", 1, dual_steps},
    Drill{"gains in a world", kPicks* kRuns, gains},
    Drill{"sweeps", 1, sweeps},
    Drill{"walks of 5 hops", kCandidates* RandomWalks::kMostWalks, walks},
};

}  // namespace

std::span<const Drill> drills() { return kDrills; }

Graph make_drill_graph(Model model) {
  return make_shaped_graph({Shape::kSkewed, 100'000, 1'000'000}, "indegree", model);
}

double rate_of(const Drill& drill, Backend& backend, Progress& progress) {
  const Drill::Work work = drill.prepare(backend, progress);
  for (std::uint64_t times = 1;; times *= 2) {
    const auto start = std::chrono::steady_clock::now();
    work(times);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    if (time >= kLeastTime) return static_cast<double>(times * drill.items) / time.count();
  }
}

}  // namespace flashover
