// What the sampling commands share: a graph, the question asked of it, and a backend to answer on.
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "algorithms/selection.hpp"
#include "algorithms/spread.hpp"
#include "backend/registry.hpp"
#include "graph_options.hpp"
#include "output.hpp"

namespace flashover::cli {

inline constexpr std::uint64_t kMostRuns = std::uint64_t{1} << 32;

OptionGroup running_options();

class Study {
 public:
  // Checks its options before it loads the graph.
  Study(const Arguments& arguments, Console& console);

  const Graph& graph() const { return input_.loaded.graph; }
  const Sites& sites() const { return sites_; }
  const Question& question() const { return question_; }
  std::uint64_t rng_seed() const { return rng_seed_; }

  // Made on first use, so that its set-up counts toward the work that needs it.
  Backend& backend();

  // Frees what the work so far has set up. The next backend() is of the same kind.
  void release_backend();

  // Runs `work`, and records its time under `seconds`.
  template <class Work>
  auto timed(const char* phase, Work work) {
    const auto start = std::chrono::steady_clock::now();
    auto result = work();
    seconds_[phase] =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return result;
  }

  // The members that every document has. `settings` are the command's own.
  Json document(const Json& settings);

 private:
  Json seconds_;
  const Arguments& arguments_;
  Question question_;
  BackendOptions backend_options_;
  std::uint64_t rng_seed_;
  GraphInput input_;
  Sites sites_;
  std::optional<Diffusion> diffusion_;
  std::unique_ptr<Backend> backend_;
};

// What a spread is counted in: "nodes", say.
const char* unit_of(const Question& question);

Json to_json(const SpreadEstimate& estimate);
Json to_json(const Certificate& certificate);

}  // namespace flashover::cli
