#include "algorithms/scope.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flashover/error.hpp"

namespace flashover {

bool Scope::suits(Model model) const {
  return models.empty() || std::ranges::count(models, model) > 0;
}

std::optional<std::string> Scope::check(std::string_view name, const Question& question,
                                        const AlgorithmOptions& options) const {
  const auto require = [&](Feature feature, bool is_asked, std::string_view option) {
    if (!is_asked || (features & feature) != 0) return;
    throw UsageError(fmt::format("{} does not apply to '{}'", option, name));
  };
  require(kValues, !question.values.empty(), "--node-values");
  require(kBudget, !question.costs.empty(), "--costs");
  require(kBudget, options.budget.has_value(), "--budget");
  require(kActive, !question.active.empty(), "--active");
  require(kDeadline, question.deadline != Question::kNoDeadline, "--deadline");
  require(kHorizon, question.horizon > 0, "--horizon");
  require(kReach, options.reach.has_value(), "--reach");
  if (suits(question.model)) return std::nullopt;

  std::vector<std::string_view> own(models.size());
  std::ranges::transform(models, own.begin(), name_of);
  if (is_strict) {
    throw UsageError(fmt::format("--model {} does not apply to '{}', which takes: {}",
                                 name_of(question.model), name, fmt::join(own, ", ")));
  }
  return fmt::format("'{}' was made for the {} model, and is only a heuristic under {}", name,
                     fmt::join(own, " or "), name_of(question.model));
}

}  // namespace flashover
