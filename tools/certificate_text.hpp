// A certificate in words. Every figure is rounded toward the weaker claim.
#pragma once

#include <string>
#include <string_view>

#include "algorithms/selection.hpp"

namespace flashover::cli {

// The sets that the upper bound speaks of: "of their size", say.
std::string rivals_of(const AlgorithmOptions& options, const Question& question,
                      std::string_view of_a_size = "of their size");

std::string ratio_sentence(const Certificate& certificate);
std::string bounds_sentence(const Certificate& certificate, std::string_view rivals);

// The upper bound alone, which holds for any seeds.
std::string upper_bound_sentence(const Certificate& certificate, std::string_view rivals);

}  // namespace flashover::cli
