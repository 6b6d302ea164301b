// Gathers the entries of a comparison. What goes wrong with one algorithm costs the others nothing.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "console.hpp"
#include "entry.hpp"

namespace flashover::cli {

struct ContestRules {
  std::vector<const Algorithm*> algorithms;
  AlgorithmOptions options = {};
  std::optional<double> time_limit;  // For each algorithm.
  bool wants_bound;                  // Even if that takes a run of an algorithm that is not listed.
};

// Throws the first algorithm's UsageError if none of them takes the question.
void require_a_taker(const ContestRules& rules, const Question& question);

// The algorithms' entries and then the given ones, cut to the goal; none is scored yet. Each
// algorithm gets a fresh backend, so that its time includes the tables that it needs. Throws Error
// if no entry has seeds.
Findings hold_contest(const ContestRules& rules, std::vector<Entry> given,
                      const std::function<Backend&()>& fresh_backend, Console& console);

}  // namespace flashover::cli
