#pragma once

#include "algorithms/selection.hpp"

namespace flashover {

// Near-optimal seeds, with a certificate. Falls short of `options.certify`, with a note, where more
// samples would not help or not fit.
Selection select_certified(Backend& backend, const SelectOptions& options, Progress& progress);

}  // namespace flashover
