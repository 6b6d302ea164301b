// Generated graphs have the size asked for, and the shape of their kind.
#include "graph/generate.hpp"

#include <cmath>

#include "graph/statistics.hpp"
#include "io/loading.hpp"
#include "io/network.hpp"

namespace flashover::test {
namespace {

LoadedNetwork generated(const GraphRecipe& recipe, int threads = 1) {
  Progress progress;
  return make_network(generate_graph(recipe, threads, progress), {}, progress);
}

TEST(Generate, GivesExactlyTheDistinctArcsAskedFor) {
  for (const GraphKind kind : {GraphKind::kPowerLaw, GraphKind::kRmat, GraphKind::kRandom}) {
    for (const auto& [nodes, arcs] :
         {std::pair<NodeId, ArcId>{1, 0}, {2, 2}, {37, 37 * 36}, {1000, 10}, {9000, 50'000}}) {
      const LoadReport report = generated({kind, nodes, arcs, 1}).report;
      EXPECT_EQ(report.nodes, nodes);
      EXPECT_EQ(report.arcs, arcs);
      EXPECT_EQ(report.self_loops + report.merged_edges, 0);
    }
    EXPECT_THROW(generated({kind, 3, 7, 1}), UsageError);
  }
}

TEST(Generate, DependsOnTheSeedAlone) {
  const Graph graph = generated({GraphKind::kRmat, 9000, 30'000, 1}).graph;
  EXPECT_TRUE(identical(graph, generated({GraphKind::kRmat, 9000, 30'000, 1}, 3).graph));
  EXPECT_FALSE(identical(graph, generated({GraphKind::kRmat, 9000, 30'000, 2}).graph));
}

TEST(Generate, HubsAreAsLargeAsEachModelPredicts) {
  constexpr NodeId kNodes = 1 << 14;
  constexpr ArcId kArcs = 1 << 15;
  const auto hubs = [](GraphKind kind) {
    return statistics_of(generated({kind, kNodes, kArcs, 1}).graph);
  };
  const NetworkStatistics power_law = hubs(GraphKind::kPowerLaw);
  EXPECT_NEAR(power_law.out.most, kArcs / std::sqrt(kNodes), 60);
  EXPECT_NEAR(power_law.in.most, kArcs / std::sqrt(kNodes), 60);
  EXPECT_NEAR(hubs(GraphKind::kRmat).out.most, kArcs * std::pow(0.76, 14), 100);
  EXPECT_LT(hubs(GraphKind::kRandom).in.most, 16);
}

}  // namespace
}  // namespace flashover::test
