// flashover compare: algorithms and given seeds, scored on the same worlds.
#include <fmt/core.h>

#include <algorithm>

#include "algorithm_options.hpp"
#include "compare_result.hpp"
#include "figures.hpp"
#include "given_seeds.hpp"
#include "question_options.hpp"
#include "study.hpp"
#include "text/strings.hpp"

namespace flashover::cli {
namespace {

CompareOptions options_of(const Arguments& arguments) {
  CompareOptions options = {.algorithms = arguments.list("algorithms"),
                            .tuning = read_tuning(arguments),
                            .time_limit = arguments.positive_number("time-limit"),
                            .wants_bound = !arguments.has("no-bound"),
                            .runs = arguments.whole_number("runs"),
                            .rng_seed = rng_seed_of(arguments)};
  read_goal(arguments, options);
  // A placeholder, until there is a graph to find them in.
  if (arguments.has("seeds") || arguments.has("seeds-file")) options.given.emplace_back();
  check_options(options, outline_question(arguments));
  return options;
}

void announce(const Contender& contender, Console& console) {
  if (contender.seconds) {
    console.note(fmt::format("{}: {} in {:.3f} s", contender.name,
                             counted(contender.selection.seeds.size(), "seed"),
                             *contender.seconds));
  }
  if (contender.failure) console.note(fmt::format("{}: {}", contender.name, contender.status()));
  for (const std::string& note : contender.selection.notes) {
    console.note(fmt::format("note: {}: {}", contender.name, note));
  }
}

Json settings_of(const Arguments& arguments, const CompareOptions& options,
                 const Comparison& comparison) {
  Json settings = Json::object();
  for (const auto& [option, value] : arguments.given()) {
    if (option == "algorithms") settings[option] = value;
    if (option == "seeds" || option == "seeds-file")
      settings[setting_name(option)].push_back(value);
  }
  settings.update(describe_goal(options));
  settings.update(
      describe_tuning(comparison.tuning, arguments, list_algorithms(), options.algorithms));
  if (options.time_limit) settings["time_limit"] = *options.time_limit;
  settings["no_bound"] = !options.wants_bound;
  settings["runs"] = comparison.leader().score.spread().runs;
  return settings;
}

void run(const Arguments& arguments, Console& console) {
  CompareOptions options = options_of(arguments);
  Output output(arguments);
  Figures figures(arguments);
  SideFile curves(arguments, "curves");
  Study study(arguments, console);
  read_initial_order(arguments, study.network(), options.tuning);
  options.given = read_given_seeds(arguments, study.names());
  options.on_contender = [&](const Contender& contender) { announce(contender, console); };

  const Comparison comparison = study.timed("select", [&] {
    Engine& engine = study.engine();
    const GentleInterrupt interrupt(console.progress());
    return engine.compare(options, &console.progress());
  });
  study.count_as_evaluation(comparison.evaluate_seconds);
  console.notes(comparison.notes);

  options.k = comparison.k;
  Result result{study.document(settings_of(arguments, options, comparison)), {}, {}};
  add_comparison(comparison, study.engine(), output, result);
  if (curves.is_wanted()) curves.write(curves_of(comparison, study.names()).csv());
  curves.commit();
  figures.write(comparison, study.engine(), result.document, console.progress());
  output.write(result, console);
}

}  // namespace

Command compare_command() {
  OptionGroup own = {"What to compare (seeds repeat, and count in the order listed)",
                     given_seeds_options()};
  own.options.insert(own.options.begin(),
                     {"algorithms", "A,B", "Any of these." + list_methods(list_algorithms())});
  const OptionGroup scoring = {
      "Scoring",
      {{"time-limit", "S", "Stop each algorithm after S seconds, with its best so far."},
       {"runs", "N", "Simulations for each list. By default, enough for 95% intervals within 1%."},
       {"no-bound", "", "Do not run 'certified' merely for its upper bound."},
       {"curves", "OUT", "Write the spread of every list's first 1, 2, ... seeds, as CSV."}}};
  return {
      "compare",
      "Score algorithms and your own seeds on the same worlds",
      {"GRAPH"},
      "-k K --algorithms A,B",
      {own, goal_options(), scoring, tuning_options(list_algorithms()), model_options(),
       question_options(true), graph_options(), running_options(), output_options(),
       figure_options()},
      {"edges.txt -k 50 --algorithms certified,pmia,degree --plot spread.svg",
       "edges.txt -k 50 --algorithms greedy,ldag --seeds-file mine.txt --model lt --time-limit 60",
       "edges.txt --seeds-file mine.txt --seeds-file theirs.txt --report seeds.html"},
      run};
}

}  // namespace flashover::cli
