// flashover select: whom to seed.
#include <fmt/core.h>

#include "algorithm_options.hpp"
#include "certificate_text.hpp"
#include "entry.hpp"
#include "figures.hpp"
#include "flashover/error.hpp"
#include "question_options.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

constexpr double kDefaultMargin = 0.01;

SpreadEstimate evaluate(Study& study, const NodeSet& seeds, std::optional<std::uint64_t> runs,
                        Progress& progress) {
  study.release_backend();  // Simulation needs none of the reverse tables.
  Backend& backend = study.backend();
  if (!runs)
    return estimate_spread_within(backend, seeds, kDefaultMargin, study.rng_seed(), progress);
  return estimate_spreads(backend, {&seeds, 1}, *runs, study.rng_seed(), progress).front();
}

void add_seeds(const Selection& selection, const Study& study, Result& result) {
  const std::vector<double>& costs = study.question().costs;
  result.table.columns = {"rank", "node", "gain"};
  result.document["seeds"] = Json::array();
  double total_cost = 0;
  for (const auto& [site, gain] : selection.seeds) {
    const std::string name = study.sites().name(site);
    Json& entry = result.document["seeds"].emplace_back(Json{{"node", name}, {"gain", gain}});
    result.table.rows.push_back({std::uint64_t{result.table.rows.size() + 1}, name, gain});
    if (costs.empty()) continue;
    const double cost = costs[study.sites().node_of(site)];
    entry["cost"] = cost;
    result.table.rows.back().emplace_back(cost);
    total_cost += cost;
  }
  if (costs.empty()) return;
  result.table.columns.emplace_back("cost");
  result.document["cost"] = total_cost;
  result.summary.push_back(fmt::format("Cost: {:.12g}.", total_cost));
}

void add_spread(const SpreadEstimate& spread, const char* unit, Result& result) {
  result.document["spread"] = to_json(spread);
  result.summary.push_back(spread.runs == 1
                               ? fmt::format("Spread: {:g} {} in one run.", spread.mean, unit)
                               : fmt::format("Spread: {} {} (95% interval, {} runs).",
                                             interval_text(spread.mean, spread.margin()), unit,
                                             spread.runs));
}

void add_certificate(const Certificate& certificate, std::string_view rivals, Result& result) {
  result.document["certificate"] = to_json(certificate);
  result.summary.push_back(ratio_sentence(certificate));
  result.summary.push_back(bounds_sentence(certificate, rivals));
}

void run(const Arguments& arguments, Console& console) {
  const Question outline = outline_question(arguments);
  const auto name = arguments.text("algorithm");
  const Algorithm& algorithm = name ? find_algorithm(*name) : default_algorithm(outline.model);
  AlgorithmOptions options = read_tuning(arguments, algorithm.options, algorithm.name);
  read_goal(arguments, options);
  algorithm.scope.check(algorithm.name, outline, options);
  auto runs = arguments.whole_number("runs", 0, kMostRuns);
  const auto time_limit = arguments.positive_number("time-limit");
  if (runs == 0U) refuse_options(arguments, figure_options(), "--runs 0");
  Output output(arguments);
  Figures figures(arguments);
  Study study(arguments, console);
  options.rng_seed = study.rng_seed();
  read_initial_order(study.graph().names(), options);

  const Entry entry = study.timed("select", [&] {
    return choose(algorithm, options, time_limit, study.backend(), console.progress());
  });
  const Selection& selection = entry.selection;
  for (const std::string& note : selection.notes) console.note("note: " + note);
  if (selection.was_stopped && !runs) runs = kLeastRuns;
  std::optional<SpreadEstimate> spread;
  if (runs != 0) {
    spread = study.timed("evaluate", [&] {
      return evaluate(study, nodes_of(selection.seeds), runs, console.progress());
    });
  }

  if (selection.certificate) options.confidence = selection.certificate->confidence;
  Json settings = {{"algorithm", algorithm.name}};
  settings.update(describe_goal(options));
  settings.update(describe_tuning(options, algorithm.options));
  if (time_limit) settings["time_limit"] = *time_limit;
  settings["runs"] = spread ? spread->runs : 0;
  Result result{study.document(settings), {}, {}};
  add_seeds(selection, study, result);
  if (spread) add_spread(*spread, unit_of(outline), result);
  if (selection.certificate) {
    add_certificate(*selection.certificate, rivals_of(options, outline), result);
  }
  result.document["stopped_early"] = selection.was_stopped;
  result.document["notes"] = selection.notes;
  if (figures.are_wanted()) {
    Findings findings = {
        .entries = {entry}, .bound = selection.certificate, .rivals = rivals_of(options, outline)};
    score_entries(findings, study.backend(), spread->runs, study.rng_seed(), console.progress());
    figures.write(findings, study, result.document, console.progress());
  }
  output.write(result, console);
}

}  // namespace

Command select_command() {
  const OptionGroup own = {
      "Choosing",
      {{"algorithm", "NAME",
        "Default: certified, or greedy for a model that it does not take." +
            list_methods(algorithms())},
       {"time-limit", "S",
        "Stop choosing after S seconds, with the best so far. Ctrl-C does the same."},
       {"runs", "N",
        "Simulations that score the seeds; 0 for none. By default, enough for a 95% "
        "interval within 1%."}}};
  return {
      "select",
      "Pick the seeds that start the largest cascade",
      {"GRAPH"},
      "-k K",
      {goal_options(), own, tuning_options(algorithms()), model_options(), question_options(true),
       graph_options(), running_options(), output_options(), figure_options()},
      {"edges.txt -k 50", "friends.csv.gz -k 20 --undirected --model lt -o seeds.json",
       "edges.txt -k 10 --weights constant:0.05 --certify 0.95 --report seeds.html",
       "edges.txt --costs prices.csv --budget 500 --node-values worth.csv --deadline 3"},
      run};
}

}  // namespace flashover::cli
