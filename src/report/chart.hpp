// Charts as SVG that needs no style sheet, so that one serves a page and a paper alike.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "report/axis.hpp"

namespace flashover::report {

struct Point {
  double x;
  double y;
  double margin = 0;  // Half the height of its band or whisker.
};

struct Series {
  std::string name;  // Empty for none in the legend.
  std::size_t pen;
  std::vector<Point> points;  // At least one, in order of x.
};

// A value that the series are measured against.
struct Ceiling {
  std::string name;
  double y;
};

struct Chart {
  enum class Marks : std::uint8_t { kLines, kDots, kBars };

  std::string title;  // For those who cannot see the picture.
  Marks marks;
  std::string x_label;
  std::string y_label;
  Axis::Scale x_scale = Axis::Scale::kWhole;
  bool y_starts_at_zero = true;
  double bar_width = 0;             // Bars are centred on their x.
  std::vector<Series> series = {};  // At least one.
  std::optional<Ceiling> ceiling = {};
};

// The legend goes under the axes, and makes the picture as much taller as it needs.
std::string svg_of(const Chart& chart, int width);

}  // namespace flashover::report
