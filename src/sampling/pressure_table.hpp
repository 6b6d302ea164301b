// The numbers behind a PressureRule.
#pragma once

#include <span>
#include <vector>

#include "sampling/diffusion.hpp"
#include "sampling/pressure_rule.hpp"

namespace flashover {

class PressureTable {
 public:
  // Empty for a model that has live arcs. Throws Error for a custom one, which has no table.
  explicit PressureTable(const Diffusion& diffusion);

  std::span<const Probability> chances() const { return chances_; }

  PressureRule rule() const { return rule_on(chances_.empty() ? nullptr : chances_.data()); }
  PressureRule rule_on(const Probability* copy_of_chances) const {
    return {copy_of_chances, fixed_threshold_, counts_attempts_};
  }

 private:
  std::vector<Probability> chances_;
  Probability fixed_threshold_ = 0;
  bool counts_attempts_ = false;
};

}  // namespace flashover
