// flashover spread: how far given seeds reach.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "algorithm_options.hpp"
#include "cascade_details.hpp"
#include "figures.hpp"
#include "given_seeds.hpp"
#include "question_options.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

constexpr std::size_t kMostPictured = 12;

SpreadOptions options_of(const Arguments& arguments) {
  if (!arguments.has("seeds") && !arguments.has("seeds-file") && !arguments.has("seed-sets")) {
    throw UsageError("--seeds, --seeds-file or --seed-sets is missing");
  }
  SpreadOptions options = {.runs = arguments.whole_number("runs"),
                           .rng_seed = rng_seed_of(arguments),
                           .method = arguments.text("method").value_or("simulate"),
                           .tuning = read_tuning(arguments)};
  check_options(options, outline_question(arguments));
  if (options.method != "simulate") {
    refuse_options(arguments, detail_options(), "'" + options.method + "'");
    refuse_options(arguments, figure_options(), "'" + options.method + "'");
  }
  return options;
}

void add_results(const std::vector<NamedSeeds>& sets, const std::vector<SpreadEstimate>& estimates,
                 const SiteNames& sites, const Output& output, Result& result) {
  result.table.columns = {"name", "seeds", "mean", "std_error", "low_95", "high_95", "runs"};
  for (std::size_t i = 0; i < sets.size(); ++i) {
    const std::string& name = sets[i].name;
    const NodeSet& seeds = sets[i].seeds;
    const SpreadEstimate& estimate = estimates[i];
    Json entry = {{"name", name}, {"seeds", Json::array()}};
    for (const NodeId seed : seeds) entry["seeds"].push_back(sites.name(seed));
    entry.update(to_json(estimate));
    result.document["results"].push_back(std::move(entry));
    result.table.rows.push_back({output.is_table() ? shortened(name) : name,
                                 std::uint64_t{seeds.size()}, estimate.mean, estimate.std_error,
                                 estimate.mean - estimate.margin(),
                                 estimate.mean + estimate.margin(), estimate.runs});
  }
}

// The best sets, in the order given.
Comparison pictured(const std::vector<NamedSeeds>& sets, const SpreadResult& scored, Engine& engine,
                    std::uint64_t rng_seed, Progress& progress) {
  std::vector<std::size_t> places(sets.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::sort(places, {},
                    [&](std::size_t i) { return std::pair(-scored.spreads[i].mean, i); });
  places.resize(std::min(places.size(), kMostPictured));
  std::ranges::sort(places);
  CompareOptions options = {
      .wants_bound = false, .runs = scored.spreads.front().runs, .rng_seed = rng_seed};
  for (const std::size_t i : places) options.given.push_back(sets[i]);
  Comparison comparison = engine.compare(options, &progress);
  if (sets.size() > kMostPictured) {
    comparison.notes = {
        fmt::format("these are the best {} of {} sets", kMostPictured, sets.size())};
  }
  return comparison;
}

void run(const Arguments& arguments, Console& console) {
  const SpreadOptions options = options_of(arguments);
  Output output(arguments);
  Figures figures(arguments);
  CascadeDetails details(arguments);
  Study study(arguments, console);
  Progress& progress = console.progress();
  const std::vector<NamedSeeds> sets = read_given_seeds(arguments, study.names());
  const SpreadResult scored = study.timed(
      "evaluate", [&] { return details.score(sets, study.engine(), options, progress); });
  console.notes(scored.notes);

  Json settings = describe_tuning(scored.tuning, arguments, list_formulas(), {options.method});
  settings["method"] = options.method;
  if (options.method == "simulate") settings["runs"] = scored.spreads.front().runs;
  Result result{study.document(settings), {}, {}};
  add_results(sets, scored.spreads, study.names(), output, result);
  details.add_to(result, output);
  if (figures.are_wanted()) {
    figures.write(pictured(sets, scored, study.engine(), options.rng_seed, progress),
                  study.engine(), result.document, progress);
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
       {"method", "NAME", "simulate (default), or a formula." + list_methods(list_formulas())},
       {"runs", "N", "Simulations for each set (default 10000)."}});
  return {"spread",
          "Estimate how far given seeds reach",
          {"GRAPH"},
          "--seeds A,B,C",
          {own, detail_options(), tuning_options(list_formulas()), model_options(),
           question_options(false), graph_options(), running_options(), output_options(),
           figure_options()},
          {"edges.txt --seeds 12,40,77",
           "edges.txt --seeds-file mine.txt --seeds-file theirs.txt --model lt",
           "edges.txt.gz --seeds 12 --weights constant:0.1 --deadline 3",
           "edges.txt --seeds 12,40 --per-step --per-node chances.csv --report reach.html"},
          run};
}

}  // namespace flashover::cli
