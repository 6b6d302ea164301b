// Philox gives each sample its world. The draws in a world are in flashover/rules/draws.hpp.
#pragma once

#include <Random123/philox.h>

#include <cstdint>

#include "flashover/rules/draws.hpp"

namespace flashover {

using namespace rules;

FLASHOVER_HOST_DEVICE Sample sample_of(const Stream& stream, std::uint64_t index) {
  const philox4x32_ctr_t counter = {{static_cast<std::uint32_t>(index),
                                     static_cast<std::uint32_t>(index >> 32),
                                     static_cast<std::uint32_t>(stream.purpose), stream.round}};
  const philox4x32_key_t key = {{static_cast<std::uint32_t>(stream.rng_seed),
                                 static_cast<std::uint32_t>(stream.rng_seed >> 32)}};
  const philox4x32_ctr_t bits = philox4x32(counter, key);
  return {{bits.v[0], bits.v[1]}, std::uint64_t{bits.v[2]} << 32 | bits.v[3]};
}

}  // namespace flashover
