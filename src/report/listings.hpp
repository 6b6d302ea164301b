// The tables of a report, as HTML.
#pragma once

#include <string>

#include "report/story.hpp"

namespace flashover::report {

// A row for each entry, the best first.
std::string results_table(const Story& story);

// A row for each seed, with what it adds to those before it.
std::string seeds_table(const Story& story, const Contender& entry);

// The nodes other than seeds that the leader is likeliest to reach.
std::string reached_table(const Story& story);

}  // namespace flashover::report
