// The CPU backend gives, bit for bit, what plain loops over the sampling rules give: on every
// instruction set, and with any number of threads.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <array>
#include <set>
#include <thread>

#include "backend/reverse_family.hpp"
#include "cpu/cascade_batch.hpp"
#include "engine/engine.hpp"
#include "sampling/reverse_tables.hpp"

namespace flashover::test {
namespace {

using Nodes = std::set<NodeId>;

// Breadth-first search, where `visit(node, add)` calls add() for each node that `node` leads to.
template <class Visit>
Nodes closure(Nodes nodes, std::uint32_t steps, Visit visit) {
  for (Nodes frontier = nodes; steps > 0 && !frontier.empty(); --steps) {
    Nodes next;
    for (const NodeId node : frontier) {
      visit(node, [&](NodeId reached) {
        if (nodes.insert(reached).second) next.insert(reached);
      });
    }
    frontier = next;
  }
  return nodes;
}

Nodes plain_cascade(Diffusion& diffusion, const NodeSet& seeds, World world) {
  const ForwardView view = diffusion.forward();
  const Question& question = diffusion.question();
  return closure(
      {seeds.begin(), seeds.end()}, question.deadline,
      [&, is_ic = question.model == kIc](NodeId u, auto add) {
        for (ArcId arc = view.offsets[u]; arc < view.offsets[u + 1]; ++arc) {
          const auto position = static_cast<std::uint32_t>(arc - view.offsets[u]);
          if (is_ic ? is_live_ic(world_at(world, u), position, view.widths[arc])
                    : is_live_lt(world, view.targets[arc], view.lows[arc], view.widths[arc])) {
            add(view.targets[arc]);
          }
        }
      });
}

Nodes plain_reverse_set(Diffusion& diffusion, const ReversePass& pass, std::uint64_t index) {
  const ReverseView view = diffusion.reverse().view();
  const Sample sample = sample_of(pass.stream, index);
  const NodeId root = root_of(view, root_place(pass, index, sample.spare_bits));
  return closure({root}, diffusion.question().deadline, [&](NodeId v, auto add) {
    const World at = world_at(sample.world, v);
    const Probability drawn = v == root ? root_draw(view, v, at) : member_draw(at);
    for (std::uint32_t trial = 0; trial < trial_count(view, view.nodes[v], drawn); ++trial) {
      add(trial_source(view, trial_arc(view, view.nodes[v], at, trial), at, trial));
    }
  });
}

// While it lives, the engine uses this instruction set, and failures name it.
struct InstructionSet {
  explicit InstructionSet(std::int64_t target)
      : trace(__FILE__, __LINE__, hwy::TargetName(target)) {
    hwy::SetSupportedTargetsForTest(target);
  }
  ~InstructionSet() { hwy::SetSupportedTargetsForTest(0); }

