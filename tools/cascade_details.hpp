// What `spread` can tell of a seed set beyond its mean: whom it reaches, when, and how surely.
#pragma once

#include <vector>

#include "flashover/engine.hpp"
#include "output.hpp"

namespace flashover::cli {

OptionGroup detail_options();

class CascadeDetails {
 public:
  explicit CascadeDetails(const Arguments& arguments);

  // Scores the sets on the same worlds, keeping what is asked for, and writes the files.
  SpreadResult score(const std::vector<NamedSeeds>& sets, Engine& engine,
                     const SpreadOptions& options, Progress& progress);

  // `result` has a row and a member of "results" for each set.
  void add_to(Result& result, const Output& output) const;

 private:
  struct Kept {
    std::vector<double> step_means;
    std::vector<double> percentiles;
  };

  void add_percentiles(Result& result) const;
  void add_steps(Result& result, const Output& output) const;

  bool wants_steps_;
  bool wants_percentiles_;
  SideFile per_node_;
  SideFile trace_;
  std::vector<Kept> kept_;  // By set.
  std::uint32_t first_step_ = 0;
};

}  // namespace flashover::cli
