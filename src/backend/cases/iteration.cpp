#include "backend/iteration.hpp"

#include <bit>

#include "backend/conformance.hpp"

namespace flashover {
namespace {

using enum Iteration::Direction;
using enum Iteration::Rule;

constexpr unsigned kBatch = Iteration::kBatch;

Answer answer_of(const char* question, const std::vector<double>& numbers) {
  Answer answer = {question, {}};
  for (const double number : numbers) answer.values.push_back(std::bit_cast<std::uint64_t>(number));
  return answer;
}

// Fractions that are not exact in binary, so that another order or rounding would show.
double fraction(std::uint64_t index) { return static_cast<double>(index * 5 % 13) / 13; }

std::vector<Iteration::Term> terms_of(NodeId nodes, NodeId shift) {
  std::vector<Iteration::Term> terms;
  for (NodeId v = shift; v < nodes + shift; ++v) {
    terms.push_back({fraction(v) / 7, v % 11 == 10 ? 0 : 0.85});
  }
  return terms;
}

// One iteration serves the setups in turn: the first from zeros, and the others from a guess.
Transcript iterate(Backend& backend, const std::vector<Iteration::Setup>& setups) {
  const NodeId nodes = backend.diffusion().graph().node_count();
  const auto iteration = backend.new_iteration();
  Transcript transcript;
  for (Iteration::Setup setup : setups) {
    std::vector<Iteration::Input> inputs;
    std::vector<double> guess;
    for (std::uint64_t cell = 0; cell < std::uint64_t{nodes} * setup.width; ++cell) {
      if (cell % 37 == 3) inputs.push_back({cell, fraction(cell) / 9, cell % 2 == 0});
      if (!transcript.empty()) guess.push_back(fraction(cell + 1));
    }
    setup.inputs = inputs;
    setup.guess = guess;
    iteration->set_terms(terms_of(nodes, 0));
    iteration->start(setup);
    std::vector<double> distances = {iteration->sweep(0), iteration->sweep(0.3)};
    iteration->set_terms(terms_of(nodes, 4));
    distances.push_back(iteration->sweep(0.1));
    transcript.push_back(answer_of("distances", distances));
    transcript.push_back(answer_of("all cells", iteration->read_all()));
    transcript.push_back(answer_of("some cells", iteration->read(NodeSet{nodes - 1, 0})));
    transcript.push_back(answer_of("no cells", iteration->read({})));
  }
  return transcript;
}

ConformanceCase iteration_case(std::string_view name, const Shape& shape, std::string_view weights,
                               const std::vector<Iteration::Setup>& setups) {
  return {.name = name, .shape = shape, .weights = weights, .ask = [setups](Backend& backend) {
            return iterate(backend, setups);
          }};
}

}  // namespace

std::vector<ConformanceCase> iteration_cases() {
  const std::vector<Iteration::Setup> each_kind = {
      {kForward, kSum, kBatch}, {kBackward}, {kForward, kUnion}, {kBackward, kUnion, kBatch}};
  return {
      iteration_case("iteration_guards", {Shape::kSkewed, 130, 600}, "random",
                     {{kForward, kSum, kBatch}, {kBackward}}),
      iteration_case("iteration_of_each_kind", {Shape::kSkewed, 301, 4000}, "random", each_kind),
      iteration_case("iteration_over_several_windows", {Shape::kSkewed, 9001, 99'000}, "indegree",
                     {{kBackward}}),
      iteration_case("iteration_on_a_hub_of_whole_pieces", {Shape::kStar, 321}, "constant:1",
                     {{kForward}, {kBackward, kSum, kBatch}}),
      iteration_case("iteration_without_arcs", {Shape::kChain, 1}, "indegree", each_kind),
  };
}

}  // namespace flashover
