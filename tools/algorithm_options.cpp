#include "algorithm_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "text/spelling.hpp"

namespace flashover::cli {
namespace {

Setting initial_setting(const std::string& text, std::span<const std::string_view> rankings) {
  if (std::ranges::count(rankings, text) > 0) return text;
  std::error_code ignored;
  if (text == "-" || std::filesystem::exists(text, ignored)) return NodeSet();
  throw UsageError(fmt::format("--initial '{}' is neither a file nor a ranking; {}", text,
                               advice_on(text, rankings)));
}

}  // namespace

OptionGroup goal_options() {
  return {"When to stop picking",
          {{"k", "K", "How many seeds to pick."},
           {"budget", "B", "In place of -k: the most that the seeds may cost together."},
           {"reach", "X", "In place of -k: the fewest (or cheapest) seeds that reach X."},
           {"costs", "FILE", "Lines 'node cost'. Others cost 1."}}};
}

OptionGroup tuning_options(std::span<const MethodInfo> methods) {
  OptionGroup group = {"Tuning", {}};
  for (const TuningOption& option : list_tuning_options()) {
    const auto takes_it = [&](const MethodInfo& method) {
      return std::ranges::count(method.options, option.name) > 0;
    };
    if (std::ranges::none_of(methods, takes_it)) continue;
    group.options.push_back({option.name, option.value, std::string(option.help)});
  }
  return group;
}

std::string list_methods(std::span<const MethodInfo> methods) {
  std::string lines;
  for (const MethodInfo& method : methods) {
    lines += fmt::format("\n{}: {}.", method.name, method.summary);
  }
  return lines;
}

Tuning read_tuning(const Arguments& arguments) {
  Tuning tuning;
  for (const TuningOption& option : list_tuning_options()) {
    const auto text = arguments.text(option.name);
    if (!text) continue;
    tuning.emplace(option.name, option.name == "initial" ? initial_setting(*text, option.choices)
                                                         : Setting(*text));
  }
  return tuning;
}

void read_initial_order(const Arguments& arguments, const Network& network, Tuning& tuning) {
  const auto initial = tuning.find("initial");
  if (initial == tuning.end() || !std::holds_alternative<NodeSet>(initial->second)) return;
  initial->second = SiteNames(network).read_list(*arguments.text("initial"));
}

Json describe_tuning(const Tuning& tuning, const Arguments& arguments,
                     std::span<const MethodInfo> methods, const std::vector<std::string>& names) {
  Json settings = Json::object();
  for (const std::string& name : names) {
    const auto method = std::ranges::find(methods, name, &MethodInfo::name);
    if (method == methods.end()) continue;
    for (const std::string_view option : method->options) {
      Json& value = settings[setting_name(option)];
      const auto found = tuning.find(option);
      if (found == tuning.end()) continue;
      value = std::holds_alternative<NodeSet>(found->second)
                  ? Json(*arguments.text(option))
                  : std::visit([](const auto& held) { return Json(held); }, found->second);
    }
  }
  return settings;
}

}  // namespace flashover::cli
