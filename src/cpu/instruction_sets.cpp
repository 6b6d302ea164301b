#include "cpu/instruction_sets.hpp"

#include <fmt/core.h>
#include <hwy/targets.h>

#include <array>
#include <cstdint>
#include <cstdlib>

#include "flashover/error.hpp"

namespace flashover::cpu {
namespace {

struct InstructionSet {
  std::string_view name;
  std::int64_t target;  // Highway's bit for it. The lower, the wider.
};

constexpr std::array<InstructionSet, 4> kLimits = {
    {{"avx512", HWY_AVX3}, {"avx2", HWY_AVX2}, {"sse4", HWY_SSE4}, {"none", HWY_EMU128}}};

std::int64_t target_named(std::string_view name) {
  for (const InstructionSet& limit : kLimits) {
    if (limit.name == name) return limit.target;
  }
  throw UsageError(
      fmt::format("FLASHOVER_SIMD must be avx512, avx2, sse4 or none, not '{}'", name));
}

std::string_view name_of_target(std::int64_t target) {
  if (target >= HWY_EMU128) return "none";
  for (const InstructionSet& limit : kLimits) {
    if (limit.target == target) return limit.name;
  }
  return hwy::TargetName(target);
}

std::string_view apply_limit() {
  const char* const name = std::getenv("FLASHOVER_SIMD");
  const bool is_limited = name != nullptr && *name != '\0';
  if (is_limited) hwy::DisableTargets(target_named(name) - 1);
  const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  // Highway 1.0 has just chosen among all targets, the disabled ones included.
  if (is_limited) hwy::GetChosenTarget().Update(targets);
  return name_of_target(targets & -targets);
}

}  // namespace

std::string_view choose_instruction_set() {
  static const std::string_view name = apply_limit();
  return name;
}

}  // namespace flashover::cpu
