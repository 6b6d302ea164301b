#include "algorithms/linear/settle.hpp"

#include <algorithm>
#include <cmath>

namespace flashover {
namespace {

constexpr double kBlowUp = 1e30;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Chooses each sweep's momentum from the distances so far.
class Momentum {
 public:
  explicit Momentum(double rate)
      : rate_(rate),
        best_rate_(rate < 1 ? rate / (1 + std::sqrt(1 - rate * rate)) : 1),
        phase_(rate < 1 ? kWaiting : kDropped) {}

  double value() const { return phase_ == kApplied ? best_rate_ * best_rate_ : 0; }

  void observe(std::uint64_t sweeps, double distance) {
    if (phase_ == kApplied) {
      if (distance > allowed_) phase_ = kDropped;
      // Around a hub the distance is high and low in turn, so two sweeps count as one.
      allowed_ = rate_ * std::min(allowed_, kSlack * std::max(distance, last_));
    } else if (phase_ == kWaiting && sweeps >= kPlainSweeps && distance > best_rate_ * last_) {
      phase_ = kApplied;
    }
    last_ = distance;
  }

 private:
  enum Phase { kWaiting, kApplied, kDropped };

  static constexpr std::uint64_t kPlainSweeps = 3;  // The first distances say little of the rate.
  static constexpr double kSlack = 4;               // Under momentum the distance wavers.

  double rate_;
  double best_rate_;
  Phase phase_;
  double last_ = kInfinity;
  double allowed_ = kInfinity;
};

}  // namespace

bool settle(Iteration& iteration, const Settling& settling, Progress& progress) {
  if (settling.stage != nullptr) progress.begin(settling.stage);
  // By then the error has shrunk by e^100, and whatever still moves is rounding.
  const double enough_sweeps = settling.rate < 1 ? 100 / (1 - settling.rate) : kInfinity;
  Momentum momentum(settling.rate);
  double first_distance = 0;
  for (std::uint64_t sweeps = 1;; ++sweeps) {
    const double distance = iteration.sweep(momentum.value());
    progress.advance(settling.stage != nullptr ? 1 : 0);
    if (distance <= settling.tolerance || static_cast<double>(sweeps) >= enough_sweeps) return true;
    if (sweeps == 1) first_distance = distance;
    const bool gives_up = distance >= kBlowUp * first_distance || sweeps >= settling.most_sweeps;
    if (settling.rate >= 1 && gives_up) return false;
    momentum.observe(sweeps, distance);
  }
}

}  // namespace flashover
