#include "api/tuning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "algorithms/paths/cycle_method.hpp"
#include "flashover/error.hpp"
#include "text/option_values.hpp"
#include "text/spelling.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kMostNodes = std::numeric_limits<NodeId>::max();
constexpr std::uint64_t kMostSamples = std::uint64_t{1} << 31;
constexpr std::uint64_t kMostSteps = 1000;
constexpr std::uint64_t kMostRuns = std::uint64_t{1} << 32;

// Every digit is kept, so numbers and their text go through the same checks.
std::string spelled(double number) { return fmt::format("{}", number); }

class TuningReader {
 public:
  explicit TuningReader(const Tuning& tuning) : tuning_(tuning) {}

  std::optional<std::string> text(std::string_view name) const {
    const auto found = tuning_.find(name);
    if (found == tuning_.end()) return std::nullopt;
    const Setting& value = found->second;
    if (const auto* whole = std::get_if<std::int64_t>(&value)) return std::to_string(*whole);
    if (const auto* real = std::get_if<double>(&value)) return spelled(*real);
    if (const auto* word = std::get_if<std::string>(&value)) return *word;
    throw UsageError(dashed(name) + " does not take nodes");
  }

  template <class Target>
  void count(std::string_view name, std::uint64_t most, Target& target) const {
    if (const auto given = text(name)) {
      target = static_cast<std::uint32_t>(whole_option(name, *given, 1, most));
    }
  }

  void share(std::string_view name, double& target) const {
    if (const auto given = text(name)) target = number_option(name, *given, 0, 1);
  }

  template <class Target>
  void fraction(std::string_view name, Target& target) const {
    if (const auto given = text(name)) target = fraction_option(name, *given);
  }

  std::optional<std::string> choice(std::string_view name) const {
    auto given = text(name);
    const auto option = std::ranges::find(list_tuning_options(), name, &TuningOption::name);
    if (given) choice_option(name, *given, option->choices);
    return given;
  }

 private:
  const Tuning& tuning_;
};

void refuse_inapplicable(const Tuning& tuning, OptionNames applicable, std::string_view method) {
  for (const auto& [name, value] : tuning) {
    if (std::ranges::count(applicable, name) > 0) continue;
    std::vector<std::string_view> known;
    for (const TuningOption& option : list_tuning_options()) known.push_back(option.name);
    throw UsageError(std::ranges::count(known, name) > 0
                         ? fmt::format("{} does not apply to '{}'", dashed(name), method)
                         : fmt::format("unknown option '{}'; {}", name, advice_on(name, known)));
  }
}

void read_dag(const TuningReader& read, AlgorithmOptions& options) {
  if (read.text("theta") && read.text("dag-size")) refuse_both("theta", "dag-size");
  read.count("dag-size", kMostNodes, options.dag_size);
  if (read.choice("dag") != "random") return;
  if (!options.dag_size) throw UsageError("--dag random needs --dag-size");
  options.dag = AlgorithmOptions::Dag::kRandom;
}

void read_initial(const Tuning& tuning, AlgorithmOptions& options) {
  const auto found = tuning.find("initial");
  if (found == tuning.end()) return;
  if (const auto* nodes = std::get_if<NodeSet>(&found->second)) {
    options.initial_order = *nodes;
  } else {
    options.initial = *TuningReader(tuning).choice("initial");
  }
}

}  // namespace

