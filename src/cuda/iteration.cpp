#include "cuda/iteration.hpp"

namespace flashover::gpu {

std::unique_ptr<Iteration> make_iteration(Diffusion&, ResidentGraph&, Device&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover::gpu
