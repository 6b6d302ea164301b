// The weight schemes, against values worked out from their definitions.
#include <map>
#include <numeric>

#include "io/loading.hpp"

namespace flashover::test {
namespace {

std::string fan_in(int sources, const std::string& weight) {
  std::string text;
  for (int i = 1; i <= sources; ++i) text += "s" + std::to_string(i) + " hub " + weight + "\n";
  return text;
}

std::uint64_t in_weight_sum(const Graph& graph, NodeId v) {
  const auto row = graph.in().weights_of(v);
  return std::accumulate(row.begin(), row.end(), std::uint64_t{0});
}

TEST(Weights, IndegreeSharesByEdgesOrStrength) {
  EXPECT_EQ(weights("a c\nb c\nb c\nb c\n"), "a>c:0.25 b>c:0.75 c");
  EXPECT_EQ(weights("a c\nb c\nb c\nb c\n", "simple"), "a>c:0.5 b>c:0.5 c");
  EXPECT_EQ(weights("a c 2\nb c 3\nb c 5\n"), "a>c:0.2 b>c:0.8 c");
  EXPECT_EQ(weights("a c 2\nb c 6\nb c 5\n", "simple"), "a>c:0.25 b>c:0.75 c");
  EXPECT_EQ(weights("a c 0.1\nb c 0.3\n", "weights=indegree"), "a>c:0.25 b>c:0.75 c");
  EXPECT_EQ(weights("a c\nc c\n"), "a>c:1 c");
  EXPECT_EQ(weights("a b 0\nb c 2\n"), "a>b:0 b>c:1 c");
}

TEST(Weights, AutoTakesOnlyFractionsWithinOneForProbabilities) {
  EXPECT_EQ(weights("a c 0.2\nb c 1\n"), "a>c:0.2 b>c:1 c");
  EXPECT_EQ(weights("a c 1\nb c 1\n"), "a>c:0.5 b>c:0.5 c");
  EXPECT_EQ(weights("a c 0.5\nb c 1.5\n"), "a>c:0.25 b>c:0.75 c");
  EXPECT_EQ(weights("a c 0.2\nc c 7\nc c -1\n"), "a>c:0.2 c");
}

TEST(Weights, ParallelEdgesMergeAsTheModelSays) {
  EXPECT_EQ(weights("a b 0.5\na b 0.2\n"), "a>b:0.6 b");
  EXPECT_EQ(weights("a b 0.5\na b 0.2\n", "lt"), "a>b:0.7 b");
  EXPECT_EQ(weights("a b 0.5\na b 0.2\n", "simple"), "a>b:0.5 b");
  EXPECT_EQ(weights("a b\na b\na b\n", "weights=constant:0.5"), "a>b:0.875 b");
  EXPECT_EQ(weights("a b\na b\na b\n", "weights=constant:0.5 simple"), "a>b:0.5 b");
  EXPECT_EQ(weights("a b 9\n", "weights=constant:0.5"), "a>b:0.5 b");
}

TEST(Weights, UndirectedDoublesUnlessEveryReverseIsListedEquallyOften) {
  const char* const half = "undirected weights=constant:0.5";
  EXPECT_EQ(weights("a b\nb a\n", half), "a>b:0.5 b>a:0.5");
  EXPECT_EQ(weights("a b\nb a\nb c\n", half), "a>b:0.75 b>a:0.75,c:0.5 c>b:0.5");
  EXPECT_EQ(weights("a b\nb a\na b\n", half), "a>b:0.875 b>a:0.875");
  EXPECT_EQ(weights("a b\nb a\nb c\n", "undirected simple"), "a>b:0.5 b>a:1,c:1 c>b:0.5");
  EXPECT_EQ(weights("a b 0.1\nb a 0.3\n", "undirected"), "a>b:0.1 b>a:0.3");
  EXPECT_EQ(weights("a b\na c\n", "reverse"), "a b>a:0.5 c>a:0.5");
}

TEST(Weights, ValuesThatDoNotSuitTheSchemeAreRefusedByLine) {
  EXPECT_THAT(refusal("a b 1\nb c -2\n"), HasSubstr("line 2: a negative weight"));
  EXPECT_THAT(refusal("a b 1\nb c \u22122\n", "weights=indegree"), HasSubstr("--columns 1,2"));
  EXPECT_EQ(weights("a b 1\nb c -2\n", "columns=1,2"), "a>b:1 b>c:1 c");
  EXPECT_EQ(weights("a b -2\n", "weights=constant:0.5"), "a>b:0.5 b");
  EXPECT_THAT(refusal("a b 1\nb c 2\n", "weights=file"), HasSubstr("line 2: a weight above 1"));
  EXPECT_THAT(refusal("a b\n", "weights=file"), HasSubstr("needs a weight column"));
  for (const std::string bad : {"", "File", "constant", "constant:", "constant:1.1", "constant:nan",
                                "constant:0.1x", "random:1"}) {
    EXPECT_THAT(refusal("a b\n", "weights=" + bad), HasSubstr("usage: --weights")) << bad;
  }
}

TEST(Weights, LinearThresholdForgivesOnlyRounding) {
  for (const auto& [sources, weight] : std::map<int, std::string>{
           {3, "0.3333333432674408"}, {6, "0.17"}, {7, "0.143"}, {10, "0.1"}, {60, "0.0166667"}}) {
    const Graph graph = load(fan_in(sources, weight), "lt").graph;
    EXPECT_LE(in_weight_sum(graph, 0), kCertain) << weight;
    EXPECT_THAT(graph.in().weights_of(0).back(), testing::Eq(graph.in().weights_of(0).front()));
    EXPECT_NEAR(graph.in().weights_of(0)[0], 1.0 * kCertain / sources, 2) << weight;
  }
  for (const std::string& text :
       {fan_in(11, "0.1"), fan_in(150, "0.01"), fan_in(3, "0.3335"), fan_in(2, "0.51"),
        fan_in(2, "0.5") + "x hub 0.004\n", fan_in(1, "0.6") + fan_in(1, "0.6")}) {
    EXPECT_THAT(refusal(text, "lt"), testing::ContainsRegex("'hub' sum to .*--weights indegree"));
  }
  EXPECT_THAT(refusal(fan_in(6, "1"), "lt weights=constant:0.17"), HasSubstr("'hub'"));
  EXPECT_EQ(load(fan_in(10, "1"), "lt weights=constant:0.1").report.arcs, 10);
}

TEST(Weights, RandomSchemesFollowTheirDistributionsAndTheirSeed) {
  const std::string text = fan_in(3000, "1");
  const Graph trivalency = load(text, "weights=trivalency").graph;
  std::map<Probability, int> counts;
  for (const Probability weight : trivalency.in().weights) ++counts[weight];
  ASSERT_EQ(counts.size(), 3);
  for (const double p : {0.1, 0.01, 0.001}) EXPECT_NEAR(counts[to_probability(p)], 1000, 110);

  const Graph random = load(text, "weights=random lt").graph;
  EXPECT_LE(in_weight_sum(random, 0), kCertain);
  EXPECT_GE(in_weight_sum(random, 0), kCertain - 3000);
  const auto row = random.in().weights_of(0);
  const auto is_in_first_quarter = [](Probability w) { return w < kCertain / 6000; };
  EXPECT_NEAR(static_cast<int>(std::count_if(row.begin(), row.end(), is_in_first_quarter)), 750,
              110);
  EXPECT_FALSE(identical(random, load(text, "weights=random lt seed=2").graph));
}

}  // namespace
}  // namespace flashover::test
