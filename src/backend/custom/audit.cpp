#include "backend/custom/audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <utility>

#include "backend/conformance.hpp"
#include "backend/custom/adapter.hpp"
#include "backend/custom/witness.hpp"
#include "graph/reshape.hpp"

namespace flashover::custom {
namespace {

constexpr Stream kStream = {0xfedcba9876543210, Stream::Purpose::kSentinels, 3};

struct BatchCase {
  std::string_view name;
  Shape shape;
  std::string_view weights;  // Empty for those of weighed_at_draws().
  Question question;
  NodeId seed_sets;  // Set i holds site i, counting round and round.
  std::uint64_t worlds;
  std::uint64_t reverse_sets;
};

std::vector<BatchCase> batch_cases() {
  constexpr Shape kTiny = {Shape::kSkewed, 30, 20};
  constexpr Shape kNetwork = {Shape::kSkewed, 200, 900};
  const auto listening = [](std::uint32_t deadline, std::uint32_t horizon) {
    return Question{.model = Model::kListenOnce,
                    .deadline = deadline,
                    .horizon = horizon,
                    .listen_probabilities = {0.4}};
  };
  return {
      {"weights_at_their_draws_ic", {Shape::kOutStar, 300}, "", {}, 1, 1, 9},
      {"weights_at_their_draws_lt", {Shape::kOutStar, 300}, "", {Model::kLinearThreshold}, 1, 1, 9},
      {"largest_batch", kTiny, "constant:0.2", {}, 1, kLargestBatch, kLargestBatch},
      {"batch_of_70000_seed_sets", kTiny, "constant:0.2", {}, 70'000, 1, 1},
      {"reverse_set_of_70000", {Shape::kStar, 70'000}, "constant:1", {}, 1, 1, 1},
      {"many_worlds_by_a_deadline", kNetwork, "constant:0.3", {.deadline = 3}, 9, 50, 400},
      {"listen_once_by_a_deadline", kNetwork, "indegree", listening(2, 0), 9, 20, 200},
      {"layers_listen_once", kNetwork, "indegree", listening(Question::kNoDeadline, 3), 600, 2,
       200},
  };
}

// In the first world, each arc of an out-star is dead or live by the last bit of its weight. Random
// weights would never show a wrong comparison, or one made in single precision.
Graph weighed_at_draws(const Graph& star, Model model) {
  const World world = sample_of(kStream, 0).world;
  std::vector<Probability> weights(star.node_count());
  for (NodeId v = 1; v < weights.size(); ++v) {
    const bool is_ic = model == Model::kIndependentCascade;
    weights[v] = (is_ic ? draw(world_at(world, 0), v - 1) : draw(world, v)) + (v % 3 == 0 ? 1 : 0);
  }
  return with_weights_by_target(star, weights);
}

Graph graph_of(const BatchCase& test) {
  const Model model = test.question.model;
  if (!test.weights.empty()) return make_shaped_graph(test.shape, test.weights, model);
  return weighed_at_draws(make_shaped_graph(test.shape, "indegree", model), model);
}

// The second stream shows what a backend wrongly keeps from call to call.
void ask_batches(const BatchCase& test, Guest& guest) {
  constexpr std::uint64_t kFew = 400;
  std::vector<NodeSet> seed_sets(test.seed_sets);
  for (NodeId i = 0; i < test.seed_sets; ++i) seed_sets[i] = {i % guest.process().site_count()};
  Progress progress;
  const auto ask = [&](const Stream& stream, std::uint64_t most) {
    if (guest.supports(Operation::kCascades)) {
      const auto sets = std::span(seed_sets).first(std::min<std::size_t>(test.seed_sets, most));
      guest.cascades({sets, stream, 0, std::min(test.worlds, most)}, progress);
    }
    if (guest.supports(Operation::kReverseSets)) {
      const std::uint64_t sets = std::min(test.reverse_sets, most);
      guest.reverse_sets({{stream, sets}, 0, sets, {}}, progress);
    }
  };
  ask(kStream, kLargestBatch);
  ask({}, kFew);
}

class Audit {
 public:
  Audit(const Definition& definition, const BackendOptions& options, Progress& progress)
      : definition_(definition), options_(options), progress_(progress) {
    for (const Operation operation : {Operation::kCascades, Operation::kReverseSets}) {
      report_.operations.push_back({name_of(operation)});
    }
  }

  ConformanceReport run() && {
    const std::vector<BatchCase> more = batch_cases();
    progress_.begin("checking", conformance_cases().size() + more.size());
    for (const ConformanceCase& test : conformance_cases()) {
      Diffusion diffusion(make_shaped_graph(test.shape, test.weights, test.question.model),
                          test.question, 1);
      run_case(test.name, diffusion, [&](std::unique_ptr<Guest> guest) {
        const auto backend = make_adapter(std::move(guest));
        test.ask ? test.ask(*backend) : transcribe(*backend, test.workload);
      });
    }
    for (const BatchCase& test : more) {
      Diffusion diffusion(graph_of(test), test.question, 1);
      run_case(test.name, diffusion, [&](auto guest) { ask_batches(test, *guest); });
    }
    if (report_.cases == 0) {
      report_.cases = 1;
      report_.failures.push_back(
          {"any_operation", fmt::format("the {} backend declines every operation, so nothing of it "
                                        "was tested",
                                        definition_->name)});
    }
    return std::move(report_);
  }

 private:
  std::uint64_t samples_checked() const {
    std::uint64_t samples = 0;
    for (const auto& operation : report_.operations) samples += operation.samples;
    return samples;
  }

  // The witness throws at the first difference.
  void run_case(std::string_view name, Diffusion& diffusion,
                const std::function<void(std::unique_ptr<Guest>)>& ask) {
    const std::uint64_t before = samples_checked();
    try {
      auto guest = std::make_unique<Witness>(definition_, diffusion, options_, report_.operations);
      if (guest->supports(Operation::kCascades) || guest->supports(Operation::kReverseSets)) {
        ask(std::move(guest));
      }
      if (samples_checked() == before) {
        report_.skipped.emplace_back(name);
      } else {
        ++report_.cases;
      }
    } catch (const std::exception& error) {
      ++report_.cases;
      report_.failures.push_back({std::string(name), error.what()});
    }
    progress_.advance(1);
  }

  const Definition& definition_;
  const BackendOptions& options_;
  Progress& progress_;
  ConformanceReport report_ = {0, {}};
};

}  // namespace

ConformanceReport audit(const Definition& definition, const BackendOptions& options,
                        Progress& progress) {
  return Audit(definition, options, progress).run();
}

}  // namespace flashover::custom
