// A range of values with round ticks.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace flashover::report {

class Axis {
 public:
  enum class Scale : std::uint8_t { kLinear, kWhole, kSeconds };  // The last is logarithmic.

  struct Tick {
    double value;
    std::string label;
  };

  // Covers `low` to `high`, which may be equal, in about `parts` parts. A whole axis ends at them;
  // the others go on to the next tick.
  Axis(Scale scale, double low, double high, int parts);

  const std::vector<Tick>& ticks() const { return ticks_; }

  // From 0 to 1, to which what lies outside is clamped.
  double share_of(double value) const;

 private:
  void tick_evenly(int parts);
  void tick_decades(int parts);

  Scale scale_;
  double low_;
  double high_;
  std::vector<Tick> ticks_;
};

}  // namespace flashover::report
