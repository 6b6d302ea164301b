// Simulation that goes on until its result is precise enough.
#pragma once

#include "algorithms/spread.hpp"

namespace flashover {

// Simulates the worlds of `stream` from `start`, `first_runs` at first. `runs_wanted(tally)` then
// says how many there should be in all, and ends it by asking for no more than there are.
template <class RunsWanted>
CascadeTally simulate_until(Backend& backend, const NodeSet& start, const Stream& stream,
                            Progress& progress, RunsWanted runs_wanted,
                            std::uint64_t first_runs = kLeastRuns) {
  CascadeTally tally;
  for (std::uint64_t runs = first_runs; runs > tally.runs; runs = runs_wanted(tally)) {
    tally += backend.cascades({&start, 1}, stream, {tally.runs, runs}, progress).front();
  }
  return tally;
}

}  // namespace flashover
