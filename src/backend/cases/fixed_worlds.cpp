// Conformance cases for FixedWorlds. Its bounds may differ between backends, so only their validity
// is compared.
#include "backend/fixed_worlds.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "backend/conformance.hpp"

namespace flashover {
namespace {

struct Rounds {
  std::uint64_t worlds;
  NodeId spacing;              // Every so many nodes is asked for its gain,
  std::vector<NodeSet> takes;  // after each of these is taken.
};

Answer answer_of(const char* question, const std::vector<Gain>& gains) {
  Answer answer{question, {}};
  for (const Gain gain : gains) {
    answer.values.push_back(static_cast<std::uint64_t>(gain));
    answer.values.push_back(static_cast<std::uint64_t>(gain >> 64));
  }
  return answer;
}

Transcript ask_gains(Backend& backend, const Rounds& rounds) {
  constexpr std::uint64_t kFirstWorld = (1ULL << 32) - 2;
  const auto worlds = backend.new_fixed_worlds({7, Stream::Purpose::kSelection},
                                               {kFirstWorld, kFirstWorld + rounds.worlds});
  NodeSet nodes;
  for (NodeId v = 0; v < backend.diffusion().graph().node_count(); v += rounds.spacing) {
    nodes.push_back(v);
  }
  Progress progress;
  Transcript answers;
  std::vector<Gain> gains;
  for (const NodeSet& seeds : rounds.takes) {
    answers.push_back(answer_of("gain taken", {worlds->take(seeds, progress)}));
    gains = worlds->gains(nodes, progress);
    answers.push_back(answer_of("gains", gains));
  }
  const bool hold = std::ranges::equal(gains, worlds->bounds(nodes, progress), std::less_equal());
  answers.push_back({"bounds hold", {hold ? 1U : 0U}});
  answers.push_back({"progress", {progress.snapshot().done}});
  return answers;
}

ConformanceCase gains_case(std::string_view name, Shape shape, std::string_view weights,
                           Question question, const Rounds& rounds) {
  ConformanceCase test{name, shape, weights, std::move(question)};
  test.ask = [=](Backend& backend) { return ask_gains(backend, rounds); };
  return test;
}

// In units, most need over 32 bits.
std::vector<double> thirds(NodeId nodes) {
  std::vector<double> values(nodes);
  for (NodeId v = 0; v < nodes; ++v) values[v] = v % 5 / 3.0;
  return values;
}

}  // namespace

std::vector<ConformanceCase> fixed_worlds_cases() {
  constexpr NodeId kNodes = 600;
  constexpr Shape kNetwork = {Shape::kSkewed, kNodes, 3000};
  const Rounds many = {35, 50, {{}, {0, 599}}};
  const Rounds few = {3, 30, {{}, {1}}};
  return {
      gains_case("world_gains_guards", {Shape::kSkewed, 20, 60}, "constant:0.5",
                 {.values = thirds(20)}, {34, 1, {{19}}}),
      gains_case("gains_ic", kNetwork, "indegree", {}, many),
      gains_case("gains_lt", kNetwork, "random",
                 {.model = Model::kLinearThreshold, .values = thirds(kNodes)}, many),
      gains_case("gains_listen_once", kNetwork, "indegree",
                 {.model = Model::kListenOnce, .listen_probabilities = {0.6}}, few),
      gains_case("gains_in_a_giant", kNetwork, "constant:0.4", {.values = thirds(kNodes)}, few),
      gains_case("gains_by_a_deadline", kNetwork, "constant:0.4", {.deadline = 2}, few),
      gains_case("gains_without_arcs", {Shape::kSkewed, 40, 0}, "indegree", {}, {5, 1, {{3}, {3}}}),
      gains_case("gains_without_worlds", kNetwork, "indegree", {}, {0, 30, {{3}}}),
  };
}

}  // namespace flashover
