#include "text/result_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace flashover {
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

std::string amount_text(double amount) {
  return amount > 0 && amount < 1 ? fmt::format("{:.3g}", amount) : fmt::format("{:.2f}", amount);
}

std::string interval_text(double mean, double margin) {
  return amount_text(mean) + " ± " +
         (mean < 1 ? amount_text(margin) : fmt::format("{:.2f}", margin));
}

const char* unit_of(const Question& question) {
  if (!question.values.empty()) return "in value";
  return question.horizon > 0 ? "node-steps" : "nodes";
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

}  // namespace flashover
