// Names and rows of large graphs, against ordered maps, and the statistics of small ones.
#include <algorithm>
#include <functional>
#include <map>
#include <random>

#include "graph/statistics.hpp"
#include "io/loading.hpp"

namespace flashover::test {
namespace {

using Spelling = std::function<std::string(std::uint64_t)>;
using Pair = std::pair<std::string, std::string>;

// Enough lines for several chunks and bands, with repeats, loops and runs of one source.
std::vector<Pair> random_lines(const Spelling& spell) {
  std::mt19937_64 random(7);
  std::vector<Pair> lines;
  while (lines.size() < 25'000) {
    const std::string source = spell(random() % 30'000);
    for (auto run = random() % 4; run < 4; ++run) {
      lines.emplace_back(source, spell(random() % (run % 2 == 0 ? 30'000 : 20)));
    }
  }
  return lines;
}

std::string as_text(const std::vector<Pair>& lines) {
  std::string text;
  for (const auto& [source, target] : lines)
    text.append(source).append("\t").append(target) += '\n';
  return text;
}

void expect_rows(const Graph& graph, const Adjacency& rows,
                 const std::map<Pair, double>& expected) {
  ASSERT_EQ(rows.neighbours.size(), expected.size());
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    const auto row = rows.neighbours_of(v);
    ASSERT_TRUE(std::adjacent_find(row.begin(), row.end(), std::greater_equal()) == row.end());
    for (std::size_t i = 0; i < row.size(); ++i) {
      const double weight = expected.at({graph.names().name(v), graph.names().name(row[i])});
      ASSERT_NEAR(rows.weights_of(v)[i], weight * kCertain, 1.01);
    }
  }
}

void expect_graph_of(const Spelling& spell) {
  std::vector<Pair> lines = random_lines(spell);
  const Graph graph = load(as_text(lines), "threads=3").graph;
  std::map<std::string, int> edges_into;
  for (const auto& [source, target] : lines) {
    edges_into[source] += 0;
    edges_into[target] += source != target ? 1 : 0;
  }
  std::map<Pair, double> out;
  std::map<Pair, double> in;
  for (const auto& [source, target] : lines) {
    if (source != target) in[{target, source}] = out[{source, target}] += 1.0 / edges_into[target];
  }
  ASSERT_EQ(graph.node_count(), edges_into.size());
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    ASSERT_EQ(graph.names().find(graph.names().name(v)), v);
  }
  expect_rows(graph, graph.out(), out);
  expect_rows(graph, graph.in(), in);

  const Graph random = load(as_text(lines), "weights=random undirected threads=4").graph;
  std::reverse(lines.begin(), lines.end());
  EXPECT_TRUE(identical(random, load(as_text(lines), "weights=random undirected").graph));
}

TEST(Structure, SmallNumbers) {
  expect_graph_of([](std::uint64_t id) { return std::to_string(3 * id); });
}

TEST(Structure, NumbersOfEveryLength) {
  expect_graph_of([](std::uint64_t id) { return std::to_string(id << id % 48); });
}

TEST(Structure, WordsAmongNumbers) {
  expect_graph_of([](std::uint64_t id) {
    return (id % 3 == 0 ? "" : id % 3 == 1 ? "a long shared start " : "é") + std::to_string(id);
  });
}

TEST(Structure, WordsOfEveryLength) {
  // Many differ only in their last letter, or only in length.
  expect_graph_of([](std::uint64_t id) {
    return "w" + std::to_string(id / 100) + std::string(id % 50, '_') + (id % 100 < 50 ? "_" : "x");
  });
}

TEST(Names, AreOrderedByValueOnlyIfAllAreIntegers) {
  EXPECT_EQ(arcs("9003 9001\n9002 9001\n"), "9001 9002>9001 9003>9001");
  EXPECT_EQ(arcs("10 9\n007 7\n-1 -20\n4294967295 2601296972838024192\n"
                 "100000000000000000000 99999999999999999999\n"),
            "-20 -1>-20 007>7 7 9 10>9 4294967295>2601296972838024192 2601296972838024192 "
            "99999999999999999999 100000000000000000000>99999999999999999999");
  EXPECT_EQ(arcs("10 9\n9 Zoë\n9 Zof\n"), "10>9 9>Zof,Zoë Zof Zoë");
}

TEST(Names, LoseAZeroFractionOnlyIfAllAreWhole) {
  EXPECT_EQ(arcs("12.0 3\n3.0 12\n-4.0 3\n"), "-4>3 3>12 12>3");
  EXPECT_THAT(notes("12.0 3\n3.0 12\n"), HasSubstr(".0 was dropped"));
  EXPECT_EQ(arcs("1.0 1\n1 1.5\n"), "1>1.5 1.0>1 1.5");
}

TEST(Names, AreFoundOnlyAsWritten) {
  for (const char* const text : {"7 9\n", "7 -9\n", "7 x\n"}) {
    const NodeNames names = load(text).graph.names();
    EXPECT_TRUE(names.find("7"));
    for (const char* const other : {"007", "8", "", "7 ", "-", "y", "4294967303"}) {
      EXPECT_FALSE(names.find(other)) << other;
    }
  }
}

TEST(Statistics, CountDegreesAndWeakComponents) {
  // The hub's component is not the largest, and d joins two others by arcs that are not first.
  const NetworkStatistics found =
      statistics_of(load("a b .5\nc d .25\nd e .5\nd g .5\nf g .5\ng h .75\n"
                         "p q .5\np r .5\np s .5\nz z 1\n")
                        .graph);
  EXPECT_EQ(found.components, 4);
  EXPECT_EQ(found.largest_component, 6);
  EXPECT_EQ(found.isolated_nodes, 1);
  EXPECT_THAT(found.out, testing::FieldsAre(0, 0, 3, 8));
  EXPECT_THAT(found.in, testing::FieldsAre(0, 1, 2, 6));
  EXPECT_EQ(found.least_weight, 0.25);
  EXPECT_EQ(found.mean_weight, 0.5);
  EXPECT_EQ(found.largest_weight, 0.75);
}

}  // namespace
}  // namespace flashover::test
