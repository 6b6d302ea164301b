#include "cpu/iteration.hpp"

namespace flashover::cpu {

std::unique_ptr<Iteration> make_iteration(Diffusion&, int) { throw Error("UNWRITTEN"); }

}  // namespace flashover::cpu
