// The algorithms, rankings and formulas, and the options that tune them.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "flashover/export.hpp"
#include "flashover/types.hpp"

namespace flashover {

// A number may also be given as text, such as "1/320". Only `initial` takes nodes.
using Setting = std::variant<std::int64_t, double, std::string, NodeSet>;

// By name, as in {{"theta", 0.01}, {"dag-size", 40}}. One that does not apply is a UsageError.
using Tuning = std::map<std::string, Setting, std::less<>>;

struct TuningOption {
  std::string_view name;
  std::string_view value;  // A placeholder, for help texts.
  std::string_view help;
  std::vector<std::string_view> choices = {};  // The words that it takes, if any.
};

struct MethodInfo {
  std::string_view name;
  std::string_view summary;
  std::vector<std::string_view> options;  // The names of those that tune it.
};

// Their views stay valid for good.
FLASHOVER_API std::vector<MethodInfo> list_algorithms();
FLASHOVER_API std::vector<MethodInfo> list_rankings();
FLASHOVER_API std::vector<MethodInfo> list_formulas();
FLASHOVER_API const std::vector<TuningOption>& list_tuning_options();

}  // namespace flashover
