#include "cpu/fixed_worlds.hpp"

namespace flashover::cpu {

std::unique_ptr<FixedWorlds> make_fixed_worlds(Diffusion&, const Stream&, SampleRange, int) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover::cpu
