#include "cuda/random_walks.hpp"

namespace flashover::gpu {

std::unique_ptr<RandomWalks> make_random_walks(Diffusion&, ResidentGraph&, Device&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover::gpu
