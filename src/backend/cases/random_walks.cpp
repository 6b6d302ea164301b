#include "backend/random_walks.hpp"

#include <bit>
#include <utility>

#include "backend/conformance.hpp"
#include "sampling/walk_tables.hpp"

namespace flashover {
namespace {

struct WalkRequest {
  std::uint32_t shortest;
  std::uint32_t longest;
  std::uint32_t walks;
  NodeId spacing = 1;  // Every so many nodes is a start.
};

Transcript transcribe_walks(Backend& backend, std::span<const WalkRequest> requests) {
  const auto walks = backend.new_random_walks();
  Progress progress;
  Stream stream{7};
  Transcript transcript;
  for (const WalkRequest& request : requests) {
    const WalkTables tables(backend.diffusion(), request.shortest, request.longest, progress);
    NodeSet starts;
    for (NodeId v = 0; v < tables.stops().size(); v += request.spacing) starts.push_back(v);
    walks->load(tables);
    progress.begin("walking");
    Answer sums{"sums of walks", {}};
    for (const double sum : walks->sum_totals(starts, stream, request.walks, progress)) {
      sums.values.push_back(std::bit_cast<std::uint64_t>(sum));
    }
    transcript.push_back(std::move(sums));
    transcript.push_back({"walks counted", {progress.snapshot().done}});
    transcript.push_back(
        {"sums of no starts", {walks->sum_totals({}, stream, 1, progress).size()}});
    ++stream.round;
  }
  return transcript;
}

ConformanceCase walk_case(std::string_view name, const Shape& shape, std::string_view weights,
                          std::vector<WalkRequest> requests, Question question = {}) {
  ConformanceCase test{name, shape, weights, std::move(question)};
  test.ask = [requests = std::move(requests)](Backend& backend) {
    return transcribe_walks(backend, requests);
  };
  return test;
}

// Most nodes are worth nothing, so that some stops lead nowhere.
Question with_sparse_values(NodeId nodes) {
  Question question{Model::kLinearThreshold};
  for (NodeId v = 0; v < nodes; ++v) question.values.push_back(v % 5 == 0 ? 0.1 * v : 0);
  return question;
}

}  // namespace

std::vector<ConformanceCase> random_walks_cases() {
  constexpr Shape kNetwork = {Shape::kSkewed, 200, 900};
  ConformanceCase tiny_memory =
      walk_case("random_walks_tiny_memory", kNetwork, "indegree", {{5, 20, 9}});
  tiny_memory.memory_limit = 64'000;
  return {
      walk_case("random_walks_guards", {Shape::kSkewed, 20, 70}, "indegree", {{5, 6, 45}}),
      walk_case("random_walks_counts", kNetwork, "random",
                {{5, 5, RandomWalks::kMostWalks, 23}, {1, 1, 1, 7}, {2, 9, 33, 3}, {5, 5, 0, 50}}),
      walk_case("random_walks_values", {Shape::kSkewed, 200, 400}, "random", {{3, 7, 70}},
                with_sparse_values(200)),
      walk_case("random_walks_hub", {Shape::kStar, 3000}, "constant:0.5", {{1, 5, 100, 299}}),
      walk_case("random_walks_long_chain", {Shape::kChain, 200}, "constant:1", {{5, 150, 2, 40}}),
      walk_case("random_walks_dead_arcs", kNetwork, "constant:0", {{1, 5, 40, 9}}),
      walk_case("random_walks_no_arcs", {Shape::kSkewed, 9, 0}, "indegree", {{1, 5, 40}}),
      tiny_memory,
  };
}

}  // namespace flashover
