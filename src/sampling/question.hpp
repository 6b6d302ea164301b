// What follows from a question, and whether it makes sense.
#pragma once

#include "flashover/question.hpp"
#include "graph/sites.hpp"

namespace flashover {

// Whether a seed adds less the more seeds there are, which every guarantee rests on.
bool is_submodular(const Question& question);

// Throws UsageError or InputError if the question contradicts itself or does not fit the sites.
void check_question(const Question& question, const Sites& sites);

}  // namespace flashover
