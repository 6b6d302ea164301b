// Influence under the caller's own rule.
#pragma once

#include <memory>

#include "cpu/influence.hpp"
#include "graph/graph.hpp"
#include "sampling/custom_rule.hpp"

namespace flashover::cpu {

// `graph` and `rule` must outlive it.
std::unique_ptr<Influence> make_custom_influence(const Graph& graph, const CustomRule& rule);

}  // namespace flashover::cpu
