// What an Engine's calls give. Each `tuning` holds the options that were in force, defaults too.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flashover/estimates.hpp"
#include "flashover/methods.hpp"
#include "flashover/selection.hpp"

namespace flashover {

struct SelectResult : Selection {
  std::optional<SpreadEstimate> spread = {};  // From worlds that had no part in the choice.
  double cost = 0;
  std::string rivals = {};  // The sets that a certificate speaks of: "of their size", say.

  std::string algorithm = {};
  Tuning tuning = {};
  std::uint64_t rng_seed = 0;
  double select_seconds = 0;
  double evaluate_seconds = 0;
};

struct SpreadResult {
  std::vector<SpreadEstimate> spreads;  // By seed set.
  Tuning tuning = {};
  std::vector<std::string> notes = {};
};

struct RankResult {
  struct Place {
    NodeId node;
    double score;
  };

  std::vector<Place> ranking;  // The nodes that may be picked, best first.
  Tuning tuning = {};
  std::vector<std::string> notes = {};
};

// An ordered list of seeds in a comparison, from an algorithm or from the caller.
struct Contender {
  // Why an algorithm gave no seeds.
  struct Failure {
    std::string status;  // "refused", "failed" or "skipped".
    std::string cause;
  };

  std::string name;
  Selection selection = {};            // Given seeds have NaN for gains.
  std::optional<double> seconds = {};  // What choosing took. None for given seeds.
  std::optional<Failure> failure = {};
  ListScore score = {};  // Empty after a failure.
  double cost = 0;
  std::optional<double> share_of_bound = {};  // Its spread over Comparison::bound, if that holds.

  // "done", "stopped", or that of the failure.
  std::string_view status() const {
    if (failure) return failure->status;
    return selection.was_stopped ? "stopped" : "done";
  }
};

struct Comparison {
  std::vector<Contender> contenders;  // The algorithms, and then the given seeds.
  std::size_t best = 0;
  std::optional<Certificate> bound = {};  // Its upper end holds for every set among the `rivals`.
  std::string rivals = {};
  std::vector<std::string> notes = {};  // Beyond those of the contenders.

  std::optional<NodeId> k = {};  // Unless a budget or a reach took its place.
  Tuning tuning = {};
  std::uint64_t rng_seed = 0;
  double select_seconds = 0;
  double evaluate_seconds = 0;

  const Contender& leader() const { return contenders[best]; }
};

}  // namespace flashover
