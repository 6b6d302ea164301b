// Influence under IC, LT and listen-once, with the widest SIMD instructions that the processor has.
#pragma once

#include <memory>

#include "cpu/influence.hpp"
#include "cpu/packed_arcs.hpp"

namespace flashover::cpu {

std::unique_ptr<Influence> make_live_arc_influence(const PackedArcs& arcs, Model model);

}  // namespace flashover::cpu
