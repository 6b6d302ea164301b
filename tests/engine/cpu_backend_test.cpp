// The CPU backend gives, bit for bit, what plain loops over the sampling rules give: on every
// instruction set, and with any number of threads.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <set>

#include "backend/reverse_family.hpp"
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

TEST(CpuBackend, CascadesFollowTheRulesOnEveryInstructionSet) {
  const NodeSet seeds = {4, 0, 2};
  const SampleRange range{5, 270};  // More cascades than there are stamps.
  std::vector<Case> all = cases();
  // Long node ids leave few bits of a packed arc to its width, so that many draws come close.
  for (const Model model : kModels) all.push_back({{1 << 17, all.front().list.arcs}, {model}});
  for (const auto& [list, question] : all) {
    Engine reference(list, question);
    CascadeTally expected;
    for (std::uint64_t i = range.begin; i < range.end; ++i) {
      expected.add(plain_cascade(reference.diffusion, seeds, sample_of({3}, i).world).size());
    }
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      const InstructionSet only(target);
      for (const int threads : {1, 3}) {
        Engine engine(list, question, threads);
        EXPECT_EQ(engine.backend->cascades({&seeds, 1}, {3}, range, engine.progress).front(),
                  expected);
      }
    }
  }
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
