// Marginal gains for any model and question, as differences between whole cascades.
#pragma once

#include <memory>

#include "backend/fixed_worlds.hpp"

namespace flashover {

// Keeps nothing but the seeds, so each gain costs a cascade of them all in every world.
std::unique_ptr<FixedWorlds> make_simulated_worlds(Backend& backend, const Stream& stream,
                                                   SampleRange range);

}  // namespace flashover
