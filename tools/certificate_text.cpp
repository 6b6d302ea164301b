#include "certificate_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "table.hpp"

namespace flashover::cli {
namespace {

std::string confidence_of(const Certificate& certificate) {
  return fmt::format("{:.10g}% confidence",
                     std::min(std::floor(certificate.confidence * 1e8 + 1e-6), 1e8 - 1) / 1e6);
}

// To the digits that amount_text() shows.
double rounded_by(double amount, double (*round)(double)) {
  const double scale =
      amount > 0 && amount < 1 ? std::pow(10, 2 - std::floor(std::log10(amount))) : 100;
  return round(amount * scale) / scale;
}

std::string upper_claim(const Certificate& certificate, std::string_view rivals) {
  return fmt::format("no set {} reaches more than {}", rivals,
                     amount_text(rounded_by(certificate.upper, std::ceil)));
}

}  // namespace

std::string rivals_of(const AlgorithmOptions& options, const Question& question,
                      std::string_view of_a_size) {
  const std::string_view limit = options.budget           ? "within the budget"
                                 : question.costs.empty() ? of_a_size
                                                          : "of their cost";
  return fmt::format("{}{}", limit, question.candidates ? " among the candidates" : "");
}

std::string ratio_sentence(const Certificate& certificate) {
  return fmt::format("Certificate: at least {:.1f}% of the optimum, with {}.",
                     std::floor(certificate.ratio() * 1000) / 10, confidence_of(certificate));
}

std::string bounds_sentence(const Certificate& certificate, std::string_view rivals) {
  return fmt::format("These seeds reach {} or more, and {}.",
                     amount_text(rounded_by(certificate.lower, std::floor)),
                     upper_claim(certificate, rivals));
}

std::string upper_bound_sentence(const Certificate& certificate, std::string_view rivals) {
  return fmt::format("Upper bound: {}, with {}.", upper_claim(certificate, rivals),
                     confidence_of(certificate));
}

}  // namespace flashover::cli
