// flashover compare: algorithms and given seeds, scored on the same worlds.
#include <algorithm>

#include "algorithm_options.hpp"
#include "compare_result.hpp"
#include "contest.hpp"
#include "figures.hpp"
#include "flashover/error.hpp"
#include "io/strings.hpp"
#include "question_options.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

std::vector<const Algorithm*> listed_algorithms(const Arguments& arguments) {
  std::vector<const Algorithm*> listed;
  const auto list = arguments.text("algorithms");
  for (std::size_t start = 0; list && start <= list->size();) {
    const std::size_t end = std::min(list->find(',', start), list->size());
    listed.push_back(&find_algorithm(trim(std::string_view(*list).substr(start, end - start))));
    start = end + 1;
  }
  return listed;
}

OptionNames tuning_of(const std::vector<const Algorithm*>& listed) {
  OptionNames names;
  for (const Algorithm* algorithm : listed) {
    names.insert(names.end(), algorithm->options.begin(), algorithm->options.end());
  }
  return names;
}

bool has_given_seeds(const Arguments& arguments) {
  return arguments.has("seeds") || arguments.has("seeds-file");
}

// Given seeds alone need none: the longest list sets k.
bool needs_goal(const Arguments& arguments) {
  return arguments.has("algorithms") ||
         std::ranges::any_of(goal_options().options,
                             [&](const Option& option) { return arguments.has(option.name); });
}

ContestRules rules_of(const Arguments& arguments) {
  if (!arguments.has("algorithms") && !has_given_seeds(arguments)) {
    throw UsageError("--algorithms or --seeds-file is missing");
  }
  ContestRules rules = {.algorithms = listed_algorithms(arguments),
                        .time_limit = arguments.positive_number("time-limit"),
                        .wants_bound = !arguments.has("no-bound")};
  rules.options = read_tuning(arguments, tuning_of(rules.algorithms),
                              arguments.text("algorithms").value_or("--seeds-file"));
  if (rules.time_limit && rules.algorithms.empty() && !rules.wants_bound) {
    throw UsageError("--time-limit does not apply where no algorithm runs");
  }
  if (needs_goal(arguments)) read_goal(arguments, rules.options);
  if (!has_given_seeds(arguments)) require_a_taker(rules, outline_question(arguments));
  return rules;
}

Json settings_of(const Arguments& arguments, const ContestRules& rules, std::uint64_t runs) {
  Json settings = Json::object();
  for (const auto& [option, value] : arguments.given()) {
    if (option == "algorithms") settings[option] = value;
    if (option == "seeds" || option == "seeds-file")
      settings[setting_name(option)].push_back(value);
  }
  settings.update(describe_goal(rules.options));
  settings.update(describe_tuning(rules.options, tuning_of(rules.algorithms)));
  if (rules.time_limit) settings["time_limit"] = *rules.time_limit;
  settings["no_bound"] = !rules.wants_bound;
  settings["runs"] = runs;
  return settings;
}

void run(const Arguments& arguments, Console& console) {
  ContestRules rules = rules_of(arguments);
  auto runs = arguments.whole_number("runs", 1, kMostRuns);
  Output output(arguments);
  Figures figures(arguments);
  SideFile curves(arguments, "curves");
  Study study(arguments, console);
  rules.options.rng_seed = study.rng_seed();
  read_initial_order(study.graph().names(), rules.options);
  const std::vector<Entry> given = read_given_seeds(arguments, study.sites());
  if (!needs_goal(arguments)) {
    for (const Entry& entry : given) {
      rules.options.k =
          std::max(rules.options.k, static_cast<NodeId>(entry.selection.seeds.size()));
    }
  }

  const auto fresh_backend = [&]() -> Backend& {
    study.release_backend();
    return study.backend();
  };
  Findings findings =
      study.timed("select", [&] { return hold_contest(rules, given, fresh_backend, console); });
  if (was_interrupted() && !runs) runs = kLeastRuns;
  const std::uint64_t runs_made = study.timed("evaluate", [&] {
    score_entries(findings, fresh_backend(), runs, study.rng_seed(), console.progress());
    return findings.leader().score.spread().runs;
  });

  Result result{study.document(settings_of(arguments, rules, runs_made)), {}, {}};
  add_findings(findings, study.backend().diffusion(), output, result);
  if (curves.is_wanted()) curves.write(curves_of(findings, study.sites()).csv());
  curves.commit();
  figures.write(findings, study, result.document, console.progress());
  output.write(result, console);
}

}  // namespace

Command compare_command() {
  OptionGroup own = {"What to compare (seeds repeat, and count in the order listed)",
                     given_seeds_options()};
  own.options.insert(own.options.begin(),
                     {"algorithms", "A,B", "Any of these." + list_methods(algorithms())});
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
      {own, goal_options(), scoring, tuning_options(algorithms()), model_options(),
       question_options(true), graph_options(), running_options(), output_options(),
       figure_options()},
      {"edges.txt -k 50 --algorithms certified,pmia,degree --plot spread.svg",
       "edges.txt -k 50 --algorithms greedy,ldag --seeds-file mine.txt --model lt --time-limit 60",
       "edges.txt --seeds-file mine.txt --seeds-file theirs.txt --report seeds.html"},
      run};
}

}  // namespace flashover::cli
