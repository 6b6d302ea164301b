// Influence under the threshold and decreasing models.
#pragma once

#include <memory>

#include "cpu/influence.hpp"
#include "graph/graph.hpp"
#include "sampling/pressure_rule.hpp"

namespace flashover::cpu {

std::unique_ptr<Influence> make_pressure_influence(const Graph& graph, const PressureRule& rule);

}  // namespace flashover::cpu
