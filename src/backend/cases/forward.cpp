// Conformance cases for cascades() and record_cascades(), beyond plain IC and LT.
#include <utility>

#include "backend/cascade_record.hpp"
#include "backend/conformance.hpp"

namespace flashover {
namespace {

void append(std::vector<std::uint64_t>& words, __uint128_t wide) {
  words.push_back(static_cast<std::uint64_t>(wide));
  words.push_back(static_cast<std::uint64_t>(wide >> 64));
}

Answer answer_of(const char* question, const std::vector<CascadeTally>& tallies) {
  Answer answer{question, {}};
  for (const CascadeTally& tally : tallies) {
    answer.values.push_back(tally.runs);
    append(answer.values, tally.sum);
    append(answer.values, tally.sum_of_squares);
  }
  return answer;
}

// Asks for the tallies of `start`, of the additions and of no seeds, and then for records without
// the details and with them.
Transcript ask_forward(Backend& backend, RecordRequest request, std::uint64_t runs) {
  const Stream stream{0x0123456789abcdef};
  const SampleRange range{5, 5 + runs};
  Progress progress;
  const std::vector<NodeSet> sets = {request.start, request.additions, {}};
  Transcript answers = {answer_of("cascades", backend.cascades(sets, stream, range, progress))};
  for (const bool wants_details : {false, true}) {
    request.wants_details = wants_details;
    const CascadeRecord record = backend.record_cascades(request, stream, range, progress);
    answers.push_back(answer_of("prefixes", record.prefixes));
    answers.push_back({"run values", record.run_values});
    answers.push_back({"activations", record.activations});
    answers.push_back({"step values", {}});
    for (const __uint128_t sum : record.step_values) append(answers.back().values, sum);
    request.additions.resize(request.additions.size() / 2);
  }
  answers.push_back({"progress", {progress.snapshot().done}});
  return answers;
}

ConformanceCase forward_case(std::string_view name, Shape shape, std::string_view weights,
                             Question question, const RecordRequest& request,
                             std::uint64_t runs = 2) {
  ConformanceCase test{name, shape, weights, std::move(question)};
  test.ask = [=](Backend& backend) { return ask_forward(backend, request, runs); };
  return test;
}

// Some are 0, and the squares of their sums pass 64 bits.
std::vector<double> uneven_values(NodeId nodes) {
  std::vector<double> values(nodes);
  for (NodeId v = 0; v < nodes; ++v) values[v] = v % 7 * 0.37;
  return values;
}

}  // namespace

std::vector<ConformanceCase> forward_cases() {
  constexpr NodeId kNodes = 400;
  constexpr Shape kNetwork = {Shape::kSkewed, kNodes, 2000};
  constexpr Model kLt = Model::kLinearThreshold;
  constexpr Model kThreshold = Model::kThreshold;
  const std::vector<double> values = uneven_values(kNodes);
  const RecordRequest nodes = {{3, 399}, {17, 3}};
  const RecordRequest sites = {{2 * kNodes + 1, 3}, {kNodes + 7, 0}};

  ConformanceCase cramped = forward_case("layers_in_tiny_memory", kNetwork, "indegree",
                                         {.model = Model::kDecreasing, .horizon = 3}, sites, 15);
  cramped.memory_limit = 36'000;
  return {
      forward_case("cascades_guards", {Shape::kSkewed, 40, 400}, "indegree",
                   {.model = kThreshold, .deadline = 1, .values = uneven_values(40)},
                   {{0, 1, 2, 3, 4, 5}}, 4),
      forward_case("values_in_a_giant", kNetwork, "constant:0.5", {.values = values}, nodes),
      forward_case("values_by_a_deadline", kNetwork, "indegree",
                   {.model = kLt, .deadline = 3, .values = values}, nodes, 5),
      forward_case("listen_once", kNetwork, "indegree",
                   {.model = Model::kListenOnce, .listen_probabilities = {0.2}}, nodes),
      forward_case("concave_threshold", kNetwork, "random", {.model = kThreshold}, nodes),
      forward_case("fixed_threshold_by_a_deadline", kNetwork, "indegree",
                   {.model = kThreshold, .deadline = 2, .fixed_threshold = 0.2}, nodes),
      forward_case("decreasing_at_a_hub", {Shape::kStar, 1100}, "indegree",
                   {.model = Model::kDecreasing, .probability = 0.5}, {{0}, {1, 2}}),
      forward_case("layers_ic", kNetwork, "constant:0.9", {.horizon = 4, .values = values}, sites),
      forward_case("layers_lt", kNetwork, "indegree", {.model = kLt, .horizon = 3}, sites),
      forward_case("layers_threshold", kNetwork, "indegree", {.model = kThreshold, .horizon = 3},
                   sites),
      std::move(cramped),
  };
}

}  // namespace flashover
