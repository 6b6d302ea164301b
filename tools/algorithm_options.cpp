#include "algorithm_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <limits>

#include "algorithms/paths/cycle_method.hpp"
#include "flashover/error.hpp"
#include "io/node_list.hpp"
#include "support/spelling.hpp"

namespace flashover::cli {
namespace {

constexpr std::uint64_t kMostNodes = std::numeric_limits<NodeId>::max();
constexpr std::uint64_t kMostSamples = std::uint64_t{1} << 31;
constexpr std::uint64_t kMostSteps = 1000;
constexpr std::array<std::string_view, 5> kInitialRankings = {"degree", "inverse-degree",
                                                              "strength", "pagerank", "random"};

const std::vector<Option>& all_tuning_options() {
  static const std::vector<Option> options = {
      {"certify", "R", "certified: the share of the optimum to prove (default 0.9)."},
      {"confidence", "C", "certified: of the certificate (default 1 - 1/nodes, at least 0.9999)."},
      {"samples", "R",
       "The worlds of greedy (default 10000), the permutations of spin, or the reverse sets of a "
       "ranking by spread."},
      {"theta", "X", "ldag, pmia, irie: the least influence that counts (default 1/320)."},
      {"dag-size", "N", "ldag: a fixed number of nodes for each graph, in place of --theta."},
      {"dag", "greedy|random", "ldag: how a graph of fixed size grows (default greedy)."},
      {"damping", "D", "The linear model and PageRank: what each hop keeps (default 0.85)."},
      {"hops", "T", "imt, hops: the longest path (default 4)."},
      {"walks", "R", "hops: random walks from each node, beyond 4 hops (default 1000)."},
      {"prune", "X", "imt, simpath: lighter paths go no further (default 1/1000; 0 keeps all)."},
      {"depth", "L", "imrank: the longest path (default 1)."},
      {"initial", "NAME|FILE",
       "imrank: the first ranking: degree (default), inverse-degree, strength, pagerank, random, "
       "or a list of nodes."},
      {"rounds", "N", "imrank: the most rounds (default 10)."}};
  return options;
}

bool holds(std::span<const std::string_view> names, std::string_view name) {
  return std::ranges::count(names, name) > 0;
}

template <class Number>
void read_count(const Arguments& arguments, std::string_view name, std::uint64_t most,
                Number& count) {
  if (const auto given = arguments.whole_number(name, 1, most))
    count = static_cast<std::uint32_t>(*given);
}

void read_dag(const Arguments& arguments, AlgorithmOptions& options) {
  arguments.refuse_both("theta", "dag-size");
  read_count(arguments, "dag-size", kMostNodes, options.dag_size);
  const auto dag = arguments.choice("dag", {"greedy", "random"});
  if (dag == "random" && !options.dag_size) throw UsageError("--dag random needs --dag-size");
  if (dag == "random") options.dag = AlgorithmOptions::Dag::kRandom;
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace

OptionGroup goal_options() {
  return {"When to stop picking",
          {{"k", "K", "How many seeds to pick."},
           {"budget", "B", "In place of -k: the most that the seeds may cost together."},
           {"reach", "X", "In place of -k: the fewest (or cheapest) seeds that reach X."},
           {"costs", "FILE", "Lines 'node cost'. Others cost 1."}}};
}

void read_goal(const Arguments& arguments, AlgorithmOptions& options) {
  arguments.refuse_both("k", "budget");
  arguments.refuse_both("k", "reach");
  arguments.refuse_both("budget", "reach");
  options.budget = arguments.number("budget", 0, std::numeric_limits<double>::max());
  options.reach = arguments.positive_number("reach");
  if (options.budget || options.reach) return;
  if (arguments.has("costs")) throw UsageError("--costs needs --budget or --reach, in place of -k");
  if (!arguments.has("k")) throw UsageError("-k is missing");
  read_count(arguments, "k", kMostNodes, options.k);
}

Json describe_goal(const AlgorithmOptions& options) {
  if (options.budget) return {{"budget", *options.budget}};
  if (options.reach) return {{"reach", *options.reach}};
  return {{"k", options.k}};
}

OptionGroup tuning_options(const OptionNames& names) {
  OptionGroup group = {"Tuning", all_tuning_options()};
  std::erase_if(group.options, [&](const Option& option) { return !holds(names, option.name); });
  return group;
}

AlgorithmOptions read_tuning(const Arguments& arguments, const OptionNames& applicable,
                             std::string_view method) {
  for (const Option& option : all_tuning_options()) {
    if (arguments.has(option.name) && !holds(applicable, option.name)) {
      throw UsageError(fmt::format("{} does not apply to '{}'", dashed(option.name), method));
    }
  }
  AlgorithmOptions options;
  options.certify = arguments.fraction("certify").value_or(options.certify);
  options.confidence = arguments.fraction("confidence");
  read_count(arguments, "samples", kMostSamples, options.samples);
  options.theta = arguments.number("theta", 0, 1).value_or(options.theta);
  read_dag(arguments, options);
  options.damping = arguments.number("damping", 0, 1).value_or(options.damping);
  read_count(arguments, "hops", kMostSteps, options.hops);
  read_count(arguments, "walks", kMostSamples, options.walks);
  if (arguments.has("walks") && options.hops <= kExactHops) {
    throw UsageError(fmt::format(
        "--walks applies only beyond --hops {}, up to which scores are exact", kExactHops));
  }
  options.prune = arguments.number("prune", 0, 1).value_or(options.prune);
  read_count(arguments, "depth", kMostSteps, options.depth);
  read_count(arguments, "rounds", kMostSamples, options.rounds);
  options.initial = arguments.text("initial").value_or(options.initial);
  std::error_code ignored;
  if (!holds(kInitialRankings, options.initial) && options.initial != "-" &&
      !std::filesystem::exists(options.initial, ignored)) {
    throw UsageError(fmt::format("--initial '{}' is neither a file nor a ranking; {}",
                                 options.initial, advice_on(options.initial, kInitialRankings)));
  }
  return options;
}

void read_initial_order(const NodeNames& names, AlgorithmOptions& options) {
  if (holds(kInitialRankings, options.initial)) return;
  options.initial_order = read_node_list(options.initial, names);
}

Json describe_tuning(const AlgorithmOptions& options, const OptionNames& applicable) {
  const bool is_random = options.dag == AlgorithmOptions::Dag::kRandom;
  const Json all = {{"certify", options.certify},
                    {"confidence", or_null(options.confidence)},
                    {"samples", or_null(options.samples)},
                    {"theta", options.dag_size ? Json() : Json(options.theta)},
                    {"dag_size", or_null(options.dag_size)},
                    {"dag", is_random ? "random" : "greedy"},
                    {"damping", options.damping},
                    {"hops", options.hops},
                    {"walks", options.hops > kExactHops ? Json(options.walks) : Json()},
                    {"prune", options.prune},
                    {"depth", options.depth},
                    {"initial", options.initial},
                    {"rounds", options.rounds}};
  Json settings = Json::object();
  for (const std::string_view name : applicable) {
    settings[setting_name(name)] = all.at(setting_name(name));
  }
  return settings;
}

}  // namespace flashover::cli
