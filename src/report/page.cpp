#include "report/page.hpp"

#include <fmt/core.h>

#include "flashover/version.hpp"
#include "report/listings.hpp"
#include "report/markup.hpp"
#include "report/network.hpp"
#include "report/plots.hpp"
#include "report/prose.hpp"
#include "report/style.hpp"
#include "text/strings.hpp"

namespace flashover::report {
namespace {

constexpr int kChartWidth = 430;  // Two fit a desk's screen, and one is legible on a phone.

// The policy is a second guard, behind escaping, against markup in a node's name.
constexpr const char* kFrame = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<header><h1>{title}</h1><p class="aside">{subtitle}</p></header>
<main>
{body}</main>
<footer class="aside">Made by Flashover {version}.</footer>
</body>
</html>
)";

std::string title_of(const Story& story) {
  const std::string& path = story.origin.graph;
  const std::string name =
      path.empty() || path == "-" ? "a network" : path.substr(path.rfind('/') + 1);
  if (story.is_contest()) return "Seeds compared in " + name;
  return (story.comparison.leader().seconds ? "Whom to seed in " : "How far seeds reach in ") +
         name;
}

std::string_view model_name(Model model) {
  if (model == Model::kIndependentCascade) return "independent cascade";
  return model == Model::kLinearThreshold ? "linear threshold" : name_of(model);
}

std::string subtitle_of(const Story& story) {
  const Question& question = story.question();
  std::string text =
      fmt::format("{} · {} · {} model", counted(story.graph.node_count(), "node"),
                  counted(story.graph.arc_count(), "arc"), model_name(question.model));
  if (question.deadline != Question::kNoDeadline) {
    text += " · counted after " + counted(question.deadline, "step");
  }
  if (question.horizon > 0) text += " · over " + counted(question.horizon, "step");
  return text;
}

std::string section(std::string_view id, std::string_view heading, std::string_view content) {
  return fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, heading, content);
}

std::string aside(std::string_view text) {
  return fmt::format("<p class=\"aside\">{}</p>\n", text);
}

std::string chart_section(std::string_view id, std::string_view heading, const Chart& chart,
                          std::string_view caption) {
  if (chart.series.empty()) return "";
  return section(id, heading,
                 fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n",
                             svg_of(chart, kChartWidth), caption));
}

std::string results_section(const Story& story) {
  if (!story.is_contest()) return "";
  return section(
      "results", "Results",
      results_table(story) +
          aside("All lists were scored on the same random worlds, which no algorithm had seen. "
                "Differences are taken world by world. Each ± gives a 95% interval."));
}

std::string seeds_section(const Story& story) {
  const Contender& leader = story.comparison.leader();
  const char* const gain = leader.seconds ? "Gain is the algorithm’s own score at the pick. " : "";
  return section("seeds", "The seeds",
                 seeds_table(story, leader) +
                     aside(fmt::format("{}Adds is the simulated spread that a seed brings beyond "
                                       "those before it.",
                                       gain)));
}

std::string other_seeds_section(const Story& story) {
  std::string lists;
  for (const Contender* entry : story.ranked()) {
    if (entry == &story.comparison.leader()) continue;
    lists += fmt::format("<details><summary>{}</summary>{}</details>\n", quoted_name(entry->name),
                         seeds_table(story, *entry));
  }
  return lists.empty() ? "" : section("others", "The other lists", lists);
}

std::string repeat_section(const Story& story) {
  if (story.origin.command.empty() && story.origin.settings.empty()) return "";
  std::string settings;
  for (const auto& [name, value] : story.origin.settings) {
    settings += fmt::format("<dt>{}</dt><dd>{}</dd>", escaped(name), escaped(value));
  }
  return section("repeat", "To repeat this run",
                 fmt::format("<pre id=\"command\">{}</pre>\n"
                             "<details><summary>All settings</summary><dl>{}</dl></details>\n",
                             escaped(story.origin.command), settings));
}

std::string side_by_side(std::string_view sections) {
  return fmt::format("<div class=\"pair\">\n{}</div>\n", sections);
}

}  // namespace

std::string page_of(const Story& story) {
  const bool has_costs = !story.question().costs.empty();
  std::string body = fmt::format("<section id=\"summary\">\n{}</section>\n", answer_of(story));
  body += results_section(story);
  body += side_by_side(
      chart_section("curve", has_costs ? "Spread against cost" : "Spread against seeds",
                    spread_by_seeds(story), curve_caption(story)) +
      chart_section("time", "Spread against time", spread_by_time(story), time_caption(story)));
  if (story.is_contest()) {
    body += fmt::format("<p class=\"divider\">What follows is about the best list, {}.</p>\n",
                        quoted_name(story.comparison.leader().name));
  }
  body += side_by_side(
      chart_section("steps", "Reach per step", reach_by_step(story), step_caption(story)) +
      chart_section("sizes", "Cascade sizes", cascade_sizes(story), size_caption(story)));
  body += section("reach", "Whom the seeds reach", network_figure(story));
  body += side_by_side(seeds_section(story) +
                       section("reached", "Likeliest to be reached", reached_table(story)));
  body += other_seeds_section(story) + repeat_section(story);
  return fmt::format(kFrame, fmt::arg("title", escaped(title_of(story))), fmt::arg("style", kStyle),
                     fmt::arg("subtitle", subtitle_of(story)), fmt::arg("body", body),
                     fmt::arg("version", version()));
}

}  // namespace flashover::report
