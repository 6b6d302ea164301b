// What the sampling commands share: a graph, the question asked of it, and an engine to answer on.
#pragma once

#include <chrono>
#include <optional>

#include "flashover/engine.hpp"
#include "graph_options.hpp"
#include "output.hpp"

namespace flashover::cli {

OptionGroup running_options();
EngineOptions engine_options_of(const Arguments& arguments);
std::uint64_t rng_seed_of(const Arguments& arguments);

class Study {
 public:
  // Checks its options before it loads the graph.
  Study(const Arguments& arguments, Console& console);

  const Network& network() const { return input_.network; }
  const SiteNames& names() const { return names_; }

  // Made on first use, so that its set-up counts toward the work that needs it.
  Engine& engine();

  // Runs `work`, and records its time under `seconds`.
  template <class Work>
  auto timed(const char* phase, Work work) {
    const auto start = std::chrono::steady_clock::now();
    auto result = work();
    seconds_[phase] =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return result;
  }

  // Says how much of the time under "select" went into scoring.
  void count_as_evaluation(double seconds);

  // The members that every document has. `settings` are the command's own.
  Json document(const Json& settings);

 private:
  Json seconds_;
  const Arguments& arguments_;
  Console& console_;
  Question question_;  // Until the engine takes it.
  EngineOptions engine_options_;
  std::uint64_t rng_seed_;
  std::jthread progress_lines_;
  GraphInput input_;
  SiteNames names_;
  std::optional<Engine> engine_;
};

Json to_json(const SpreadEstimate& estimate);
Json to_json(const Certificate& certificate);

}  // namespace flashover::cli
