// A graph on the CPU backend, ready for a test to ask questions of.
#pragma once

#include <array>

#include "algorithms/algorithm_table.hpp"
#include "algorithms/spread.hpp"
#include "cpu/cpu_backend.hpp"
#include "support/graphs.hpp"

namespace flashover::test {

inline constexpr Model kIc = Model::kIndependentCascade;
inline constexpr Model kLt = Model::kLinearThreshold;
inline constexpr std::array kModels = {kIc, kLt};

// A correct estimate misses by more than this many standard errors once in 1.7 million.
inline constexpr double kSigmas = 5;

struct Engine {
  explicit Engine(const ArcList& list, const Question& question = {}, int threads = 1)
      : diffusion(make_graph(list), question, threads),
        backend(make_cpu_backend(diffusion, threads)) {}

  SpreadEstimate spread(const NodeSet& seeds, std::uint64_t runs, std::uint64_t rng_seed = 1) {
    return estimate_spreads(*backend, {&seeds, 1}, runs, rng_seed, progress).front();
  }

  Selection select(NodeId k, std::uint64_t rng_seed = 1, double certify = 0.9,
                   std::optional<double> confidence = {}) {
    return select("certified",
                  {.k = k, .rng_seed = rng_seed, .certify = certify, .confidence = confidence});
  }

  Selection select(std::string_view algorithm, const AlgorithmOptions& options) {
    return select_seeds(find_algorithm(algorithm), *backend, options, progress);
  }

  Diffusion diffusion;
  std::unique_ptr<Backend> backend;
  Progress progress;
};

}  // namespace flashover::test
