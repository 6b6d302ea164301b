// Ordered lists of seeds, from algorithms or from the user, and how they score.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/algorithm_table.hpp"
#include "algorithms/comparison.hpp"
#include "arguments.hpp"

namespace flashover::cli {

struct Entry {
  // Why an algorithm gave no seeds.
  struct Failure {
    std::string_view status;  // "refused", "failed" or "skipped".
    std::string cause;
  };

  std::string name;
  Selection selection = {};            // Given seeds have no gains.
  std::optional<double> seconds = {};  // What choosing took. None for given seeds.
  std::optional<Failure> failure = {};
  ListScore score = {};        // Empty after a failure.
  bool is_under_bound = true;  // False for given seeds that are not all candidates.

  // "done", "stopped", or that of the failure.
  std::string_view status() const;
};

struct Findings {
  std::vector<Entry> entries;
  std::size_t best = 0;
  std::optional<Certificate> bound = {};  // Its upper end holds for every set among the `rivals`.
  std::string rivals = {};
  std::vector<std::string> notes = {};  // Beyond those of the entries.

  const Entry& leader() const { return entries[best]; }

  // Those with a score, the highest spread first.
  std::vector<const Entry*> ranked() const;

  // Not a number without a bound on it.
  double share_of_bound(const Entry& entry) const;
};

// Runs an algorithm until it ends, the time limit comes or the user interrupts it. Throws Error if
// that leaves no seed.
Entry choose(const Algorithm& algorithm, const AlgorithmOptions& options,
             std::optional<double> time_limit, Backend& backend, Progress& progress);

// --seeds and --seeds-file.
std::vector<Option> given_seeds_options();

// What those options and --seed-sets give, in the order typed. Each is named by its list, its path,
// or its path and line.
std::vector<Entry> read_given_seeds(const Arguments& arguments, const Sites& sites);

std::vector<NodeSet> seed_lists(const std::vector<Entry>& entries);
double cost_of(const Entry& entry, const Diffusion& diffusion);

// Scores all entries that have not failed, of which there must be one, and finds the best.
void score_entries(Findings& findings, Backend& backend, std::optional<std::uint64_t> runs,
                   std::uint64_t rng_seed, Progress& progress);

}  // namespace flashover::cli