  testing::ScopedTrace trace;
};

struct Case {
  ArcList list;
  Question question;
};

// Hubs span many vectors, and the strong graph's levels many blocks.
std::vector<Case> cases() {
  const ArcList uneven = random_arcs(700, 5000, 2);
  return {{uneven, {kIc}},
          {uneven, {kLt}},
          {uneven, {kLt, 2}},
          {with_indegree_weights(uneven), {kIc, 3}},
          {with_indegree_weights(uneven), {kLt}},
          {with_constant_weights(uneven, 0.7), {kIc}},
          {star(1000), {kIc}},
          {{5, {}}, {kLt}}};
}

constexpr Stream kStream = {3};

CascadeTally plain_tally(const Case& of, const NodeSet& seeds, SampleRange range) {
  Engine engine(of.list, of.question);
  CascadeTally tally;
  for (std::uint64_t i = range.begin; i < range.end; ++i) {
    std::uint64_t value = 0;
    for (const NodeId node : plain_cascade(engine.diffusion, seeds, sample_of(kStream, i).world)) {
      value += engine.diffusion.values().units_of(node);
    }
    tally.add(value);
  }
  return tally;
}

std::vector<Case> forward_cases() {
  std::vector<Case> all = cases();
  const ArcList uneven = all.front().list;
  all.push_back({uneven, {.model = Model::kListenOnce, .listen_probabilities = {0.4}}});
  all.push_back({uneven, {kIc, 0}});
  all.push_back({with_constant_weights(random_arcs(100, 6000, 3), 0.2), {kIc}});  // It saturates.
  all.push_back({chain(300, 0.99), {kLt}});

  Case valued = {uneven, {kIc, 4}};
  for (NodeId v = 0; v < uneven.nodes; ++v) valued.question.values.push_back(v % 7 * 0.25);
  all.push_back(valued);

  Case extreme = {uneven, {kIc}};
  for (Arc& arc : extreme.list.arcs) arc.weight = std::array{0.0, 1.0, 0.0, 0.1}[arc.target % 4];
  all.push_back(extreme);
  return all;
}

TEST(CpuBackend, WalkedCascadesFollowTheRulesOnEveryInstructionSet) {
  const NodeSet seeds = {4, 0, 2};
  const SampleRange range{5, 65};  // Too few for a batch.
  std::vector<Case> all = forward_cases();
  // Long node ids leave few bits of a packed arc to its width, so that many draws come close.
  for (const Model model : kModels) all.push_back({{1 << 20, all.front().list.arcs}, {model}});
  for (const Case& one : all) {
    const CascadeTally expected = plain_tally(one, seeds, range);
    Engine engine(one.list, one.question);
    int threads = 0;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      const InstructionSet only(target);
      const auto backend = make_cpu_backend(engine.diffusion, ++threads);
      EXPECT_EQ(backend->cascades({&seeds, 1}, kStream, range, engine.progress).front(), expected);
    }
  }
}

TEST(CpuBackend, BatchesOfCascadesFollowTheRulesOnEveryInstructionSet) {
  for (const Case& one : forward_cases()) {
    Engine engine(one.list, one.question);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      const InstructionSet only(target);
      const auto batch = cpu::make_cascade_batch(engine.diffusion, engine.diffusion.forward());
      const std::vector<std::pair<NodeSet, SampleRange>> runs = {
          {{4, 0, 2, 0}, {5, 5 + cpu::batch_worlds()}},
          {{}, {0, 9}},
          {{1}, {7, 30}},
          {{0}, {2, 3}}};
      for (const auto& [seeds, range] : runs) {
        EXPECT_EQ(batch->run(seeds, kStream, range, engine.progress),
                  plain_tally(one, seeds, range));
      }
    }
  }
}

TEST(CpuBackend, TalliesSetsWithLargeAndSmallCascadesTogether) {
  Case one = {with_constant_weights(random_arcs(200, 1200, 5), 0.4), {kIc}};
  one.list.nodes += 1;  // The last has no arcs.
  const std::vector<NodeSet> sets = {{200}, {0, 1, 2}, {}, {3, 9}, {200}};
  const SampleRange range{11, 1200};
  std::vector<CascadeTally> expected(sets.size());
  for (std::size_t i = 0; i < sets.size(); ++i) expected[i] = plain_tally(one, sets[i], range);
  for (const int threads : {1, 2, 7}) {
    Engine engine(one.list, one.question, threads);
    EXPECT_EQ(engine.backend->cascades(sets, kStream, range, engine.progress), expected);
    EXPECT_EQ(engine.progress.snapshot().done, sets.size() * range.size());
  }
}

TEST(CpuBackend, StaysUsableWhenCancelledWithinABatch) {
  const Case one = {with_constant_weights(random_arcs(300, 2000, 1), 0.5), {kIc}};
  const NodeSet seeds = {1, 2};
  Engine engine(one.list, one.question, 2);
  Progress endless;
  const std::jthread canceller([&] {
    while (endless.snapshot().done < 5000) std::this_thread::yield();
    endless.cancel();
  });
  EXPECT_THROW(engine.backend->cascades({&seeds, 1}, {}, {0, 1ULL << 40}, endless), Interrupted);
  EXPECT_EQ(engine.backend->cascades({&seeds, 1}, kStream, {0, 600}, engine.progress).front(),
            plain_tally(one, seeds, {0, 600}));
}

// A family and the plain list of the same sets.
struct FamilyPair {
  FamilyPair(const Case& of, int threads) : engine(of.list, of.question, threads) {
    for (NodeId v = 0; v < of.list.nodes; ++v) {
      if (v % 3 != 1) candidates.push_back(v);
    }
    family = engine.backend->new_family(candidates, {kSentinel});
    for (const SampleRange range : {SampleRange{0, 7}, SampleRange{7, pass.size}}) {
      family->add(pass, range, engine.progress);
    }
    for (std::uint64_t i = 0; i < pass.size; ++i) {
      Nodes set = plain_reverse_set(engine.diffusion, pass, i);
      if (!set.contains(kSentinel)) sets.push_back(std::move(set));
    }
  }

