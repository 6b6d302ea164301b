#include "backend/conformance.hpp"

#include <algorithm>
#include <iterator>
#include <random>
#include <utility>
#include <vector>

#include "cpu/cpu_backend.hpp"
#include "graph/weights.hpp"

namespace flashover {
namespace {

Buffer<Edge> edges_of(const Shape& shape) {
  Buffer<Edge> edges;
  if (shape.kind == Shape::kSkewed) {
    std::mt19937_64 random(shape.nodes);
    const auto skewed = [&] {
      const std::uint64_t bound = random() % shape.nodes + 1;
      return static_cast<NodeId>(random() % bound);
    };
    while (edges.size() < shape.arcs) edges.push_back({skewed(), skewed()});
    return edges;
  }
  for (NodeId v = 1; v < shape.nodes; ++v) {
    edges.push_back({shape.kind == Shape::kChain ? v - 1 : 0, v});
    if (shape.kind == Shape::kStar) edges.push_back({v, 0});
  }
  return edges;
}

// On a GPU a lane holds 31 nodes and tries 64 arcs at once, and a warp holds 256 and tries 4096.
// The sizes here fall on both sides of each limit.
std::vector<ConformanceCase> make_cases() {
  constexpr Shape kNetwork = {Shape::kSkewed, 1000, 5000};
  constexpr Model kIc = Model::kIndependentCascade;
  constexpr Model kLt = Model::kLinearThreshold;
  const Workload few = {.seed_counts = {3, 0}, .cascades = 5, .reverse_sets = 11};
  const Workload hub = {.seed_counts = {1, 1}, .cascades = 5, .reverse_sets = 11};
  return {
      {"giant_component", kNetwork, "constant:0.25", {}, few},
      {"indegree_weights_ic", kNetwork, "indegree"},
      {"indegree_weights_lt", kNetwork, "indegree", {kLt}},
      {"unequal_weights_ic", kNetwork, "random"},
      {"unequal_weights_lt", kNetwork, "random", {kLt}},
      {"near_certain_arcs", {Shape::kSkewed, 500, 500}, "constant:0.7"},
      {"sentinels", kNetwork, "constant:0.25", {}, {.seed_counts = {}, .sentinels = {0, 40, 999}}},
      {"deadline_0", kNetwork, "constant:0.25", {kIc, 0}},
      {"deadline_2", kNetwork, "constant:0.25", {kIc, 2}},
      {"deadline_within_a_giant", kNetwork, "constant:0.5", {kIc, 4}, few},
      {"deadline_lt", kNetwork, "indegree", {kLt, 3}},
      {"hub_wider_than_a_warp", {Shape::kStar, 100}, "constant:0.5", {}, hub},
      {"hub_wider_than_a_block", {Shape::kStar, 1000}, "constant:0.9", {}, hub},
      {"hub_with_few_live_arcs", {Shape::kStar, 5000}, "constant:0.01", {}, hub},
      {"hub_lt", {Shape::kStar, 5000}, "indegree", {kLt}, hub},
      {"cascade_of_70000",
       {Shape::kOutStar, 70'000},
       "constant:1",
       {},
       {.seed_counts = {1}, .cascades = 3, .candidate_spacing = 7, .picks = 2}},
      {"long_chain",
       {Shape::kChain, 270},
       "constant:1",
       {},
       {.seed_counts = {1}, .cascades = 1, .reverse_sets = 3}},
      {"empty_frontiers", {Shape::kSkewed, 300, 0}, "indegree"},
      {"dead_arcs", kNetwork, "constant:0"},
      {"single_node", {Shape::kChain, 1}, "indegree", {kLt}},
      {"seed_sets_that_fill_a_buffer",
       kNetwork,
       "constant:0.001",
       {},
       {.seed_counts = {31, 32, 256, 257, 1000}, .cascades = 3, .reverse_sets = 33}},
      {"no_candidates", kNetwork, "indegree", {}, {.seed_counts = {}, .candidate_spacing = 0}},
      {"every_node_picked",
       {Shape::kSkewed, 40, 120},
       "indegree",
       {},
       {.seed_counts = {}, .candidate_spacing = 1, .picks = 40}},
      {"several_batches",
       kNetwork,
       "constant:0.03",
       {},
       {.seed_counts = {1, 2}, .cascades = 1111, .reverse_sets = 2555}},
      {"samples_past_32_bits", kNetwork, "indegree", {}, {.first_sample = (1ULL << 32) - 20}},
      {"tiny_memory",
       {Shape::kSkewed, 300, 900},
       "constant:0.4",
       {},
       {.seed_counts = {290}, .cascades = 45, .reverse_sets = 33, .candidate_spacing = 30},
       48'000},
  };
}

}  // namespace

Graph make_shaped_graph(const Shape& shape, std::string_view weights, Model model) {
  EdgeList list;
  list.names = NodeNames::numbered(shape.nodes);
  list.edges = edges_of(shape);
  WeightRule rule = WeightRule::parse(weights);
  rule.model = weighing_model(model);
  Progress progress;
  return assign_weights(build_multigraph(std::move(list), 1, progress).graph, rule, 1, progress)
      .graph;
}

std::span<const ConformanceCase> conformance_cases() {
  static const std::vector<ConformanceCase> cases = [] {
    std::vector<ConformanceCase> all = make_cases();
    for (const auto more :
         {forward_cases, reverse_cases, fixed_worlds_cases, iteration_cases, random_walks_cases}) {
      std::ranges::move(more(), std::back_inserter(all));
    }
    return all;
  }();
  return cases;
}

bool is_quick_check(const ConformanceCase& test) {
  return test.name == "giant_component" || test.name.ends_with("_guards");
}

std::optional<std::string> find_failure(const ConformanceCase& test, BackendOptions options) {
  Diffusion diffusion(make_shaped_graph(test.shape, test.weights, test.question.model),
                      test.question, 1);
  const auto ask = [&](Backend& backend) {
    return test.ask ? test.ask(backend) : transcribe(backend, test.workload);
  };
  const Transcript expected = ask(*make_cpu_backend(diffusion, 1));
  options.memory_limit = test.memory_limit;
  try {
    return first_difference(ask(*make_backend(diffusion, options)), expected);
  } catch (const Error& error) {
    return error.what();
  }
}

}  // namespace flashover
