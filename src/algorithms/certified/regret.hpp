// How much spread the greedy pass loses to sampling noise. This is an estimate, fitted on real
// graphs, and only sizes the sample: the certificate does not rest on it.
//
// A seed is lost to a near tie with a chance that grows with the noise, and costs about the noise
// when it is, so the loss goes with its square. The factor depends on how crowded the field is, and
// shows in how many seeds change between two independent samples.
#pragma once

#include <optional>

#include "algorithms/certified/coverage_sample.hpp"

namespace flashover {

class RegretModel {
 public:
  // `ratio` is the one to certify. Below 0.9, the loss may grow with its distance from 1.
  explicit RegretModel(double ratio);

  // Takes the first cover of each sample.
  void observe(const GreedyCover& cover);

  // The noise at which the loss is about half a percent, or as much more as the ratio allows.
  double tolerable_noise() const;

  // Whether that figure rests on two samples, and is not a guess.
  bool is_measured() const { return crowding_.has_value(); }

  // Low enough however crowded the field.
  double safe_noise() const;

  // For samples whose seeds are not to be compared with the earlier ones.
  void forget();

 private:
  double leeway_;       // A factor on the noise.
  NodeSet last_seeds_;  // Ascending.
  double last_noise_ = 0;
  std::optional<double> crowding_;
};

}  // namespace flashover
