// flashover spread: how far given seeds reach.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "algorithm_options.hpp"
#include "cascade_details.hpp"
#include "figures.hpp"
#include "flashover/error.hpp"
#include "question_options.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

constexpr std::uint64_t kDefaultRuns = 10'000;
constexpr std::size_t kMostPictured = 12;

void check_seed_options(const Arguments& arguments) {
  if (!arguments.has("seeds") && !arguments.has("seeds-file") && !arguments.has("seed-sets")) {
    throw UsageError("--seeds, --seeds-file or --seed-sets is missing");
  }
}

// Null for simulation.
const Formula* formula_of(const Arguments& arguments) {
  std::vector<std::string_view> names = {"simulate"};
  for (const Formula& formula : formulas()) names.push_back(formula.name);
  const std::string name = arguments.choice("method", names).value_or("simulate");
  if (name == "simulate") return nullptr;
  const std::string method = "'" + name + "'";
  if (arguments.has("runs")) throw UsageError("--runs does not apply to " + method);
  refuse_options(arguments, detail_options(), method);
  refuse_options(arguments, figure_options(), method);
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

void add_results(const std::vector<Entry>& sets, const std::vector<SpreadEstimate>& estimates,
                 const Sites& sites, const Output& output, Result& result) {
  result.table.columns = {"name", "seeds", "mean", "std_error", "low_95", "high_95", "runs"};
  for (std::size_t i = 0; i < sets.size(); ++i) {
    const std::string& name = sets[i].name;
    const std::vector<Seed>& seeds = sets[i].selection.seeds;
    const SpreadEstimate& estimate = estimates[i];
    Json entry = {{"name", name}, {"seeds", Json::array()}};
    for (const Seed& seed : seeds) entry["seeds"].push_back(sites.name(seed.node));
    entry.update(to_json(estimate));
    result.document["results"].push_back(std::move(entry));
    result.table.rows.push_back({output.is_table() ? shortened(name) : name,
                                 std::uint64_t{seeds.size()}, estimate.mean, estimate.std_error,
                                 estimate.mean - estimate.margin(),
                                 estimate.mean + estimate.margin(), estimate.runs});
  }
}

// The best sets, in the order given.
Findings pictured(const std::vector<Entry>& sets, const std::vector<SpreadEstimate>& estimates) {
  Findings findings;
  std::vector<std::size_t> places(sets.size());
  std::iota(places.begin(), places.end(), 0);
  if (sets.size() > kMostPictured) {
    std::ranges::sort(places, {}, [&](std::size_t i) { return std::pair(-estimates[i].mean, i); });
    places.resize(kMostPictured);
    std::ranges::sort(places);
    findings.notes = {fmt::format("these are the best {} of {} sets", kMostPictured, sets.size())};
  }
  for (const std::size_t i : places) findings.entries.push_back(sets[i]);
  return findings;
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
  Figures figures(arguments);
  CascadeDetails details(arguments);
  Study study(arguments, console);
  Progress& progress = console.progress();
  const std::vector<Entry> sets = read_given_seeds(arguments, study.sites());
  const auto estimates = study.timed("evaluate", [&] {
    if (formula == nullptr) return details.simulate(sets, study, runs, progress);
    return calculate(*formula, study.backend(), seed_lists(sets), options, progress);
  });

  Json settings = describe_tuning(options, tuning);
  settings["method"] = method;
  if (formula == nullptr) settings["runs"] = runs;
  Result result{study.document(settings), {}, {}};
  add_results(sets, estimates, study.sites(), output, result);
  details.add_to(result, output);
  if (figures.are_wanted()) {
    Findings findings = pictured(sets, estimates);
    score_entries(findings, study.backend(), runs, study.rng_seed(), progress);
    figures.write(findings, study, result.document, progress);
  }
  output.write(result, console);
}

}  // namespace

Command spread_command() {
  OptionGroup own = {"Seed sets (give several to score them on the same worlds)",
                     given_seeds_options()};
  own.options.insert(
      own.options.end(),
      {{"seed-sets", "FILE", "One set a line: any number of sets in one call."},
       {"method", "NAME", "simulate (default), or a formula." + list_methods(formulas())},
       {"runs", "N", "Simulations for each set (default 10000)."}});
  return {
      "spread",
      "Estimate how far given seeds reach",
      {"GRAPH"},
      "--seeds A,B,C",
      {own, detail_options(), tuning_options(formulas()), model_options(), question_options(false),
       graph_options(), running_options(), output_options(), figure_options()},
      {"edges.txt --seeds 12,40,77",
       "edges.txt --seeds-file mine.txt --seeds-file theirs.txt --model lt",
       "edges.txt.gz --seeds 12 --weights constant:0.1 --deadline 3",
       "edges.txt --seeds 12,40 --per-step --per-node chances.csv --report reach.html"},
      run};
}

}  // namespace flashover::cli
