#include "report/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "report/markup.hpp"
#include "report/pen.hpp"

namespace flashover::report {
namespace {

constexpr double kFontSize = 13;
constexpr double kAspect = 0.56;  // Of the axes' height to the picture's width.
constexpr double kTop = 12;
constexpr double kBelowAxes = 46;
constexpr double kLegendLeft = 30;
constexpr double kLegendRow = 19;
constexpr double kLegendKey = 34;
constexpr double kLeastBars = 6;  // An axis has room for them, so that no bar is a slab.
constexpr std::size_t kLongestName = 26;
constexpr std::size_t kMostPoints = 200;
constexpr std::size_t kMostMarkers = 10;

struct Range {
  double low = std::numeric_limits<double>::max();
  double high = 0;

  void include(double value, double margin) {
    low = std::min(low, value - margin);
    high = std::max(high, value + margin);
  }
};

Axis x_axis_of(const Chart& chart) {
  Range range;
  for (const Series& series : chart.series) {
    for (const Point& point : series.points) range.include(point.x, chart.bar_width / 2);
  }
  if (chart.marks == Chart::Marks::kLines) range.include(0, 0);
  range.include(range.low + kLeastBars * chart.bar_width, 0);
  return {chart.x_scale, range.low, range.high, range.high < 1e4 ? 7 : 5};
}

Axis y_axis_of(const Chart& chart) {
  Range range;
  for (const Series& series : chart.series) {
    for (const Point& point : series.points) range.include(point.y, point.margin);
  }
  if (chart.ceiling) range.include(chart.ceiling->y, 0);
  const double clearance = 0.04 * (range.high - range.low);  // Keeps the lowest mark off the axis.
  const double low = chart.y_starts_at_zero ? 0 : std::max(range.low - clearance, 0.0);
  return {Axis::Scale::kLinear, low, range.high, 7};
}

// Where the axes lie in the picture.
struct Frame {
  Frame(const Chart& chart, int width)
      : x_axis(x_axis_of(chart)), y_axis(y_axis_of(chart)), bottom(kTop + kAspect * width) {
    for (const Axis::Tick& tick : y_axis.ticks()) {
      left = std::max(left, 32 + kFontSize * width_of(tick.label));
    }
    right = width - 6 - kFontSize * width_of(x_axis.ticks().back().label) / 2;
  }

  double x(double value) const { return std::lerp(left, right, x_axis.share_of(value)); }
  double y(double value) const { return std::lerp(bottom, kTop, y_axis.share_of(value)); }
  std::string at(double x_value, double y_value) const {
    return fmt::format("{:.1f},{:.1f} ", x(x_value), y(y_value));
  }

  Axis x_axis;
  Axis y_axis;
  double bottom;
  double left = 0;
  double right;
};

std::string text_at(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     escaped(text));
}

std::string stroke(std::string_view path, std::string_view colour) {
  return fmt::format(R"(<path d="{}" fill="none" stroke="{}"/>)", path, colour);
}

std::string ceiling_line(double from, double to, double y) {
  return fmt::format(R"(<path d="M{:.1f} {:.1f}H{:.1f}" stroke="#555" stroke-dasharray="4 4"/>)",
                     from, y, to);
}

std::string axes(const Chart& chart, const Frame& frame) {
  std::string grid;
  std::string labels;
  std::string edges =
      fmt::format("M{:.1f} {}V{:.1f}H{:.1f}", frame.left, kTop, frame.bottom, frame.right);
  for (const auto& [value, label] : frame.y_axis.ticks()) {
    grid += fmt::format("M{:.1f} {:.1f}H{:.1f}", frame.left, frame.y(value), frame.right);
    edges += fmt::format("M{:.1f} {:.1f}h-4", frame.left, frame.y(value));
    labels += text_at(frame.left - 7, frame.y(value) + 4.5, "end", label);
  }
  for (const auto& [value, label] : frame.x_axis.ticks()) {
    edges += fmt::format("M{:.1f} {:.1f}v4", frame.x(value), frame.bottom);
    labels += text_at(frame.x(value), frame.bottom + 18, "middle", label);
  }
  labels += text_at((frame.left + frame.right) / 2, frame.bottom + 37, "middle", chart.x_label);
  return fmt::format("{}{}\n{}<g transform=\"rotate(-90)\">{}</g>\n", stroke(grid, "#e4e4e4"),
                     stroke(edges, "#333"), labels,
                     text_at(-(kTop + frame.bottom) / 2, 14, "middle", chart.y_label));
}

// More points than pixels would only add weight. The ends stay.
std::vector<Point> thinned(const std::vector<Point>& points) {
  if (points.size() <= kMostPoints) return points;
  std::vector<Point> kept(kMostPoints);
  for (std::size_t i = 0; i < kMostPoints; ++i) {
    kept[i] = points[i * (points.size() - 1) / (kMostPoints - 1)];
  }
  return kept;
}

std::string band(const Series& series, const Frame& frame) {
  std::string outline;
  for (const auto& [x, y, margin] : thinned(series.points)) {
    outline = frame.at(x, y - margin).append(outline).append(frame.at(x, y + margin));
  }
  return fmt::format(R"(<polygon points="{}" fill="{}" fill-opacity="0.2"/>)", outline,
                     Pen(series.pen).colour());
}

// Each pen starts its markers elsewhere, so that curves that coincide all show.
std::string curve(const Series& series, const Frame& frame) {
  const Pen pen(series.pen);
  const std::vector<Point> points = thinned(series.points);
  const std::size_t stride = (points.size() + kMostMarkers - 1) / kMostMarkers;
  std::string line;
  std::string markers;
  for (std::size_t i = 0; i < points.size(); ++i) {
    line += frame.at(points[i].x, points[i].y);
    if ((points.size() - 1 - i) % stride != 2 * series.pen % stride) continue;
    markers += pen.marker(frame.x(points[i].x), frame.y(points[i].y));
  }
  return pen.line(line) + markers;
}

std::string dot(const Pen& pen, const Point& point, const Frame& frame) {
  const std::string whisker =
      fmt::format("M{:.1f} {:.1f}h8h-4V{:.1f}h-4h8", frame.x(point.x) - 4,
                  frame.y(point.y - point.margin), frame.y(point.y + point.margin));
  return stroke(whisker, pen.colour()) + pen.marker(frame.x(point.x), frame.y(point.y));
}

std::string bar(const Pen& pen, const Point& point, double width, const Frame& frame) {
  if (point.y == 0) return "";
  const double left = frame.x(point.x - 0.45 * width);
  const double height = std::max(frame.bottom - frame.y(point.y), 1.0);  // Rare is not never.
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)",
                     left, frame.bottom - height, frame.x(point.x + 0.45 * width) - left, height,
                     pen.colour());
}

