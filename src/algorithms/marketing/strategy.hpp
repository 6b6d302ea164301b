#pragma once

#include <span>

#include "flashover/marketing.hpp"

namespace flashover {

// Throws InputError for an effect on no node, or a rate that is not a number of 0 or more.
Strategy exponential_strategy(std::span<const Action> actions, NodeId node_count);

}  // namespace flashover
