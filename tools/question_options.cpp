#include "question_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "flashover/node_files.hpp"
#include "graph_options.hpp"

namespace flashover::cli {
namespace {

void refuse_other_models_options(const Arguments& arguments, Model model) {
  constexpr std::pair<std::string_view, Model> kOwners[] = {
      {"listen-probability", Model::kListenOnce},
      {"exponent", Model::kThreshold},
      {"fixed-threshold", Model::kThreshold},
      {"probability", Model::kDecreasing},
      {"decay", Model::kDecreasing}};
  for (const auto& [option, owner] : kOwners) {
    if (!arguments.has(option) || owner == model) continue;
    throw UsageError(fmt::format("{} applies only to --model {}", dashed(option), name_of(owner)));
  }
  arguments.refuse_both("exponent", "fixed-threshold");
  if (model == Model::kListenOnce && !arguments.has("listen-probability")) {
    throw UsageError("--model listen-once needs --listen-probability");
  }
}

bool lists_listen_probabilities(const Arguments& arguments) {
  return arguments.has("listen-probability") && !arguments.is_number("listen-probability");
}

}  // namespace

OptionGroup model_options() {
  return {
      "How influence spreads",
      {model_option(),
       {"listen-probability", "P|FILE",
        "listen-once: the chance that a node listens, or lines 'node chance' (others never do)."},
       {"exponent", "G", "threshold: the power of the active in-weight (default 0.5)."},
       {"fixed-threshold", "X", "threshold: every node adopts at this active in-weight."},
       {"probability", "P", "decreasing: the chance of a first attempt (default 0.1)."},
       {"decay", "G", "decreasing: the factor on each further attempt (default 0.5)."},
       {"horizon", "T",
        "Run the non-progressive process over steps 1 to T. Seeds are written node@step."}}};
}

OptionGroup question_options(bool can_pick) {
  OptionGroup group = {
      "The question",
      {{"deadline", "T", "Count what is active after T steps."},
       {"node-values", "FILE", "Lines 'node value': count value, not heads. Others are worth 0."},
       {"active", "FILE", "Nodes that have adopted already. They count, and are never picked."},
       {"blocked", "FILE", "Nodes that never adopt."}}};
  if (can_pick) group.options.push_back({"candidates", "FILE", "The nodes that may be picked."});
  return group;
}

Question outline_question(const Arguments& arguments) {
  Question question{model_of(arguments)};
  refuse_other_models_options(arguments, question.model);
  arguments.refuse_both("deadline", "horizon");
  const auto steps = [&](std::string_view option, std::uint32_t least, std::uint32_t otherwise) {
    return static_cast<std::uint32_t>(
        arguments.whole_number(option, least, Question::kNoDeadline - 1).value_or(otherwise));
  };
  question.deadline = steps("deadline", 0, Question::kNoDeadline);
  question.horizon = steps("horizon", 1, 0);
  if (!lists_listen_probabilities(arguments)) {
    if (const auto chance = arguments.number("listen-probability", 0, 1)) {
      question.listen_probabilities = {*chance};
    }
  }
  question.exponent = arguments.positive_number("exponent").value_or(question.exponent);
  question.fixed_threshold = arguments.number("fixed-threshold", 0, 1);
  question.probability = arguments.number("probability", 0, 1).value_or(question.probability);
  question.decay = arguments.number("decay", 0, 1).value_or(question.decay);
  if (arguments.has("node-values")) question.values = {0};
  if (arguments.has("costs")) question.costs = {0};
  if (arguments.has("active")) question.active = {0};
  return question;
}

Question read_question(const Arguments& arguments, const Network& network, Console& console) {
  Question question = outline_question(arguments);
  std::vector<std::string> notes;
  const auto read_amounts = [&](std::string_view option, auto read, auto& amounts) {
    if (const auto path = arguments.text(option)) amounts = read(*path, network, &notes);
  };
  read_amounts("node-values", read_node_values, question.values);
  read_amounts("costs", read_costs, question.costs);
  if (lists_listen_probabilities(arguments)) {
    read_amounts("listen-probability", read_listen_probabilities, question.listen_probabilities);
  }
  const auto read_set = [&](std::string_view option, std::uint32_t horizon, auto& set) {
    const auto path = arguments.text(option);
    if (!path) return;
    NodeSet nodes = SiteNames(network, horizon).read_list(*path, option != "candidates");
    if (nodes.empty()) notes.push_back(fmt::format("the file of {} names no node", dashed(option)));
    std::ranges::sort(nodes);
    set = std::move(nodes);
  };
  read_set("candidates", 0, question.candidates);
  read_set("blocked", 0, question.blocked);
  read_set("active", question.horizon, question.active);
  console.notes(notes);
  return question;
}

Json describe(const Question& question, const Arguments& arguments) {
  Json settings = {{"model", name_of(question.model)}};
  if (question.model == Model::kListenOnce) {
    settings["listen_probability"] = lists_listen_probabilities(arguments)
                                         ? Json(arguments.text("listen-probability").value_or(""))
                                         : Json(question.listen_probabilities.front());
  } else if (question.fixed_threshold) {
    settings["fixed_threshold"] = *question.fixed_threshold;
  } else if (question.model == Model::kThreshold) {
    settings["exponent"] = question.exponent;
  } else if (question.model == Model::kDecreasing) {
    settings["probability"] = question.probability;
    settings["decay"] = question.decay;
  }
  settings["deadline"] =
      question.deadline == Question::kNoDeadline ? Json() : Json(question.deadline);
  if (question.horizon > 0) settings["horizon"] = question.horizon;
  for (const std::string_view option :
       {"node-values", "costs", "candidates", "active", "blocked"}) {
    if (const auto path = arguments.text(option)) settings[setting_name(option)] = *path;
  }
  return settings;
}

}  // namespace flashover::cli
