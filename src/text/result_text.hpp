// Results in words. Every figure of a certificate is rounded toward the weaker claim.
#pragma once

#include <string>
#include <string_view>

#include "flashover/question.hpp"
#include "flashover/selection.hpp"

namespace flashover {

// For a sentence: two decimals, or three digits below 1.
std::string amount_text(double amount);

// "12.34 ± 0.05".
std::string interval_text(double mean, double margin);

// What a spread is counted in: "nodes", say.
const char* unit_of(const Question& question);

std::string ratio_sentence(const Certificate& certificate);
std::string bounds_sentence(const Certificate& certificate, std::string_view rivals);

// The upper bound alone, which holds for any seeds.
std::string upper_bound_sentence(const Certificate& certificate, std::string_view rivals);

}  // namespace flashover
