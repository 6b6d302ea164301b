#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "algorithms/linear/settle.hpp"
#include "backend/conformance.hpp"
#include "dense.hpp"

namespace flashover::test {
namespace {

using enum Iteration::Direction;
using enum Iteration::Rule;

Vector dense_targets(const Matrix& w, const Iteration::Setup& setup,
                     const std::vector<Iteration::Term>& terms, const Vector& cells) {
  Vector targets(cells.size());
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const std::size_t v = cell / setup.width;
    double sum = 0;
    double missed = 1;
    for (std::size_t u = 0; u < w.size(); ++u) {
      const double weight = setup.direction == kForward ? w[u][v] : w[v][u];
      sum += weight * cells[u * setup.width + cell % setup.width];
      missed *= 1 - weight * cells[u * setup.width + cell % setup.width];
    }
    targets[cell] = terms[v].base + terms[v].gate * (setup.rule == kSum ? sum : 1 - missed);
  }
  for (const auto& [cell, amount, is_pinned] : setup.inputs) {
    targets[cell] = amount + (is_pinned ? 0 : targets[cell]);
  }
  return targets;
}

void expect_dense_sweeps(Engine& engine, Iteration& iteration, Iteration::Setup setup) {
  const Matrix w = weights_of(engine.diffusion);
  std::vector<Iteration::Term> terms(w.size());
  for (NodeId v = 0; v < w.size(); ++v) terms[v] = {0.01 * (v % 5), 0.2 * (v % 4)};
  Vector cells(w.size() * setup.width);
  for (NodeId cell = 0; cell < cells.size(); ++cell) cells[cell] = 0.1 * (cell % 7);
  const std::vector<Iteration::Input> inputs = {{1, 0.5, true}, {cells.size() - 1, 0.25, false}};
  setup.inputs = inputs;
  setup.guess = cells;
  iteration.set_terms(terms);
  iteration.start(setup);

  Vector older = cells;
  for (const double momentum : {0.1, 0.0, 0.3}) {
    const Vector targets = dense_targets(w, setup, terms, cells);
    double distance = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      distance = std::max(distance, std::abs(targets[i] - cells[i]));
      older[i] = targets[i] + momentum * (targets[i] - older[i]);
    }
    cells.swap(older);
    EXPECT_NEAR(iteration.sweep(momentum), distance, 1e-12);
  }
  const Vector found = iteration.read_all();
  for (std::size_t i = 0; i < cells.size(); ++i) ASSERT_NEAR(found[i], cells[i], 1e-12) << i;
  EXPECT_EQ(iteration.read(NodeSet{9, 2}).back(), found[3 * setup.width - 1]);
}

TEST(Iteration, SweepsAsDefined) {
  for (const ArcList& list : {random_arcs(101, 3000, 1), star(64), ArcList{13, {}}}) {
    Engine engine(list);
    const auto iteration = engine.backend->new_iteration();
    for (const auto direction : {kForward, kBackward}) {
      for (const auto rule : {kSum, kUnion}) {
        expect_dense_sweeps(engine, *iteration, {direction, rule, Iteration::kBatch});
        expect_dense_sweeps(engine, *iteration, {direction, rule, 1});
      }
    }
  }
}

TEST(Iteration, SweepsAcrossWindows) {
  Engine engine(random_arcs(300, 40'000, 2), {}, 3);
  expect_dense_sweeps(engine, *engine.backend->new_iteration(),
                      {kBackward, kSum, Iteration::kBatch});
}

TEST(Iteration, GivesTheSameBitsOnEveryInstructionSet) {
  for (const ConformanceCase& test : iteration_cases()) {
    Diffusion diffusion(make_shaped_graph(test.shape, test.weights, kIc), {}, 1);
    const auto backend = make_cpu_backend(diffusion, 1);
    const Transcript expected = test.ask(*backend);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_EQ(first_difference(test.ask(*backend), expected), std::nullopt)
          << test.name << " on " << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

// Solves x = 0.85 W x + (1 at node 0), and tells how many sweeps that took.
std::uint64_t sweeps_to_settle(const ArcList& list) {
  Engine engine(list);
  DenseModel dense(engine.diffusion);
  dense.values.assign(list.nodes, 0);
  dense.values[0] = 1;
  std::vector<Iteration::Term> terms(list.nodes, {0, 0.85});
  terms[0].base = 1;
  const auto iteration = engine.backend->new_iteration();
  iteration->set_terms(terms);
  iteration->start({kBackward});
  EXPECT_TRUE(settle(*iteration, {.tolerance = 1e-9, .rate = 0.85, .stage = ""}, engine.progress));
  const Vector found = iteration->read_all();
  const Vector expected = dense.rank();
  for (NodeId v = 0; v < list.nodes; ++v) EXPECT_NEAR(found[v], expected[v], 1e-7);
  return engine.progress.snapshot().done;
}

// Plain sweeps need log(1e-9) / log(0.85) = 128 on both graphs.
TEST(Settle, IsFasterWhereMomentumWorksAndLittleSlowerWhereItDiverges) {
  EXPECT_LT(sweeps_to_settle(star(20)), 55U);
  ArcList cycle = chain(3, 1);
  cycle.arcs.push_back({2, 0, 1});
  EXPECT_LT(sweeps_to_settle(cycle), 150U);
}

}  // namespace
}  // namespace flashover::test
