// How a series is drawn. Pens differ in colour, dashes and marker at once, so that they stay apart
// for colour-blind readers and in grey print.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flashover::report {

class Pen {
 public:
  explicit Pen(std::size_t number) : number_(number) {}

  std::string_view colour() const;

  // SVG elements. `points` is "x,y x,y".
  std::string line(std::string_view points) const;
  std::string marker(double x, double y) const;

 private:
  std::size_t number_;
};

}  // namespace flashover::report
