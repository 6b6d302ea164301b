// The rest of a search whose sample did not fit in memory.
//
// It first halves that sample until it fits. It then trades candidates for sets: only sets with two
// candidates or more are stored, so fewer candidates leave room for a larger sample. The others are
// still counted, which keeps the bound valid, and tight where the best nodes overlap little.
//
// It learns what fits by trying, so it works behind any backend.
#pragma once

#include "algorithms/certified/sizing.hpp"

namespace flashover {

// Follows a shortage in `series`, and leaves there the best seeds and bound that fit, but no
// sample.
void search_frugally(SampleSeries& series, const Sizing& sizing);

}  // namespace flashover