const std::vector<TuningOption>& list_tuning_options() {
  static const std::vector<TuningOption> options = {
      {"certify", "R", "certified: the share of the optimum to prove (default 0.9)."},
      {"confidence", "C", "certified: of the certificate (default 1 - 1/nodes, at least 0.9999)."},
      {"samples", "R",
       "The worlds of greedy (default 10000), the permutations of spin, or the reverse sets of a "
       "ranking by spread."},
      {"theta", "X", "ldag, pmia, irie: the least influence that counts (default 1/320)."},
      {"dag-size", "N", "ldag: a fixed number of nodes for each graph, in place of --theta."},
      {"dag",
       "greedy|random",
       "ldag: how a graph of fixed size grows (default greedy).",
       {"greedy", "random"}},
      {"damping", "D", "The linear model and PageRank: what each hop keeps (default 0.85)."},
      {"hops", "T", "imt, hops: the longest path (default 4)."},
      {"walks", "R", "hops: random walks from each node, beyond 4 hops (default 1000)."},
      {"prune", "X", "imt, simpath: lighter paths go no further (default 1/1000; 0 keeps all)."},
      {"depth", "L", "imrank: the longest path (default 1)."},
      {"initial",
       "NAME|FILE",
       "imrank: the first ranking: degree (default), inverse-degree, strength, pagerank, random, "
       "or a list of nodes.",
       {"degree", "inverse-degree", "strength", "pagerank", "random"}},
      {"rounds", "N", "imrank: the most rounds (default 10)."}};
  return options;
}

AlgorithmOptions read_tuning(const Tuning& tuning, OptionNames applicable,
                             std::string_view method) {
  refuse_inapplicable(tuning, applicable, method);
  const TuningReader read(tuning);
  AlgorithmOptions options;
  read.fraction("certify", options.certify);
  read.fraction("confidence", options.confidence);
  read.count("samples", kMostSamples, options.samples);
  read.share("theta", options.theta);
  read_dag(read, options);
  read.share("damping", options.damping);
  read.count("hops", kMostSteps, options.hops);
  read.count("walks", kMostSamples, options.walks);
  if (read.text("walks") && options.hops <= kExactHops) {
    throw UsageError(fmt::format(
        "--walks applies only beyond --hops {}, up to which scores are exact", kExactHops));
  }
  read.share("prune", options.prune);
  read.count("depth", kMostSteps, options.depth);
  read.count("rounds", kMostSamples, options.rounds);
  read_initial(tuning, options);
  return options;
}

Tuning describe_tuning(const AlgorithmOptions& options, OptionNames applicable) {
  Tuning tuning;
  const auto add = [&](std::string_view name, Setting value) {
    if (std::ranges::count(applicable, name) > 0) tuning.emplace(name, std::move(value));
  };
  add("certify", options.certify);
  if (options.confidence) add("confidence", *options.confidence);
  if (options.samples) add("samples", static_cast<std::int64_t>(*options.samples));
  if (options.dag_size) add("dag-size", *options.dag_size);
  // In a comparison, pmia and irie keep their theta beside ldag's size; but both cannot be given.
  if (!options.dag_size) add("theta", options.theta);
  add("dag", options.dag == AlgorithmOptions::Dag::kRandom ? "random" : "greedy");
  add("damping", options.damping);
  add("hops", options.hops);
  if (options.hops > kExactHops) add("walks", static_cast<std::int64_t>(options.walks));
  add("prune", options.prune);
  add("depth", options.depth);
  add("initial",
      options.initial_order.empty() ? Setting(options.initial) : Setting(options.initial_order));
  add("rounds", options.rounds);
  return tuning;
}

void read_goal(std::optional<NodeId> k, std::optional<double> budget, std::optional<double> reach,
               AlgorithmOptions& options) {
  if (k && (budget || reach)) refuse_both("k", budget ? "budget" : "reach");
  if (budget && reach) refuse_both("budget", "reach");
  if (k) options.k = static_cast<NodeId>(whole_option("k", std::to_string(*k), 1, kMostNodes));
  if (budget) options.budget = number_option("budget", spelled(*budget), 0, kUnbounded);
  if (reach) options.reach = positive_option("reach", spelled(*reach));
  if (!k && !budget && !reach) throw UsageError("-k is missing");
}

void check_runs(std::optional<std::uint64_t> runs, std::uint64_t least) {
  if (runs) whole_option("runs", std::to_string(*runs), least, kMostRuns);
}

void check_time_limit(std::optional<double> seconds) {
  if (seconds) positive_option("time-limit", spelled(*seconds));
}

}  // namespace flashover
