// flashover allocate: how to split a budget over marketing actions.
#include <fmt/core.h>

#include "question_options.hpp"
#include "study.hpp"
#include "text/result_text.hpp"

namespace flashover::cli {
namespace {

AllocateOptions allocate_options_of(const Arguments& arguments) {
  if (!arguments.has("actions")) throw UsageError("--actions is missing");
  const auto budget = arguments.number("budget", 0, kUnbounded);
  if (!budget) throw UsageError("--budget is missing");
  const AllocateOptions options{*budget, arguments.positive_number("step"),
                                arguments.whole_number("runs"), rng_seed_of(arguments)};
  check_options(options, outline_question(arguments));
  return options;
}

void run(const Arguments& arguments, Console& console) {
  const AllocateOptions options = allocate_options_of(arguments);
  Output output(arguments);
  Study study(arguments, console);
  const std::string path = arguments.text("actions").value_or("");
  std::vector<std::string> notes;
  const std::vector<Action> actions = read_actions(path, study.network(), &notes);
  console.notes(notes);

  const Allocation allocation = study.timed(
      "select", [&] { return study.engine().allocate(actions, options, &console.progress()); });
  console.notes(allocation.notes);

  const SpreadEstimate& spread = allocation.spread;
  Result result{study.document({{"actions", path},
                                {"budget", options.budget},
                                {"step", allocation.step > 0 ? Json(allocation.step) : Json()},
                                {"runs", options.runs ? Json(*options.runs) : Json()}}),
                {},
                {}};
  result.table.columns = {"action", "amount"};
  for (std::size_t i = 0; i < actions.size(); ++i) {
    result.document["allocation"].push_back(
        {{"action", actions[i].name}, {"amount", allocation.amounts[i]}});
    result.table.rows.push_back({actions[i].name, allocation.amounts[i]});
  }
  result.document["spread"] = to_json(spread);
  result.document["notes"] = allocation.notes;
  result.summary.push_back(fmt::format("Spread: {} {} (95% interval, {} reverse sets).",
                                       interval_text(spread.mean, spread.margin()),
                                       unit_of(study.engine().question()), spread.runs));
  output.write(result, console);
}

}  // namespace

Command allocate_command() {
  const OptionGroup own = {
      "Allocating",
      {{"actions", "FILE",
        "Lines 'action,node,rate'. A node starts active with chance 1 - exp(-sum of rate * "
        "amount)."},
       {"budget", "B", "The amount to split."},
       {"step", "D", "The amount given at a time (default: a hundredth of the budget)."},
       {"runs", "N",
        "Fresh reverse sets that score the result. By default, enough for a 95% interval within "
        "1%."}}};
  return {"allocate",
          "Split a budget over marketing actions",
          {"GRAPH"},
          "--actions FILE --budget B",
          {own, model_options(), question_options(false), graph_options(), running_options(),
           output_options()},
          {"edges.txt --actions channels.csv --budget 1000 --step 10"},
          run};
}

}  // namespace flashover::cli
