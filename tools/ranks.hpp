// --distributed. Rank 0 runs the command as one process would; the others load the graph and serve.
#pragma once

#include <optional>
#include <span>
#include <thread>

#include "flashover/cluster.hpp"
#include "output.hpp"

namespace flashover::cli {

// There is one, which outlives the message of any failure.
class Ranks {
 public:
  // If `words` ask for it. This comes before their parsing, so that one rank alone reports a
  // mistake in them. On every rank but 0, it then does all that there is to do and returns true.
  bool join_and_serve(std::span<const char* const> words);

 private:
  std::optional<Cluster> cluster_;
};

// Null without --distributed.
Cluster* cluster();

// Refuses a graph that only one rank could read, and notes work that will not be shared.
void check_launch(const Arguments& arguments, Console& console);

// Adds `samples_per_rank` to a result, and notes what the ranks did.
void describe_ranks(Json& document, Console& console);

// A launcher hides the terminal, so in a job a long run shows its progress in whole lines.
std::jthread start_progress_lines(Console& console);

}  // namespace flashover::cli
