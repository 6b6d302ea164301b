// flashover select: whom to seed.
#include <fmt/core.h>

#include "algorithm_options.hpp"
#include "figures.hpp"
#include "question_options.hpp"
#include "study.hpp"
#include "text/result_text.hpp"

namespace flashover::cli {
namespace {

void add_seeds(const SelectResult& selection, const Engine& engine, Result& result) {
  const std::vector<double>& costs = engine.question().costs;
  result.table.columns = {"rank", "node", "gain"};
  result.document["seeds"] = Json::array();
  for (const auto& [site, gain] : selection.seeds) {
    const std::string name = engine.names().name(site);
    Json& entry = result.document["seeds"].emplace_back(Json{{"node", name}, {"gain", gain}});
    result.table.rows.push_back({std::uint64_t{result.table.rows.size() + 1}, name, gain});
    if (costs.empty()) continue;
    const double cost = costs[engine.names().node_of(site)];
    entry["cost"] = cost;
    result.table.rows.back().emplace_back(cost);
  }
  if (costs.empty()) return;
  result.table.columns.emplace_back("cost");
  result.document["cost"] = selection.cost;
  result.summary.push_back(fmt::format("Cost: {:.12g}.", selection.cost));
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

SelectOptions options_of(const Arguments& arguments) {
  SelectOptions options = {.algorithm = arguments.text("algorithm").value_or(""),
                           .tuning = read_tuning(arguments),
                           .time_limit = arguments.positive_number("time-limit"),
                           .runs = arguments.whole_number("runs"),
                           .rng_seed = rng_seed_of(arguments)};
  if (arguments.text("algorithm") == "") throw UsageError("--algorithm needs a name");
  read_goal(arguments, options);
  check_options(options, outline_question(arguments));
  if (options.runs == 0U) refuse_options(arguments, figure_options(), "--runs 0");
  return options;
}

Json settings_of(const Arguments& arguments, const SelectOptions& options,
                 const SelectResult& selection) {
  Json settings = {{"algorithm", selection.algorithm}};
  settings.update(describe_goal(options));
  settings.update(
      describe_tuning(selection.tuning, arguments, list_algorithms(), {selection.algorithm}));
  if (options.time_limit) settings["time_limit"] = *options.time_limit;
  settings["runs"] = selection.spread ? selection.spread->runs : 0;
  return settings;
}

void run(const Arguments& arguments, Console& console) {
  SelectOptions options = options_of(arguments);
  Output output(arguments);
  Figures figures(arguments);
  Study study(arguments, console);
  read_initial_order(arguments, study.network(), options.tuning);

  const SelectResult selection = study.timed("select", [&] {
    Engine& engine = study.engine();
    const GentleInterrupt interrupt(console.progress());
    return engine.select(options, &console.progress());
  });
  if (selection.spread) study.count_as_evaluation(selection.evaluate_seconds);
  console.notes(selection.notes);

  Engine& engine = study.engine();
  Result result{study.document(settings_of(arguments, options, selection)), {}, {}};
  add_seeds(selection, engine, result);
  if (selection.spread) add_spread(*selection.spread, unit_of(engine.question()), result);
  if (selection.certificate) add_certificate(*selection.certificate, selection.rivals, result);
  result.document["stopped_early"] = selection.was_stopped;
  result.document["notes"] = selection.notes;
  if (figures.are_wanted()) {
    figures.write(engine.score_prefixes(selection, &console.progress()), engine, result.document,
                  console.progress());
  }
  output.write(result, console);
}

}  // namespace

Command select_command() {
  const OptionGroup own = {
      "Choosing",
      {{"algorithm", "NAME",
        "Default: certified, or greedy for a model that it does not take." +
            list_methods(list_algorithms())},
       {"time-limit", "S",
        "Stop choosing after S seconds, with the best so far. Ctrl-C does the same."},
       {"runs", "N",
        "Simulations that score the seeds; 0 for none. By default, enough for a 95% "
        "interval within 1%."}}};
  return {"select",
          "Pick the seeds that start the largest cascade",
          {"GRAPH"},
          "-k K",
          {goal_options(), own, tuning_options(list_algorithms()), model_options(),
           question_options(true), graph_options(), running_options(), output_options(),
           figure_options()},
          {"edges.txt -k 50", "friends.csv.gz -k 20 --undirected --model lt -o seeds.json",
           "edges.txt -k 10 --weights constant:0.05 --certify 0.95 --report seeds.html",
           "edges.txt --costs prices.csv --budget 500 --node-values worth.csv --deadline 3"},
          run};
}

}  // namespace flashover::cli