std::string marks(const Chart& chart, const Series& series, const Frame& frame) {
  if (chart.marks == Chart::Marks::kLines) return band(series, frame) + curve(series, frame);
  const Pen pen(series.pen);
  std::string svg;
  for (const Point& point : series.points) {
    svg += chart.marks == Chart::Marks::kDots ? dot(pen, point, frame)
                                              : bar(pen, point, chart.bar_width, frame);
  }
  return svg;
}

struct Legend {
  std::string svg;
  double height = 0;
};

Legend legend_of(const Chart& chart, const Frame& frame) {
  struct Item {
    std::string key;  // Drawn from (0, 0) to the right.
    std::string name;
  };
  std::vector<Item> items;
  for (const Series& series : chart.series) {
    if (series.name.empty()) continue;
    const Pen pen(series.pen);
    const std::string line = chart.marks == Chart::Marks::kLines ? pen.line("0,0 28,0") : "";
    items.push_back({line + pen.marker(14, 0), abridged(series.name, kLongestName)});
  }
  if (chart.ceiling) items.push_back({ceiling_line(0, 28, 0), chart.ceiling->name});

  double column = 1;
  for (const Item& item : items) {
    column = std::max(column, kLegendKey + kFontSize * width_of(item.name) + 4);
  }
  const double room = frame.right - kLegendLeft;
  const auto columns = static_cast<std::size_t>(std::max(room / column, 1.0));
  Legend legend;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i % columns == 0) legend.height += kLegendRow;
    legend.svg += fmt::format(
        "<g transform=\"translate({:.1f} {:.1f})\">{}{}</g>\n",
        kLegendLeft + room * static_cast<double>(i % columns) / static_cast<double>(columns),
        frame.bottom + kBelowAxes + legend.height - 7, items[i].key,
        text_at(kLegendKey, 4.5, "start", items[i].name));
  }
  return legend;
}

}  // namespace

std::string svg_of(const Chart& chart, int width) {
  const Frame frame(chart, width);
  const Legend legend = legend_of(chart, frame);
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}")"
      R"( role="img" font-family="Helvetica,Arial,sans-serif" font-size="{2}" fill="#222">)"
      "\n<title>{3}</title>\n"
      R"(<rect width="{0}" height="{1}" fill="#fff"/>)",
      width, std::ceil(frame.bottom + kBelowAxes + legend.height + 4), kFontSize,
      escaped(chart.title));
  svg += axes(chart, frame);
  if (chart.ceiling) svg += ceiling_line(frame.left, frame.right, frame.y(chart.ceiling->y));
  for (auto series = chart.series.rbegin(); series != chart.series.rend(); ++series) {
    svg += marks(chart, *series, frame) + '\n';  // The first ends up on top.
  }
  return svg + legend.svg + "</svg>\n";
}

}  // namespace flashover::report
