// Network and SiteNames, as a caller sees them.
#include <gmock/gmock.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>

#include "flashover/flashover.hpp"

namespace flashover {
namespace {

using testing::ElementsAre;
using testing::ElementsAreArray;
using testing::HasSubstr;
using testing::ThrowsMessage;

const NodeSet kSources = {0, 0, 1, 3, 3};
const NodeSet kTargets = {1, 1, 2, 2, 3};
const std::vector<double> kWeights = {0.5, 0.25, 0.125, 0.5, 7};

class NetworkFile : public testing::Test {
 protected:
  NetworkFile() { std::filesystem::create_directory(folder_); }
  ~NetworkFile() override { std::filesystem::remove_all(folder_); }

  std::string path(const char* name) const { return folder_ / name; }

  std::string written(const char* name, const char* text) const {
    std::ofstream(path(name)) << text;
    return path(name);
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::path(testing::TempDir()) / ("flashover-api-" + std::to_string(getpid()));
};

void expect_same(const Network& a, const Network& b) {
  EXPECT_THAT(a.in().offsets, ElementsAreArray(b.in().offsets));
  EXPECT_THAT(a.in().neighbours, ElementsAreArray(b.in().neighbours));
  EXPECT_THAT(a.in().weights, ElementsAreArray(b.in().weights));
  for (NodeId node = 0; node < a.node_count(); ++node) {
    EXPECT_EQ(SiteNames(a).name(node), SiteNames(b).name(node));
  }
}

TEST(Network, MergesParallelEdgesAndKeepsLoneNodes) {
  const Network network = Network::from_edges({kSources, kTargets, kWeights, 6});
  EXPECT_EQ(network.node_count(), 6);
  EXPECT_EQ(network.arc_count(), 3);
  EXPECT_EQ(as_fraction(network.out().weights_of(0)[0]), 1 - 0.5 * 0.75);
  EXPECT_EQ(network.info().weights, "file");
  EXPECT_EQ(network.info().self_loops, 1);
  EXPECT_EQ(network.info().merged_edges, 1);
  EXPECT_EQ(network.statistics().isolated_nodes, 2);
}

TEST_F(NetworkFile, ArraysGiveTheGraphOfTheSameFile) {
  const std::vector<std::string> names = {"Zoë", "10", "b", "9"};
  const std::string file =
      written("g.txt", "Zoë 10 0.5\nZoë 10 0.25\n10 b 0.125\n9 b 0.5\n9 9 1\n");
  const EdgeArrays arrays = {kSources, kTargets, kWeights, {}, names};
  for (const LoadOptions& options :
       {LoadOptions(),
        {.undirected = true, .weights = "indegree"},
        {.reverse = true, .weights = "trivalency", .weight_seed = 5}}) {
    expect_same(Network::from_edges(arrays, options), Network::load(file, options));
  }
}

TEST_F(NetworkFile, SavesAndLoadsAgain) {
  const Network network = Network::generate({"power-law", 50, 200}, {.weights = "random"});
  for (const char* name : {"g.txt", "g.csv", "g.graphml", "g.flo"}) {
    network.save(path(name));
    expect_same(Network::load(path(name)), network);
  }
  const Network compact = Network::load(path("g.csv"), {.keeps_edges = false});
  EXPECT_THROW(compact.save(path("lost.csv")), UsageError);
  EXPECT_FALSE(std::filesystem::exists(path("lost.csv")));
}

// Parallel edges of 0.5 and 0.25 give 0.625 under IC, and 0.75 under LT.
TEST(Network, IsWeighedAgainForAnotherModel) {
  const NodeSet sources = {0, 0}, targets = {1, 1};
  const EdgeArrays arrays = {sources, targets, std::span(kWeights).first(2)};
  const auto exact = [&](const LoadOptions& options, Model model) {
    return Engine(Network::from_edges(arrays, options), {model})
        .spread({0}, {.method = "exact"})
        .mean;
  };
  for (const Model loaded : {Model::kIndependentCascade, Model::kThreshold}) {
    EXPECT_EQ(exact({.model = loaded}, Model::kIndependentCascade), 1.625);
    EXPECT_EQ(exact({.model = loaded}, Model::kLinearThreshold), 1.75);
  }
  EXPECT_THROW(exact({.keeps_edges = false}, Model::kLinearThreshold), UsageError);
}

TEST(Network, RefusesArraysThatMakeNoSense) {
  const NodeSet one = {0}, two = {1}, huge = {0xffffffff};
  const auto refuses = [](const EdgeArrays& arrays, const char* cause) {
    EXPECT_THAT([&] { Network::from_edges(arrays); }, ThrowsMessage<Error>(HasSubstr(cause)));
  };
  refuses({kSources, one}, "5 sources and 1 targets");
  refuses({one, two, kWeights}, "1 edges and 5 weights");
  refuses({one, two, {}, 1}, "node number 1, and there are only 1");
  refuses({one, huge}, "more than the limit");
  refuses({{}, {}}, "no nodes");
  refuses({one, two, std::vector<double>{NAN}}, "edge number 0 has the weight nan");
  refuses({one, two, std::vector<double>{-1}}, "the weight -1");
  refuses({one, two, {}, {}, std::vector<std::string>{"a", "a"}}, "a second node has the name 'a'");
  refuses({one, two, {}, {}, std::vector<std::string>{"a", ""}}, "cannot name a node");
  refuses({one, two, {}, {}, std::vector<std::string>{"a", "\xff"}}, "cannot name a node");
  EXPECT_THROW(Network::from_edges({one, two}, {.columns = "1,2"}), UsageError);
  EXPECT_THROW(Network::from_edges({one, two}, {.threads = -1}), UsageError);
}

TEST_F(NetworkFile, NamesSitesAndReadsListsOfThem) {
  const Network network = Network::load(written("g.txt", "ann bob\nbob cy\n"));
  const SiteNames names(network, 2);
  EXPECT_EQ(names.size(), 6);
  EXPECT_EQ(names.name(names.site_at(1, 2)), "bob@2");
  EXPECT_EQ(names.step_of(names.id("cy@2")), 2);
  EXPECT_EQ(names.find("dee@1"), std::nullopt);
  EXPECT_THAT([&] { names.id("dee@1"); }, ThrowsMessage<InputError>(HasSubstr("dee")));
  EXPECT_THROW(names.name(6), UsageError);
  EXPECT_THROW(names.site_at(0, 3), InputError);
  EXPECT_THAT(SiteNames(network).read_list(written("s.txt", "cy\nann\ncy\n")), ElementsAre(2, 0));
  EXPECT_THAT(read_costs(written("c.csv", "node,cost\nbob,2.5\n"), network),
              ElementsAre(1, 2.5, 1));
}

}  // namespace
}  // namespace flashover
