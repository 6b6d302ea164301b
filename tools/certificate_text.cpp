#include "certificate_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace flashover::cli {
namespace {

std::string confidence_of(const Certificate& certificate) {
  return fmt::format("{:.10g}% confidence",
                     std::min(std::floor(certificate.confidence * 1e8 + 1e-6), 1e8 - 1) / 1e6);
}

std::string upper_claim(const Certificate& certificate, std::string_view rivals) {
  return fmt::format("no set {} reaches more than {:.2f}", rivals,
                     std::ceil(certificate.upper * 100) / 100);
}

}  // namespace

const char* rivals_of(const AlgorithmOptions& options, const Question& question) {
  if (options.budget) return "within the budget";
  return question.costs.empty() ? "of their size" : "of their cost";
}

std::string ratio_sentence(const Certificate& certificate) {
  return fmt::format("Certificate: at least {:.1f}% of the optimum, with {}.",
                     std::floor(certificate.ratio() * 1000) / 10, confidence_of(certificate));
}

std::string bounds_sentence(const Certificate& certificate, std::string_view rivals) {
  return fmt::format("These seeds reach {:.2f} or more, and {}.",
                     std::floor(certificate.lower * 100) / 100, upper_claim(certificate, rivals));
}

std::string upper_bound_sentence(const Certificate& certificate, std::string_view rivals) {
  return fmt::format("Upper bound: {}, with {}.", upper_claim(certificate, rivals),
                     confidence_of(certificate));
}

}  // namespace flashover::cli
