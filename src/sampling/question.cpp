#include "sampling/question.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "flashover/error.hpp"
#include "sampling/custom_rule.hpp"
#include "text/option_values.hpp"

namespace flashover {
namespace {

constexpr std::array<std::string_view, 6> kModelNames = {"ic",        "lt",         "listen-once",
                                                         "threshold", "decreasing", "custom"};

// Sums of squares of such amounts stay finite.
constexpr double kLargestAmount = 1e100;
constexpr double kSmallestAmount = 1e-50;

void check_amounts(std::span<const double> amounts, std::string_view what, double most,
                   const NodeNames& names) {
  if (!amounts.empty() && amounts.size() != names.size()) {
    throw UsageError(fmt::format("there must be one {} for each of the {} nodes, not {}", what,
                                 names.size(), amounts.size()));
  }
  for (NodeId v = 0; v < amounts.size(); ++v) {
    if (most > 1 && amounts[v] > 0 && amounts[v] < kSmallestAmount) {
      throw InputError(fmt::format("the {} of node '{}' is {}, and must be 0 or at least {}", what,
                                   names.name(v), amounts[v], kSmallestAmount));
    }
    if (amounts[v] >= 0 && amounts[v] <= most) continue;
    throw InputError(fmt::format("the {} of node '{}' is {}, and must be from 0 to {}", what,
                                 names.name(v), amounts[v], most));
  }
}

void check_share(double share, std::string_view what) {
  if (share >= 0 && share <= 1) return;
  throw UsageError(fmt::format("the {} is {}, and must be from 0 to 1", what, share));
}

void check_model(const Question& question, const NodeNames& names) {
  const std::vector<double>& listens = question.listen_probabilities;
  if (question.model == Model::kListenOnce && listens.empty()) {
    throw UsageError("the listen-once model needs a listen probability");
  }
  if (listens.size() == 1) {
    check_share(listens.front(), "listen probability");
  } else {
    check_amounts(listens, "listen probability", 1, names);
  }
  if (!(question.exponent > 0 && std::isfinite(question.exponent))) {
    throw UsageError(fmt::format("the exponent is {}, and must be above 0", question.exponent));
  }
  check_share(question.fixed_threshold.value_or(0), "fixed threshold");
  check_share(question.probability, "probability");
  check_share(question.decay, "decay");
  if ((question.model == Model::kCustom) != (question.rule != nullptr)) {
    throw UsageError("the custom model and its rule go together");
  }
}

}  // namespace

bool is_submodular(const Question& question) {
  if (question.model == Model::kCustom) return question.rule->is_submodular();
  return question.model != Model::kThreshold ||
         (!question.fixed_threshold && question.exponent <= 1);
}

std::string_view name_of(Model model) { return kModelNames.at(static_cast<std::size_t>(model)); }

std::vector<std::string_view> model_names() { return {kModelNames.begin(), kModelNames.end() - 1}; }

Model model_named(std::string_view name) {
  return static_cast<Model>(choice_option("model", name, model_names()));
}

void check_question(const Question& question, const Sites& sites) {
  const NodeNames& names = sites.names();
  if (question.horizon > 0 && question.deadline != Question::kNoDeadline) {
    throw UsageError("a horizon is its own deadline: give only one of the two");
  }
  check_model(question, names);
  check_amounts(question.values, "value", kLargestAmount, names);
  check_amounts(question.costs, "cost", kLargestAmount, names);
  if (question.candidates) check_ids(*question.candidates, names.size(), "candidates");
  check_ids(question.active, sites.size(), "active nodes");
  check_ids(question.blocked, names.size(), "blocked nodes");
}

}  // namespace flashover
