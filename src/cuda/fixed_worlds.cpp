#include "cuda/fixed_worlds.hpp"

namespace flashover::gpu {

std::unique_ptr<FixedWorlds> make_fixed_worlds(Diffusion&, ResidentGraph&, Sampler&, const Stream&,
                                               SampleRange) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover::gpu
