#include "report/plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace flashover::report {
namespace {

constexpr double kShortestTime = 2e-6;  // A logarithmic axis has no 0.
constexpr std::size_t kMostBars = 60;

std::string with_unit(std::string_view quantity, const Story& story) {
  return fmt::format("{} ({})", quantity, story.unit);
}

Point point_at(double x, const SpreadEstimate& spread) {
  return {x, spread.mean, std::isfinite(spread.margin()) ? spread.margin() : 0};
}

Series series_of(const Contender& entry, const Story& story) {
  return {entry.name, static_cast<std::size_t>(&entry - story.comparison.contenders.data()), {}};
}

Series leader_bars(const Story& story) { return {"", story.comparison.best, {}}; }

std::optional<Ceiling> ceiling_of(const Story& story) {
  if (!story.comparison.bound) return std::nullopt;
  return Ceiling{"upper bound", story.comparison.bound->upper};
}

}  // namespace

Chart spread_by_seeds(const Story& story) {
  const bool has_costs = !story.question().costs.empty();
  Chart chart = {.title = "Spread of the first seeds of each list, with 95% intervals",
                 .marks = Chart::Marks::kLines,
                 .x_label = has_costs ? "Cost of the seeds" : "Number of seeds, k",
                 .y_label = with_unit("Expected spread", story),
                 .x_scale = has_costs ? Axis::Scale::kLinear : Axis::Scale::kWhole,
                 .ceiling = ceiling_of(story)};
  for (const Contender* entry : story.ranked()) {
    std::vector<Point>& points = chart.series.emplace_back(series_of(*entry, story)).points;
    points.push_back(point_at(0, entry->score.prefixes.front()));
    for (const Seed& seed : entry->selection.seeds) {
      points.push_back(point_at(points.back().x + story.diffusion.cost_of(seed.node),
                                entry->score.prefixes[points.size()]));
    }
  }
  return chart;
}

Chart spread_by_time(const Story& story) {
  Chart chart = {.title = "Spread against the time taken to choose",
                 .marks = Chart::Marks::kDots,
                 .x_label = "Time to choose (logarithmic)",
                 .y_label = with_unit("Expected spread", story),
                 .x_scale = Axis::Scale::kSeconds,
                 .ceiling = ceiling_of(story)};
  for (const Contender* entry : story.ranked()) {
    if (!entry->seconds) continue;
    chart.series.emplace_back(series_of(*entry, story)).points = {
        point_at(std::max(*entry->seconds, kShortestTime), entry->score.spread())};
  }
  chart.y_starts_at_zero = chart.series.size() == 1;
  return chart;
}

Chart reach_by_step(const Story& story) {
  std::vector<double> means = story.profile.step_means;
  if (means.empty()) means = {0};
  const std::size_t group = (means.size() + kMostBars - 1) / kMostBars;
  const auto width = static_cast<double>(group);
  Series bars = leader_bars(story);
  for (std::size_t i = 0; i < means.size(); ++i) {
    if (i % group == 0) {
      bars.points.push_back(
          {story.profile.first_step + static_cast<double>(i) + (width - 1) / 2, 0});
    }
    bars.points.back().y += means[i];
  }
  return {.title = "What each step of a cascade reaches",
          .marks = Chart::Marks::kBars,
          .x_label = group == 1 ? "Step" : fmt::format("Step ({} to a bar)", group),
          .y_label = with_unit(story.question().horizon > 0 ? "Active" : "Newly active", story),
          .bar_width = width,
          .series = {bars}};
}

Chart cascade_sizes(const Story& story) {
  const std::vector<SizeBin>& bins = story.profile.histogram;
  const bool counts_heads = story.question().values.empty();
  const double width = bins.front().high - bins.front().low;
  const double centre = counts_heads && width == 1 ? 0 : width / 2;
  Series bars = leader_bars(story);
  for (const SizeBin& bin : bins) {
    bars.points.push_back({bin.low + centre, 100 * static_cast<double>(bin.runs) /
                                                 static_cast<double>(story.profile.spread.runs)});
  }
  return {.title = "The distribution of cascade sizes",
          .marks = Chart::Marks::kBars,
          .x_label = with_unit("Cascade size", story),
          .y_label = "Share of runs (%)",
          .x_scale = counts_heads ? Axis::Scale::kWhole : Axis::Scale::kLinear,
          .bar_width = width,
          .series = {bars}};
}

}  // namespace flashover::report
