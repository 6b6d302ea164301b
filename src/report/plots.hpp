// The charts of a story. An entry has the same pen in each.
#pragma once

#include "report/chart.hpp"
#include "report/story.hpp"

namespace flashover::report {

// Against their cost, where seeds have costs.
Chart spread_by_seeds(const Story& story);

// It has no series if no algorithm ran.
Chart spread_by_time(const Story& story);

// These two are of the leader.
Chart reach_by_step(const Story& story);
Chart cascade_sizes(const Story& story);

}  // namespace flashover::report
