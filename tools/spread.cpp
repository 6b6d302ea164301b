// flashover spread: how far given seeds reach.
#include "algorithm_options.hpp"
#include "flashover/error.hpp"
#include "io/node_list.hpp"
#include "question_options.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

constexpr std::uint64_t kDefaultRuns = 10'000;
constexpr std::size_t kLongestLabel = 40;

// Each is named as it was typed: by its list or by its path.
struct SeedSets {
  std::vector<std::string> names;
  std::vector<NodeSet> nodes;
};

SeedSets seed_sets_of(const Arguments& arguments, const Sites& names) {
  SeedSets sets;
  for (const auto& [option, value] : arguments.given()) {
    if (option != "seeds" && option != "seeds-file") continue;
    sets.names.push_back(value);
    sets.nodes.push_back(option == "seeds" ? parse_node_list(value, names)
                                           : read_node_list(value, names));
  }
  return sets;
}

// A long list would push the figures off the screen.
std::string shortened(const std::string& name) {
  const std::size_t cut = name.rfind(',', kLongestLabel);
  if (name.size() <= kLongestLabel || cut == std::string::npos) return name;
  return name.substr(0, cut) + ",...";
}

void check_seed_options(const Arguments& arguments) {
  if (!arguments.has("seeds") && !arguments.has("seeds-file")) {
    throw UsageError("--seeds or --seeds-file is missing");
  }
}

// Null for simulation.
const Formula* formula_of(const Arguments& arguments) {
  std::vector<std::string_view> names = {"simulate"};
  for (const Formula& formula : formulas()) names.push_back(formula.name);
  const std::string name = arguments.choice("method", names).value_or("simulate");
  if (name == "simulate") return nullptr;
  if (arguments.has("runs")) throw UsageError("--runs does not apply to '" + name + "'");
  return &find_formula(name);
}

std::vector<SpreadEstimate> calculate(const Formula& formula, Backend& backend,
                                      std::vector<NodeSet> sets, const AlgorithmOptions& options,
                                      Progress& progress) {
  for (NodeSet& seeds : sets) seeds = backend.diffusion().starting_set(seeds);
  std::vector<SpreadEstimate> spreads;
  for (const double spread : formula.run(backend, sets, options, progress))
    spreads.push_back({spread});
  return spreads;
}

void run(const Arguments& arguments, Console& console) {
  check_seed_options(arguments);
  const std::uint64_t runs = arguments.whole_number("runs", 1, kMostRuns).value_or(kDefaultRuns);
  const Formula* const formula = formula_of(arguments);
  const std::string_view method = formula != nullptr ? formula->name : "simulate";
  const OptionNames tuning = formula != nullptr ? formula->options : OptionNames();
  const AlgorithmOptions options = read_tuning(arguments, tuning, method);
  if (formula != nullptr) {
    const auto note = formula->scope.check(method, outline_question(arguments), options);
    if (note) console.note("note: " + *note);
  }
  Output output(arguments);
  Study study(arguments, console);
  const SeedSets sets = seed_sets_of(arguments, study.sites());
  const auto estimates = study.timed("evaluate", [&] {
    if (formula != nullptr)
      return calculate(*formula, study.backend(), sets.nodes, options, console.progress());
    return estimate_spreads(study.backend(), sets.nodes, runs, study.rng_seed(),
                            console.progress());
  });

  Json settings = describe_tuning(options, tuning);
  settings["method"] = method;
  if (formula == nullptr) settings["runs"] = runs;
  Result result{study.document(settings), {}, {}};
  result.table.columns = {"name", "seeds", "mean", "std_error", "low_95", "high_95", "runs"};
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    const SpreadEstimate& estimate = estimates[i];
    Json entry = {{"name", sets.names[i]}, {"seeds", Json::array()}};
    for (const NodeId v : sets.nodes[i]) entry["seeds"].push_back(study.sites().name(v));
    entry.update(to_json(estimate));
    result.document["results"].push_back(std::move(entry));
    const std::string label = output.is_table() ? shortened(sets.names[i]) : sets.names[i];
    result.table.rows.push_back({label, std::uint64_t{sets.nodes[i].size()}, estimate.mean,
                                 estimate.std_error, estimate.mean - estimate.margin(),
                                 estimate.mean + estimate.margin(), estimate.runs});
  }
  output.write(result, console);
}

}  // namespace

Command spread_command() {
  const OptionGroup own = {
      "Seed sets (give several to score them on the same worlds)",
      {{.name = "seeds",
        .value = "A,B,C",
        .help = "Node names, with CSV quoting.",
        .repeats = true},
       {.name = "seeds-file",
        .value = "FILE",
        .help = "A name a line, a comma-separated list, or the JSON or CSV that 'select' wrote.",
        .repeats = true},
       {"method", "NAME", "simulate (default), or a formula." + list_methods(formulas())},
       {"runs", "N", "Simulations for each set (default 10000)."}}};
  return {"spread",
          "Estimate how far given seeds reach",
          {"GRAPH"},
          "--seeds A,B,C",
          {own, tuning_options(formulas()), model_options(), question_options(false),
           graph_options(), running_options(), output_options()},
          {"edges.txt --seeds 12,40,77",
           "edges.txt --seeds-file mine.txt --seeds-file theirs.txt --model lt",
           "edges.txt.gz --seeds 12 --weights constant:0.1 --deadline 3"},
          run};
}

}  // namespace flashover::cli