  static constexpr NodeId kSentinel = 4;
  ReversePass pass{{9, Stream::Purpose::kSelection}, 333};
  Engine engine;
  NodeSet candidates;
  std::unique_ptr<ReverseFamily> family;
  std::vector<Nodes> sets;  // Those without the sentinel.
};

TEST(CpuBackend, ReverseSetsFollowTheRulesOnEveryInstructionSet) {
  for (const Case& one : cases()) {
    int threads = 0;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      const InstructionSet only(target);
      FamilyPair pair(one, ++threads);
      std::vector<std::uint32_t> counts(one.list.nodes);
      for (const Nodes& set : pair.sets) {
        for (const NodeId v : set) ++counts[v];
      }
      const std::uint64_t stopped = pair.pass.size - pair.sets.size();
      EXPECT_TRUE(std::ranges::equal(pair.family->set_counts(), counts));
      EXPECT_EQ(pair.family->stopped_sets(), stopped);
      EXPECT_EQ(pair.engine.backend->count_hits({FamilyPair::kSentinel}, pair.pass,
                                                {0, pair.pass.size}, pair.engine.progress),
                stopped);
    }
  }
}

Coverage bonus_of(NodeId node) { return node % 4 * kOneSet / 4; }

Coverage coverage_of(const std::vector<Nodes>& sets, const NodeSet& nodes) {
  Coverage coverage = 0;
  for (const NodeId v : nodes) coverage += bonus_of(v);
  for (const Nodes& set : sets) {
    coverage += std::ranges::any_of(nodes, [&](NodeId v) { return set.contains(v); }) ? kOneSet : 0;
  }
  return coverage;
}

std::vector<Pick> cover(FamilyPair& pair, NodeId count) {
  std::vector<Coverage> bonuses;
  for (const NodeId v : pair.candidates) bonuses.push_back(bonus_of(v));
  return pair.family->cover(bonuses, count, pair.engine.progress);
}

TEST(CpuBackend, LazyCoverEqualsPlainGreedy) {
  for (const Case& one :
       {Case{random_arcs(30, 90, 4), {kIc}}, Case{random_arcs(30, 90, 4), {kLt}}}) {
    FamilyPair pair(one, 2);
    NodeSet picked;
    for (const Pick& pick : cover(pair, static_cast<NodeId>(pair.candidates.size()))) {
      const Coverage before = coverage_of(pair.sets, picked);
      std::optional<Pick> best;
      for (const NodeId v : pair.candidates) {
        if (std::ranges::count(picked, v) > 0) continue;
        picked.push_back(v);
        const Coverage gain = coverage_of(pair.sets, picked) - before;
        picked.pop_back();
        if (!best || gain > best->gain) best = {v, gain};
      }
      ASSERT_EQ(pick, best);
      picked.push_back(pick.node);
    }
    EXPECT_EQ(picked.size(), pair.candidates.size());
  }
}

TEST(CpuBackend, EveryDualPointBoundsTheBestPair) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    FamilyPair pair({with_constant_weights(random_arcs(18, 50, seed), 0.35), {kIc}}, 2);
    Coverage best = 0;
    for (const NodeId a : pair.candidates) {
      for (const NodeId b : pair.candidates) {
        if (a < b) best = std::max(best, coverage_of(pair.sets, {a, b}));
      }
    }
    cover(pair, 2);
    Coverage least = pair.family->start_dual().bound;
    for (Coverage step = 1; step <= 60; ++step) {
      least = std::min(least, pair.family->step_dual(kOneSet / (step + 1)).bound);
    }
    EXPECT_GE(least, best);
    EXPECT_LE(least, best + best / 10);
  }
}

TEST(CpuBackend, StopsWhenCancelledAndStaysUsable) {
  Engine engine(random_arcs(300, 2000, 1), {}, 2);
  const NodeSet seeds = {1, 2};
  const ReversePass pass({}, 5000);
  const std::uint64_t hits = engine.backend->count_hits(seeds, pass, {0, 5000}, engine.progress);
  Progress cancelled;
  cancelled.cancel();
  EXPECT_THROW(engine.backend->cascades({&seeds, 1}, {}, {0, 1ULL << 40}, cancelled), Interrupted);
  EXPECT_THROW(engine.backend->count_hits({0}, pass, {0, 5000}, cancelled), Interrupted);
  EXPECT_EQ(engine.backend->count_hits(seeds, pass, {0, 5000}, engine.progress), hits);
}

}  // namespace
}  // namespace flashover::test
