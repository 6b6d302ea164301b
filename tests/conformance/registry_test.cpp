// The choice of a backend and the comparison of transcripts, as far as they need no GPU.
#include <gtest/gtest.h>

#include "backend/conformance.hpp"
#include "backend/pay_off.hpp"

namespace flashover {
namespace {

Graph chain(NodeId arcs) {
  return make_shaped_graph({Shape::kChain, arcs + 1}, "indegree", Model::kIndependentCascade);
}

TEST(Registry, AutoLeavesASmallGraphToTheCpuWithoutANote) {
  Diffusion diffusion(chain(100), {}, 1);
  const BackendOptions options = {.note = [](const std::string& line) { ADD_FAILURE() << line; }};
  EXPECT_EQ(make_backend(diffusion, options)->name(), "cpu");
}

TEST(Registry, AGpuNeedsMoreArcsToBeatMoreThreads) {
  const Graph graph = chain(500'000);
  EXPECT_TRUE(gpu_pays_off(graph, 2));
  EXPECT_FALSE(gpu_pays_off(graph, 3));
}

TEST(Registry, RefusesOptionsThatMakeNoSense) {
  EXPECT_THROW(check_backend_options({"tpu"}), UsageError);
  EXPECT_THROW(check_backend_options({.name = "cpu", .device = 0}), UsageError);
  EXPECT_THROW(check_backend_options({.device = 9999}), Error);
}

TEST(Transcript, NamesTheFirstDifference) {
  const Transcript expected = {{"hits", {4}}, {"pick", {1, 2}}};
  EXPECT_EQ(first_difference(expected, expected), std::nullopt);
  EXPECT_EQ(first_difference({{"hits", {4}}, {"pick", {1, 3}}}, expected),
            "answer 1 (pick): value 1 is 3, not 2");
  EXPECT_EQ(first_difference({{"hits", {4}}, {"pick", {1}}}, expected),
            "answer 1 (pick): it is not the 2 values expected");
  EXPECT_EQ(first_difference({{"hits", {4}}}, expected), "1 answers, not 2");
}

}  // namespace
}  // namespace flashover
