// Which questions a method can answer, and what it says to the others.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/options.hpp"
#include "sampling/question.hpp"

namespace flashover {

// Parts of a question. Every method honours candidates and blocked nodes.
enum Feature : std::uint8_t {
  kValues = 1,
  kBudget = 2,
  kActive = 4,
  kDeadline = 8,
  kHorizon = 16,
  kReach = 32,
};

struct Scope {
  unsigned features;
  std::vector<Model> models = {};  // Those it was made for. Empty if it has none of its own.
  bool is_strict = false;          // It refuses other models, where the rest only say so.

  bool suits(Model model) const;

  // Throws UsageError, naming the option, for what the method `name` cannot honour. Returns a note
  // if it is used outside its models.
  std::optional<std::string> check(std::string_view name, const Question& question,
                                   const AlgorithmOptions& options) const;
};

}  // namespace flashover
