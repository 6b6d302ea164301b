#include "report/pen.hpp"

#include <fmt/core.h>

#include <array>

namespace flashover::report {
namespace {

// The palette of Okabe and Ito, without the yellow that fades on white.
constexpr std::array<std::string_view, 7> kColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                      "#e69f00", "#56b4e9", "#000000"};
constexpr std::array<std::string_view, 4> kDashes = {"none", "7 3", "2 2.5", "8 2.5 2 2.5"};

// A disc, a square, a triangle, a diamond and a triangle on its tip.
constexpr std::array<std::string_view, 5> kOutlines = {
    "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z", "m-3.2-3.2h6.4v6.4h-6.4z",
    "m0-4.4l4.2 7.4h-8.4z", "m0-4.6l4.2 4.6l-4.2 4.6l-4.2-4.6z", "m0 4.4l4.2-7.4h-8.4z"};

}  // namespace

std::string_view Pen::colour() const { return kColours[number_ % kColours.size()]; }

std::string Pen::line(std::string_view points) const {
  return fmt::format(
      R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.7" stroke-linejoin="round")"
      R"( stroke-dasharray="{}"/>)",
      points, colour(), kDashes[number_ % kDashes.size()]);
}

std::string Pen::marker(double x, double y) const {
  const bool is_hollow = number_ / kOutlines.size() % 2 == 1;
  return fmt::format(R"(<path d="M{:.1f} {:.1f}{}" fill="{}" stroke="{}" stroke-width="1.2"/>)", x,
                     y, kOutlines[number_ % kOutlines.size()], is_hollow ? "#fff" : colour(),
                     colour());
}

}  // namespace flashover::report
