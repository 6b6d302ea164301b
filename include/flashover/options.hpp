// What an Engine's calls take. Members may be added at the end of each: set them by name.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "flashover/marketing.hpp"
#include "flashover/methods.hpp"
#include "flashover/node_files.hpp"
#include "flashover/question.hpp"
#include "flashover/results.hpp"

namespace flashover {

class Cluster;

// Where the work runs. None of it changes a result.
struct EngineOptions {
  std::string backend = "auto";   // Or one of backend_names().
  std::vector<int> devices = {};  // The GPUs to share the work among, as devices() numbers them.
  bool all_devices = false;
  int threads = 0;             // 0 for all cores, or in a cluster for this rank's share of them.
  Cluster* cluster = nullptr;  // The MPI ranks to share the work among: see cluster.hpp.
};

struct SelectOptions {
  // When to stop picking: give one of the three.
  std::optional<NodeId> k = {};
  std::optional<double> budget = {};
  std::optional<double> reach = {};

  std::string algorithm = {};  // By default "certified", or "greedy" where that has no such model.
  Tuning tuning = {};
  std::optional<double> time_limit = {};  // Seconds, after which the best so far is taken.

  // Simulations that score the seeds; 0 for none. By default, enough for a 95% interval within 1%.
  std::optional<std::uint64_t> runs = {};
  std::uint64_t rng_seed = 1;
};

struct SpreadOptions {
  std::optional<std::uint64_t> runs = {};  // By default 10,000.
  std::uint64_t rng_seed = 1;              // Calls that share it share their worlds.
  std::string method = "simulate";         // Or one of list_formulas().
  Tuning tuning = {};
};

struct RankOptions {
  std::string by;
  std::optional<std::uint64_t> top = {};
  Tuning tuning = {};
  std::uint64_t rng_seed = 1;
};

struct CompareOptions {
  // As for select(). Given seeds are cut to it, and need none if no algorithm runs.
  std::optional<NodeId> k = {};
  std::optional<double> budget = {};
  std::optional<double> reach = {};

  std::vector<std::string> algorithms = {};
  std::vector<NamedSeeds> given = {};  // Seeds count in the order listed.
  Tuning tuning = {};
  std::optional<double> time_limit = {};  // For each algorithm.
  bool wants_bound = true;                // Even if that takes a run of "certified", unlisted.

  std::optional<std::uint64_t> runs = {};  // By default, enough for 95% intervals within 1%.
  std::uint64_t rng_seed = 1;

  // Told of each contender once it has its seeds, and before it has a score.
  std::function<void(const Contender&)> on_contender = {};
};

// What a report says of where it comes from.
struct ReportOptions {
  std::string graph = {};    // A path or a name, for the title.
  std::string command = {};  // How to repeat the run.
  std::vector<std::pair<std::string, std::string>> settings = {};
};

// Each throws the UsageError that the call would, as far as that needs no graph: so a mistake can
// show before a long load. Of the question's lists, only whether they are empty counts.
FLASHOVER_API void check_options(const EngineOptions& options);
FLASHOVER_API void check_options(const SelectOptions& options, const Question& question);
FLASHOVER_API void check_options(const SpreadOptions& options, const Question& question);
FLASHOVER_API void check_options(const RankOptions& options, const Question& question);
FLASHOVER_API void check_options(const CompareOptions& options, const Question& question);
FLASHOVER_API void check_options(const AllocateOptions& options, const Question& question);

}  // namespace flashover
