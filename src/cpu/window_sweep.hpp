// One sweep of Iteration over one window of nodes, in SIMD.
#pragma once

#include "backend/sliced_rows.hpp"

namespace flashover::cpu {

inline constexpr unsigned kSliceHeight = 8;  // The doubles in the widest vector.

struct Sweep {
  const SlicedRows& rows;
  Iteration::Rule rule;
  unsigned width;
  const Iteration::Term* terms;
  std::span<const Iteration::Input> inputs;
  double momentum;
  const double* current;
  double* other;  // The values before `current`, which the sweep replaces by those after.
};

// What a thread keeps from window to window.
struct alignas(64) SweepWorker {
  Buffer<double> piece_sums;
  Buffer<double> targets;
  double distance = 0;  // Raised to that of each cell from its target.
};

void sweep_window(const Sweep& sweep, std::size_t window, SweepWorker& worker);

}  // namespace flashover::cpu
