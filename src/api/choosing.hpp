// What select() and compare() share: an algorithm that may be stopped early, and scoring after it.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "algorithms/algorithm_table.hpp"
#include "algorithms/spread.hpp"
#include "api/engine_state.hpp"

namespace flashover {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

// Throws UsageError for costs beside a number of seeds.
void check_costs(const Question& question, const AlgorithmOptions& options);

// The sets that an upper bound speaks of.
std::string rivals_of(const AlgorithmOptions& options, const Question& question,
                      std::string_view of_a_size);

// Runs an algorithm until it ends, the time limit comes or `progress` is cancelled. Throws if that
// leaves no seed.
Contender choose(const Algorithm& algorithm, const AlgorithmOptions& options,
                 std::optional<double> time_limit, Backend& backend, Progress& progress);

// Scores all contenders that have not failed, of which there must be one, and finds the best.
void score_contenders(Comparison& comparison, Backend& backend, std::optional<std::uint64_t> runs,
                      Progress& progress);

// `score(runs)`, but with few runs once the caller has cancelled: the seeds must not be lost.
template <class Score>
auto score_despite_cancel(std::optional<std::uint64_t> runs, Progress& progress, Score score) {
  try {
    if (!progress.was_cancelled()) return score(runs);
  } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the few runs follow.
  }
  ProgressControl::resume(progress);
  return score(std::min(runs.value_or(kLeastRuns), kLeastRuns));
}

// For after that.
inline void note_cut_scoring(std::optional<std::uint64_t> runs, const Progress& progress,
                             std::vector<std::string>& notes) {
  if (!progress.was_cancelled() || (runs && *runs <= kLeastRuns)) return;
  notes.push_back(fmt::format("interrupted, so the seeds were scored by {} runs", kLeastRuns));
}

}  // namespace flashover
