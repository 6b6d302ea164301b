// The lower side of a certificate: what given seeds reach at least, from fresh reverse sets.
#pragma once

#include "backend/backend.hpp"

namespace flashover {

class Validator {
 public:
  // `risk` is for all the bounds that it gives, together. It stops sampling once a bound is within
  // the share `least_error` of its estimate.
  Validator(Backend& backend, std::uint64_t rng_seed, double risk, double least_error)
      : backend_(backend), rng_seed_(rng_seed), risk_(risk), least_error_(least_error) {}

  // Samples until it proves `goal`, or cannot. `expected` only sizes the first sample.
  double lower_bound(const NodeSet& seeds, double expected, double goal, Progress& progress);

 private:
  Backend& backend_;
  std::uint64_t rng_seed_;
  double risk_;
  double least_error_;
  std::uint32_t samples_drawn_ = 0;
};

}  // namespace flashover
